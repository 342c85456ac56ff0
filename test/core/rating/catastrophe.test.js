import jStat from "jstat";
import { RE } from "../../../src";
import { fieldsOf, gaussian, recordsOf, simpson, thinnedClaims, total, uniforms } from "../../support/helpers";

const HEADER = ["rate", "mean", "sd", "exposure"];
const PERIODS = [2, 3, 5, 10, 25, 50, 100, 200, 250, 500, 1000, 2500, 10_000];

/** Events whose rates fall with their size, and add up to `rate`. */
function randomEvents({ count, rate, sigma, cv }) {
  const random = uniforms(count);
  const rows = Array.from({ length: count }, () => {
    const z = gaussian(random);
    const mean = 1e6 * Math.exp(sigma * z);
    const exposure = mean * (1.2 + 40 * random() ** 2);
    const sd = Math.min(cv * random() * mean, 0.9 * Math.sqrt(mean * (exposure - mean)));
    return [Math.exp(gaussian(random) - z / 2), mean, sd, exposure];
  });
  const sum = total(rows.map(([each]) => each));
  return rows.map(([each, ...rest]) => [(each * rate) / sum, ...rest]);
}

/** Events a year above x, by jStat's incomplete beta function. */
function rateAbove(rows, x) {
  const chance = ([, mean, sd, exposure]) => {
    if (sd === 0 || x >= exposure) return Number(sd === 0 && mean > x);
    const size = (mean * (exposure - mean)) / sd ** 2 - 1;
    return jStat.ibeta(1 - x / exposure, size * (1 - mean / exposure), (size * mean) / exposure);
  };
  return total(rows.map((row) => row[0] * chance(row)));
}

describe("ELT", () => {
  test.each([
    { count: 4, rate: 2, sigma: 1, cv: 1 },
    { count: 30, rate: 1, sigma: 1.5, cv: 3 },
    { count: 3000, rate: 4, sigma: 2, cv: 2 },
    { count: 2000, rate: 0.3, sigma: 2, cv: 1 },
    { count: 500, rate: 0.3, sigma: 3, cv: 0 },
    { count: 10_000, rate: 0.3, sigma: 2.5, cv: 0 },
    { count: 20_000, rate: 30, sigma: 1, cv: 0 },
  ])("keeps the mean, and the occurrence curve to 0.5%%, in one cell: %j", (shape) => {
    const rows = randomEvents(shape);
    const { rate, aal, sd, arrivals, severity, status } = fieldsOf(RE.ELT([HEADER, ...rows]));
    expect(status).toBe("ok");
    expect([rate, aal]).toBeNear([shape.rate, total(rows.map(([each, mean]) => each * mean))], 1e-12);
    const year = RE.COMPOUND(arrivals, severity);
    expect(RE.PREMIUM(year, "net")).toBeNear(aal, 1e-11);
    expect(RE.PREMIUM(year, "sd", 1) - aal).toBeNear(sd, 5e-3);
    RE.EP_CURVE(arrivals, severity, PERIODS, "oep").forEach(([amount], i) => {
      const target = -Math.log1p(-1 / PERIODS[i]);
      if (target >= rate) return expect(amount).toBe(0);
      expect(rateAbove(rows, amount / 1.005)).toBeGreaterThanOrEqual(target);
      expect(rateAbove(rows, amount / 0.995)).toBeLessThanOrEqual(target);
    });
  });

  test.each([null, 0])("reads a vendor's table, whose two sds add, where an empty cell is %s", (empty) => {
    const table = [
      ["Wind, gross", empty, empty, empty, empty, empty, empty],
      ["EVENTID", "PERSPCODE", "RATE", "PERSPVALUE", "STDDEVI", "STDDEVC", "EXPVALUE"],
      [11, "GR", 0.1, 100, 30, 20, 1000],
      [12, "GR", 0.2, 40, empty, empty, empty],
      [13, "GR", 0.5, 0, empty, empty, 1000],
      ["Total", empty, 0.8, 140, empty, empty, empty],
    ];
    const report = fieldsOf(RE.ELT(table));
    expect(report).toMatchObject({ count: 2, zeros_left_out: 1, status: "ok" });
    expect([report.rate, report.aal, report.sd ** 2]).toBeNear([0.3, 18, 1250 + 320], 1e-12);
    expect(RE.PREMIUM(report.severity, "variance", 1)).toBeNear(60 + 1570 / 0.3 - 3600, 1e-10);
  });

  test("counts and names the events for which no beta exists", () => {
    const rows = [
      [0.1, 50, 10, 100],
      [0.1, 50, 50, 100],
      [0.1, 500, 0, 100],
      [0.1, 50, 10, 0],
    ];
    expect(() => RE.ELT([HEADER, ...rows])).toThrow(
      /events \(row 3, sd\).*must be below 50.*3 events, in rows 3, 4, 5\./,
    );
    expect(() => RE.ELT([HEADER, rows[2]])).toThrow(/row 2, mean\) is 500, more than the event's exposure/);
    expect(() => RE.ELT([HEADER, [-1, 5, 0, 0]])).toThrow(/row 2, rate\) is -1/);
  });

  test("warns of an event that comes twice or has no rate, and of uncertainty under an unknown header", () => {
    expect(RE.ELT([HEADER, [1, 2, 0, 0], [0, 3, 0, 0]], "status")).toMatch(/row 3 has a loss, but its rate is 0/);
    expect(
      RE.ELT(
        [
          ["Event ID", "rate", "loss"],
          [7, 1, 2],
          [7, 1, 3],
        ],
        "status",
      ),
    ).toMatch(/Event 7 comes again in row 3/);
    expect(
      RE.ELT(
        [
          ["rate", "loss", "CV"],
          [1, 2, 0.5],
        ],
        "status",
      ),
    ).toMatch(/"CV" was not used/);
  });
});

describe("EP_CURVE", () => {
  test.each([
    ["poisson(2)", (s) => 1 - Math.exp(-2 * s)],
    ["negbin(2, 6)", (s) => 1 - 1 / (1 + 2 * s)],
    ["binomial(3, 0.5)", (s) => 1 - (1 - s / 2) ** 3],
  ])("gives the largest claim's quantile and TVaR under %s", (arrivals, exceeds) => {
    const at = (field) => RE.EP_CURVE(arrivals, "pareto1(2, 10)", 20, field);
    expect(exceeds((10 / at("oep")) ** 2)).toBeNear(0.05, 1e-10);
    // With x = oep / u the integral runs over a bounded range.
    const excess = simpson((u) => (at.oep ??= at("oep")) * (exceeds(((10 * u) / at.oep) ** 2) / u ** 2), 1e-4, 1);
    expect(at("oep_tvar")).toBeNear(at("oep") + 20 * excess, 1e-4);
  });

  test("is exact for two amounts, gross and net, and 0 where most years have no claim", () => {
    const curve = (period, contract) =>
      fieldsOf(RE.EP_CURVE(0.5, "discrete(10, 0.9, 100, 0.1)", period, null, contract));
    const large = 1 - Math.exp(-0.05);
    expect([curve(10).oep, curve(10).oep_tvar]).toBeNear([10, 10 + 900 * large], 1e-12);
    expect([curve(50, "60 xs 20").oep, curve(10, "60 xs 20").oep_tvar]).toBeNear([40, 10 + 300 * large], 1e-12);
    expect(Object.values(curve(2))).toBeNear([2, 0, 0, 20 * (1 - Math.exp(-0.5)) + 180 * large, 19], 1e-9);
  });

  test.each([
    ["poisson(3)", { base: 3, decay: 1 }],
    ["hawkes(2, 6, 2, 1)", { base: 2, decay: 6, linear: 2, constant: 1 }],
  ])("agrees with simulated years net of a layer under %s", (arrivals, process) => {
    const random = uniforms(11);
    const net = ({ size }) => size - Math.min(1, Math.max(0, size - 1.5));
    const years = Array.from({ length: 60_000 }, () =>
      thinnedClaims(process, (u) => -Math.log(u()), 1, random).map(net),
    );
    const [row] = recordsOf(RE.EP_CURVE(arrivals, "exponential(1)", [20, 50], null, "1 xs 1.5"));
    for (const [name, measure] of [
      ["oep", (claims) => Math.max(0, ...claims)],
      ["aep", total],
    ]) {
      const worst = Float64Array.from(years, measure).sort().slice(-3000);
      expect([row[name], row[`${name}_tvar`]]).toBeNear([worst[0], total(worst) / 3000], 0.02);
    }
  });

  test("under Hawkes arrivals with no lift is the Poisson curve, at an atom too", () => {
    for (const severity of ["lomax(1.5, 10)", "discrete(10, 0.9, 100, 0.1)"]) {
      const curve = (arrivals) => RE.EP_CURVE(arrivals, severity, [3, 100], [["oep", "oep_tvar"]]);
      expect(curve("hawkes(2, 5)")).toBeNear(curve(2), 1e-6);
    }
  });

  test("refuses a probability for a return period, and only the TVaR of an infinite mean", () => {
    expect(() => RE.EP_CURVE(1, "exponential(1)", 0.005)).toThrow(/write 200 for a probability of 0.5%/);
    expect(() => RE.EP_CURVE(1, "pareto1(0.9, 1)", 10, "oep_tvar")).toThrow(/mean is infinite/);
    expect(RE.EP_CURVE(1, "pareto1(0.9, 1)", 1000, "oep_tvar", "unlimited xs 5")).toBe(5);
  });
});
