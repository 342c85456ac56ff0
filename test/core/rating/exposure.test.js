import { RE } from "../../../src";
import { fieldsOf, recordsOf, total, uniforms } from "../../support/helpers";

/** Bernegger's exposure curve G, in closed form. */
function curveOf(c) {
  const [b, g] = [Math.exp(3.1 - 0.15 * c * (1 + c)), Math.exp(c * (0.78 + 0.12 * c))];
  return (x) => (x >= 1 ? 1 : Math.log(((g - 1) * b + (1 - g * b) * b ** x) / (1 - b)) / Math.log(g * b));
}

/** The layer's loss from one band, as an underwriter reads it off the curve. */
function byCurve([sumInsured, premium, deductible, c], attachment, limit, surplus = Infinity) {
  const [share, G] = [Math.min(1, surplus / sumInsured), curveOf(c)];
  const at = (amount) => G((deductible + amount / share) / (sumInsured + deductible));
  return (0.6 * share * premium * (at(attachment + limit) - at(attachment))) / (1 - at(0));
}

const HEADER = ["sum_insured", "premium", "deductible", "c"];

function randomProfile(count) {
  const random = uniforms(count);
  return Array.from({ length: count }, (_, i) => {
    const size = 1e5 * 500 ** random();
    return [size, 1e6 * random(), i % 3 === 0 ? 0 : 0.05 * size * random(), [1.5, 2, 3, 5][i % 4]];
  });
}

describe.each([4, 100, 2000])("a profile of %i bands with deductibles and a surplus", (count) => {
  const rows = randomProfile(count);
  const report = fieldsOf(RE.EXPOSURE_RATE([HEADER, ...rows], 3e5, 2e6, null, 0.6, null, 1e7));
  const expected = (attachment, limit) => total(rows.map((row) => byCurve(row, attachment, limit, 1e7)));

  test("has the expected loss that the curves give, over the premium that the surplus leaves", () => {
    const premium = total(rows.map(([sumInsured, amount]) => amount * Math.min(1, 1e7 / sumInsured)));
    expect([report.expected_loss, report.rate]).toBeNear([expected(3e5, 2e6), expected(3e5, 2e6) / premium], 1e-9);
    expect(report.frequency).toBeNear(expected(3e5 - 0.5, 1), 1e-5);
  });

  test("gives a model that prices other layers too", () => {
    const price = (attachment, limit) =>
      RE.LAYER_PRICE(report.arrivals, report.severity, attachment, limit, "expected_loss");
    expect(price(0, "unlimited")).toBeNear(report.gross_loss, 1e-10);
    expect(price(3e5, 2e6)).toBeNear(report.expected_loss, 2e-5);
    for (const [attachment, limit] of [
      [1e5, 1e5],
      [1e6, 5e5],
      [4e6, 6e6],
    ]) {
      expect(price(attachment, limit)).toBeNear(expected(attachment, limit), 1e-4);
    }
  });
});

test("a casualty band follows the increased limits factors of its severity", () => {
  const profile = [
    ["limit", "deductible", "premium", "severity"],
    ["1m", "50k", 2e6, "lomax(2, 1e5)"],
    ["unlimited", 0, 1e6, "lomax(2, 1e5)"],
  ];
  const limited = (x) => 1e5 - 1e10 / (1e5 + x);
  const first = (1.2e6 * (limited(1.05e6) - limited(5.5e5))) / (limited(1.05e6) - limited(5e4));
  const second = (6e5 * (limited(2.5e6) - limited(5e5))) / 1e5;
  const rate = (field) => RE.EXPOSURE_RATE(profile, "500k", "2m", field, 0.6);
  expect(recordsOf(rate("bands")).map((band) => band.expected_loss)).toBeNear([first, second], 1e-10);
  expect(RE.LAYER_PRICE(rate("arrivals"), rate("severity"), 5e5, 2e6, "expected_loss")).toBeNear(first + second, 1e-10);
});

test("a long casualty profile with an unlimited band keeps its unbounded tail", () => {
  const rows = Array.from({ length: 300 }, (_, i) => [
    i < 299 ? 1e5 * (i + 1) : "unlimited",
    1e3 * (i % 7),
    1e5,
    "lomax(1.3, 1e5)",
  ]);
  const rate = (attachment, field) =>
    RE.EXPOSURE_RATE([["limit", "deductible", "premium", "severity"], ...rows], attachment, 5e6, field, 0.6);
  const { arrivals, severity } = fieldsOf(rate(1e6));
  for (const attachment of [0, 1e6, 2e7, 1e8]) {
    expect(RE.LAYER_PRICE(arrivals, severity, attachment, 5e6, "expected_loss")).toBeNear(
      rate(attachment, "expected_loss"),
      1e-3,
    );
  }
});

test.each([null, 0])("a row's own terms come before the arguments, where an empty cell is %s", (empty) => {
  const profile = [
    ["Band", "From", "To", "Premium (€)", "Loss ratio", "Curve"],
    ["Small", empty, "2m", 1000, empty, empty],
    ["None", "2m", "3m", 0, empty, empty],
    ["Large", "3m", "5m", 500, "30%", "swissre(4)"],
    ["Total", empty, empty, 1500, empty, empty],
  ];
  const expected = byCurve([1e6, 1000, 0, 2], 5e5, 1e6) + byCurve([4e6, 250, 0, 4], 5e5, 1e6);
  expect(RE.EXPOSURE_RATE(profile, 5e5, 1e6, "expected_loss", 0.6, "swissre(2)")).toBeNear(expected, 1e-9);
});

test("a total loss of just the attachment does not enter the layer, and the status says so", () => {
  const report = fieldsOf(RE.EXPOSURE_RATE([HEADER, [7e6, 100, 0, 3]], 1.1e6, 1e6, null, 0.6, null, 1.1e6));
  expect(report).toMatchObject({
    expected_loss: 0,
    frequency: 0,
    status: expect.stringMatching(/^No claim can reach/),
  });
});

test.each([
  [
    [
      ["sum_insured", "premium", "c"],
      [5, 1, 3],
    ],
    null,
    /row 2, loss_ratio\) is not given/,
  ],
  [
    [
      ["sum_insured", "premium", "c"],
      [5, 1, 3],
    ],
    55,
    /write 55% or 0.55/,
  ],
  [
    [
      ["sum_insured", "premium"],
      [5, 1],
    ],
    0.6,
    /row 2, curve\) is not given/,
  ],
  [
    [
      ["sum_insured", "premium", "curve"],
      [5, 1, 3],
    ],
    0.6,
    /Write a curve such as swissre\(3\)/,
  ],
  [
    [
      ["sum_insured", "premium", "curve"],
      [5, 1, "lognormal(8, 2)"],
    ],
    0.6,
    /profile \(row 2\).*no damage ratio/,
  ],
  [
    [
      ["from", "to", "sum_insured", "premium", "c"],
      [1, 2, 150, 1, 3],
    ],
    0.6,
    /mean for one risk, not the total/,
  ],
  [
    [
      ["from", "to", "premium", "c"],
      [1, "unlimited", 1, 3],
    ],
    0.6,
    /row 2, to\) leaves the band open/,
  ],
  [
    [
      ["sum_insured", "premium", "c", "coinsurance"],
      [5, 1, 3, 0.5],
    ],
    0.6,
    /"coinsurance", which is not a known header/,
  ],
])("names the fault in %j", (profile, lossRatio, message) => {
  expect(() => RE.EXPOSURE_RATE(profile, 1, 1, null, lossRatio)).toThrow(message);
});
