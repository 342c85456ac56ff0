import fc from "fast-check";
import { RE } from "../../../src";
import {
  anyLoss,
  between,
  column,
  fieldsOf,
  gaussian,
  simpson,
  spaced,
  summarise,
  trough,
  uniforms,
} from "../../support/helpers";
import { longTest, runs } from "../../support/long";

const PAPER = "factor(drift=0.3, vol=0.3, intensity=0.1*exp(y/2), severity=exponential(rate=exp(y)+1), income=1)";
const STATED = 1e-5;

/** ln E exp ∫ potential dt: with no claims, no interest and an aversion of 1, the potential is minus the income. */
const logMean = (drift, vol, potential, horizon, y, time = 0) =>
  RE.XOL_VALUE(RE.FACTOR(drift, vol, 0, "fixed(1)", `-(${potential})`), 1, 0, 0, horizon, 0, y, "log_phi", null, time);

/** The retention, the premium and Ψ for one exponential claim a year, from equations (2.9) to (4.11). */
function exponentialClaim(principle, loading, k, mean) {
  const retention = Math.log1p(principle === "expected" ? loading : 2 * loading * mean) / k;
  const premium = (alpha) => Math.exp(-alpha / mean) * mean * (1 + loading * (principle === "expected" ? 1 : 2 * mean));
  const psi = premium(retention) + Math.expm1((k - 1 / mean) * retention) / (k - 1 / mean);
  return { retention, premium, psi };
}

describe("φ agrees with closed forms", () => {
  test("for a mean reversion of any speed and volatility, in any unit of y, at any time", () => {
    const vols = fc.oneof(fc.constant(0), between(1e-4, 1));
    fc.assert(
      fc.property(
        between(0.1, 40),
        vols,
        between(1e-3, 1e4),
        between(0.1, 3),
        between(0.01, 2.9),
        (speed, vol, unit, y, time) => {
          const left = 3 - time;
          const fade = (rate) => -Math.expm1(-rate * left) / rate;
          const expected = y * fade(speed) + (vol ** 2 / (2 * speed ** 2)) * (left - 2 * fade(speed) + fade(2 * speed));
          expect(logMean(`-${speed}*y`, vol * unit, `y/${unit}`, 3, y * unit, time)).toBeNear(expected, 0, STATED);
        },
      ),
      { numRuns: runs(25) },
    );
  });

  test.each([
    [2, 1, 0.5, 1, 1],
    [1, 0.2, 1, 0.3, 0],
  ])("for a square-root factor with speed %d, level %d and volatility %d", (speed, level, vol, slope, y) => {
    const root = Math.sqrt(speed ** 2 - 2 * vol ** 2 * slope);
    const divisor = 2 * root + (speed + root) * Math.expm1(3 * root);
    const expected =
      ((2 * speed * level) / vol ** 2) * (Math.log((2 * root) / divisor) + 1.5 * (speed + root)) +
      (2 * slope * y * Math.expm1(3 * root)) / divisor;
    expect(logMean(`${speed}*(${level}-y)`, `${vol}*sqrt(y)`, `${slope}*y`, 3, y)).toBeNear(expected, 0, STATED);
  });

  test.each([
    ["a geometric factor", ["0.05*y", "0.3*y", "ln(y)", 3, 1], 0.005 * 4.5 + 0.09 * 4.5],
    ["a quadratic cost", [0, 1, "-y^2/2", 2, 0.5], -Math.log(Math.cosh(2)) / 2 - Math.tanh(2) / 8],
    ["seasons", ["sin(2*pi*t)", 0.5, "y*cos(2*pi*t)", 4, 1], -1 / Math.PI + 1 / (16 * Math.PI ** 2)],
    ["a volatility that starts late", [0, "max(0, t-1)", "y", 3, 1], 3 + 8 / 15],
    ["a cost with kinks in time", ["-y", 0.5, "max(0, sin(2*pi*t))", 2, 0, 0.25], 1.5 / Math.PI],
    ["a certain path through a kink", [-1, 0, "abs(y)", 3, 1.1], (1.1 ** 2 + 1.9 ** 2) / 2],
    ["remote paths that carry the weight", [0, 1, "3*y", 3, 0], 40.5],
  ])("for %s", (_, args, expected) => {
    expect(logMean(...args)).toBeNear(expected, 0, STATED);
  });

  test("for a small cost, where noise and drift together take the factor past a level of no volatility", () => {
    expect(logMean(-0.2, "0.4*y", "1e-12*min(y, 1e4)", 3, 1) / 1e-12).toBeNear(3 - 0.1 * 9, STATED);
  });

  test("for a small cost with a kink in y", () => {
    // To first order in a small cost, ln φ is its mean: ∫ E max(0, W) dt.
    expect(logMean(0, 1, "1e-7*max(0, y)", 2, 0) / 1e-7).toBeNear(
      ((2 / 3) * 2 ** 1.5) / Math.sqrt(2 * Math.PI),
      STATED,
    );
  });

  test.each(["expected", "variance"])(
    "for a certain path with claims and negative interest, %s principle",
    (principle) => {
      const model = "factor(1 - y, 0, 3 + sin(t) + y, exponential(1 + y^2 + t/10), 4 + t)";
      const expected = simpson(
        (t) => {
          const [y, k] = [1 - Math.exp(0.5 - t), 0.4 * Math.exp(-0.02 * (3 - t))];
          return k * ((3 + Math.sin(t) + y) * exponentialClaim(principle, 0.3, k, 1 + y * y + t / 10).psi - 4 - t);
        },
        0.5,
        3,
      );
      expect(RE.XOL_VALUE(model, 0.4, 0.3, -0.02, 3, 0, 0, "log_phi", principle, 0.5)).toBeNear(expected, 0, STATED);
    },
  );

  test("for a claims list whose best retention jumps between minima", () => {
    const claims = [1, 1.2, 1.5, 2, 2.2, 3, 4, 9, 30];
    const least = (k) => {
      const psi = (alpha) =>
        claims.reduce((sum, z) => {
          const ceded = Math.max(0, z - alpha);
          return sum + (ceded + 0.3 * ceded ** 2 + Math.expm1(k * (z - ceded)) / k) / claims.length;
        }, 0);
      return Math.min(...claims.map((z, i) => psi(trough(psi, claims[i - 1] ?? 0, z, 40))));
    };
    const expected = simpson((t) => 0.1 * 0.5 * Math.exp(0.2 * t) * least(0.5 * Math.exp(0.2 * t)), 0, 3, 600);
    const model = RE.FACTOR(0, 1, 0.1, column(claims), 0);
    expect(RE.XOL_VALUE(model, 0.5, 0.3, 0.2, 3, 0, 0, "log_phi", "variance")).toBeNear(expected, 0, STATED);
  });
});

describe.each(["expected", "variance"])("simulation under the %s principle", (principle) => {
  const [aversion, loading, rate, horizon, steps] = [0.3, principle === "expected" ? 0.4 : 0.15, 0.05, 2, 100];
  const model = "factor(0.8*(0.5-y), 0.6, 2 + tanh(y), exponential(1 + 0.5*tanh(y)), 3)";
  const value = () => RE.XOL_VALUE(model, aversion, loading, rate, horizon, 1, 0, "value", principle);
  const dt = horizon / steps;

  /** The time, the intensity and the mean claim at the middle of each step of an exact path of the factor. */
  function environment(random) {
    let y = 0;
    return Array.from({ length: steps }, (_, i) => {
      const fade = Math.exp(-0.8 * (i === 0 ? dt / 2 : dt));
      y = 0.5 + (y - 0.5) * fade + 0.6 * Math.sqrt((1 - fade ** 2) / 1.6) * gaussian(random);
      const [growth, mean] = [Math.exp(rate * (horizon - (i + 0.5) * dt)), 1 + 0.5 * Math.tanh(y)];
      return {
        growth,
        mean,
        intensity: 2 + Math.tanh(y),
        ...exponentialClaim(principle, loading, aversion * growth, mean),
      };
    });
  }

  test("of equation (5.4) agrees with φ", () => {
    const random = uniforms(5);
    const draw = () =>
      Math.exp(
        environment(random).reduce((sum, at) => sum + aversion * at.growth * (at.intensity * at.psi - 3) * dt, 0),
      );
    const { mean, meanError } = summarise(Array.from({ length: 10_000 }, draw));
    expect(meanError / mean).toBeLessThan(0.01);
    expect(RE.XOL_VALUE(model, aversion, loading, rate, horizon, 1, 0, "phi", principle)).toBeNear(
      mean,
      0,
      3.5 * meanError,
    );
  });

  test("of wealth gives the value under the best retention, and a worse one under constant retentions", () => {
    const random = uniforms(6);
    const constants = [0, 0.3, 0.6, 2.5, 4];
    const outcomes = Array.from({ length: 12_000 }, () => {
      const wealth = [null, ...constants].map(() => Math.exp(rate * horizon));
      for (const { growth, mean, intensity, retention, premium } of environment(random)) {
        const claims = [];
        for (let clock = -Math.log(random()); clock < intensity * dt; clock -= Math.log(random())) {
          claims.push(-mean * Math.log(random()));
        }
        [retention, ...constants].forEach((alpha, i) => {
          wealth[i] += growth * (3 - intensity * premium(alpha)) * dt;
          for (const claim of claims) wealth[i] -= growth * Math.min(claim, alpha);
        });
      }
      return wealth.map((final) => Math.exp(-aversion * final));
    });
    const best = summarise(outcomes.map(([optimal]) => optimal));
    expect(value()).toBeNear(best.mean, 0, 3.5 * best.meanError);
    constants.forEach((_, i) => {
      const gap = summarise(outcomes.map((each) => each[i + 1] - each[0]));
      expect(gap.mean).toBeGreaterThan(2 * gap.meanError);
    });
  });
});

longTest("XOL_PATH's final wealth has the value that XOL_VALUE gives", () => {
  const terms = ["factor(-2*y, 1, 3 + tanh(y), fixed(1 + 0.3*tanh(y)), 4)", 0.2, 0.25, 0.1, 2, 5, 1];
  const { mean, meanError } = summarise(
    Array.from({ length: 500 }, (_, seed) => Math.exp(-0.2 * RE.XOL_PATH(...terms, null, 1, seed)[2][3])),
  );
  expect(RE.XOL_VALUE(...terms, "value")).toBeNear(mean, 0, 3.5 * meanError);
});

describe("XOL_PATH", () => {
  test("without claims or volatility follows the drift and the interest", () => {
    const [header, ...rows] = RE.XOL_PATH("factor(-3*y, 0, 0, fixed(1), 2)", 0.5, 0.1, -0.04, 2, 10, 1, null, 4);
    expect(header).toEqual(["time", "factor", "retention", "wealth"]);
    const expected = spaced(0, 2, 5).map((t) => [
      t,
      Math.exp(-3 * t),
      (Math.log(1.1) / 0.5) * Math.exp(0.04 * (2 - t)),
      10 * Math.exp(-0.04 * t) - 50 * Math.expm1(-0.04 * t),
    ]);
    expect(rows).toBeNear(expected, 1e-8);
  });

  test("repeats with its seed, and has the same factor under both principles", () => {
    const levels = (principle, seed) =>
      RE.XOL_PATH(PAPER, 0.5, 0.1, 0.05, 5, 2, 1, principle, 10, seed).map((row) => row[1]);
    expect(levels("variance", 3)).toEqual(levels("expected", 3));
    expect(levels("expected", 4)).not.toEqual(levels("expected", 3));
  });

  test("keeps a square-root factor at or above 0, and refuses too many claims", () => {
    const rows = RE.XOL_PATH("factor(0.1 - y, sqrt(y), y, exponential(1), 1)", 0.5, 0.1, 0, 10, 2, 0.1).slice(1);
    expect(Math.min(...rows.map((row) => row[1]))).toBeNear(0, 0, 1e-12);
    expect(() => RE.XOL_PATH("factor(0, 1, 1e9, fixed(1), 1)", 0.5, 0.1, 0, 1, 2, 0)).toBeRefused(
      "#VALUE!",
      /the most is/,
    );
  });
});

test("any severity gives the same value in any unit of money", () => {
  fc.assert(
    fc.property(anyLoss, between(1e-4, 1e9), fc.constantFrom("expected", "variance"), (loss, unit, principle) => {
      const worth = (scale) => {
        const model = `factor(-y, 0.5, 0.2, scaled(${loss}, ${scale}*(1 + 0.1*tanh(y))), ${scale})`;
        const loading = principle === "variance" ? 0.05 / scale : 0.3;
        return RE.XOL_VALUE(model, 0.1 / scale, loading, 0, 1, scale, 0, "value", principle);
      };
      expect(worth(unit)).toBeNear(worth(1), STATED);
    }),
    { numRuns: runs(8) },
  );
});

test("a cell is exactly the same alone as in a grid, whatever came before", () => {
  const [levels, times] = [
    [-7, -1, 0.3, 3.99, 4.01],
    [0, 1.7, 4.999, 5],
  ];
  const value = (model, y, time) => RE.XOL_VALUE(model, 0.5, 0.1, 0.05, 5, 2, y, "value", "variance", time);
  const grid = value(PAPER, [levels], column(times));
  // Trailing spaces make a text that shares no solve.
  const alone = times.map((time, i) => levels.map((y, j) => value(PAPER + " ".repeat(1 + 5 * i + j), y, time)));
  expect(grid).toEqual(alone);
  expect(grid[3][0]).toBeNear(Math.exp(-1), 1e-15);
});

test("the report's fields agree with each other", () => {
  const report = fieldsOf(RE.XOL_VALUE(PAPER, 0.5, 0.1, 0.05, 5, 2, 1, null, "variance", 1));
  const k = 0.5 * Math.exp(0.2);
  const { retention, premium } = exponentialClaim("variance", 0.1, k, 1 / (Math.E + 1));
  expect(report.value).toBeNear(Math.exp(-2 * k) * report.phi, 1e-13);
  expect(report.certainty_equivalent).toBeNear(-2 * Math.log(report.value), 1e-13);
  expect([report.retention, report.premium]).toBeNear([retention, 0.1 * Math.exp(0.5) * premium(retention)], 1e-10);
  expect(report.relative_error).toBeLessThan(STATED);
  expect(report.status).toBe("interior optimum");
  expect(report.contract).toBe(RE.LAYER(report.retention));
});

describe("the sensitivities of section 6", () => {
  const retentions = (principle, { aversion = 0.5, loading = 0.1, rate = 0.05, horizon = 5 }) =>
    RE.XOL_VALUE(PAPER, aversion, loading, rate, horizon, 2, 1, "retention", principle).flat();
  const directions = (values) => [...new Set(values.slice(1).map((value, i) => Math.sign(value - values[i])))];
  const gaps = (change) => retentions("expected", change).map((value, i) => value - retentions("variance", change)[i]);

  test.each([
    ["fall and draw together as the aversion rises", { aversion: spaced(0.1, 5, 8) }, -1],
    ["rise and part as the loading rises", { loading: spaced(0, 1, 8) }, 1],
    ["fall and draw together as interest rises", { rate: spaced(-0.1, 0.1, 8) }, -1],
    ["fall with the horizon when interest is positive", { horizon: spaced(1, 10, 8) }, -1],
    ["rise with the horizon when interest is negative", { horizon: spaced(1, 10, 8), rate: -0.05 }, 1],
  ])("the two retentions %s", (_, change, direction) => {
    for (const values of [retentions("expected", change), retentions("variance", change), gaps(change)]) {
      expect(directions(values)).toEqual([direction]);
    }
  });

  test("the retentions coincide without a loading, and the value falls with wealth", () => {
    expect(gaps({ loading: [0, 0.1] })[0]).toBe(0);
    expect(directions(RE.XOL_VALUE(PAPER, 0.5, 0.1, 0.05, 5, spaced(0, 5, 6), 1, "value", "variance").flat())).toEqual([
      -1,
    ]);
  });
});

describe("refusals", () => {
  const value = (model, field = "value", wealth = 0) => RE.XOL_VALUE(model, 0.5, 0.1, 0, 5, wealth, 1, field);

  test.each([
    ["factor(0, 1, y, fixed(1), 1)", /intensity is negative/, (t, y) => y < 0],
    ["factor(0, 0, 3 - t, fixed(1), 1)", /intensity is negative/, (t) => t > 3],
    ["factor(0, 1, 1, gamma(2, y), 1)", /severity.*scale is/, (t, y) => y <= 0],
    ["factor(0, 1, 1, fixed(1), ln(y))", /income is not a finite/, (t, y) => y <= 0],
    ["factor(-1, sqrt(y), 1, fixed(1), 1)", /vol is not a finite/, (t, y) => y < 0],
  ])("%s names a t and y at which it fails", (model, message, failsAt) => {
    expect(() => value(model)).toBeRefused("#VALUE!", message);
    const [[{ message: text }]] = value(model, "value", [0, 1]);
    expect(failsAt(.../at t = (\S+), y = (\S+)[.:] /.exec(text).slice(1).map(Number))).toBe(true);
  });

  test("an expression may fail where the factor cannot go", () => {
    const [plain, floored] = ["2 + y", "max(0, 2 + y)"].map((each) =>
      value(`factor(-y, 0.3, ${each}, exponential(1), 2)`),
    );
    expect(plain).toBeNear(floored, STATED);
  });

  test("an infinite φ is no answer, though the retention stands", () => {
    const model = "factor(0.3, 0.3, exp(y), fixed(1), 1)";
    expect(() => value(model)).toBeRefused("#N/A", /infinite.*min/);
    expect(value(model, "retention")).toBeNear(2 * Math.log(1.1), 1e-14);
    expect(() => logMean(0, 1, "y^2", 2, 0)).toBeRefused("#N/A", /infinite/);
  });

  test.each([
    ["an intensity of eʸ, however calm the factor", "factor(-y, 0.2, exp(y), fixed(1), 1)"],
    ["a nearly certain factor", "factor(0, 0.001, 0.01 * exp(y), fixed(1), 1)"],
    ["a geometric factor", "factor(0.02 * y, 0.05 * y, 2 * y, fixed(0.001), 1)"],
    ["an intensity that grows faster than y²", "factor(0, 0.1, 0.01 * abs(y)^3, fixed(1), 1)"],
    ["an income that falls away", "factor(0, 0.05, 1, fixed(1), 3 - exp(y))"],
  ])("φ is refused where only remote levels make it infinite: %s", (_, model) => {
    expect(() => value(model, "phi")).toBeRefused("#N/A", /infinite/);
  });

  test.each([
    ["a cap", "factor(-y, 0.2, min(exp(y), 100), fixed(1), 1)"],
    ["a drift that pulls back faster than the intensity grows", "factor(-y^3, 0.2, 0.1 * y^4, fixed(1), 1)"],
    ["a steep cost that is straight in y", "factor(0, 0.3, 1, fixed(1), -20 * y)"],
  ])("φ is finite with %s", (_, model) => {
    expect(value(model, "log_phi")).toBeGreaterThan(-10);
  });

  test("a value out of range is never 0, and points to the certainty equivalent", () => {
    expect(() => value(PAPER, "value", 1e4)).toBeRefused("#N/A", /certainty_equivalent/);
    expect(value(PAPER, "certainty_equivalent", 1e4) - value(PAPER, "certainty_equivalent")).toBeNear(1e4, 1e-12);
  });

  test("a time beyond the horizon, and a severity with no mean", () => {
    expect(() => RE.XOL_VALUE(PAPER, 0.5, 0.1, 0, 5, 0, 1, null, null, 6)).toBeRefused("#VALUE!", /time is 6.*horizon/);
    expect(() => value("factor(0, 1, 1, lomax(1, 1), 1)")).toBeRefused("#N/A", /severity at t.*mean is infinite/);
  });
});
