import { RE } from "../../src";

const LOSSES = [
  ["year", "line", "event", "amount"],
  [2020, "Fire", "Storm", 6e6],
  [2020, "Motor", "Storm", 5e6],
  [2022, "Fire", "", 9e6],
];
const one = (terms) => [Object.keys(terms), Object.values(terms)];
const LAYER = { cover: "4m xs 2m" };

describe("the tables", () => {
  test("follow each claim and each year from gross to net, and count a year with no loss", () => {
    const treaties = [
      ["name", "cover", "per", "event_limit", "reinstatements", "premium", "share"],
      ["Risk", "4m xs 2m", "risk", "5m", "", "3m", 1],
      ["Cat", "3m xs 4m", "event", "", "1@100%", "1.5m", 0.5],
    ];
    const [header, ...years] = RE.SETTLE(LOSSES, treaties, "years");
    expect(header.join()).toBe(
      "year,claims,gross,Risk,Cat,recoveries,net,premium,reinstatement_premium,commission,net_cost",
    );
    expect(years).toBeNear(
      [
        [2020, 2, 11e6, 5e6, 1e6, 6e6, 5e6, 3.75e6, 0.5e6, 0, 9.25e6],
        [2021, 0, 0, 0, 0, 0, 0, 3.75e6, 0, 0, 3.75e6],
        [2022, 1, 9e6, 4e6, 0.5e6, 4.5e6, 4.5e6, 3.75e6, 0.25e6, 0, 8.5e6],
      ],
      1e-12,
    );
    const working = RE.SETTLE(LOSSES, treaties, "claims", "Cat");
    expect(working[0]).toEqual(["row", "year", "line", "event", "amount", "subject_loss", "to_cover", "Cat"]);
    expect(working[3]).toEqual([4, 2022, "Fire", "", 9e6, 5e6, 1e6, 0.5e6]);
    expect(RE.SETTLE(LOSSES, treaties, "terms")[2][1]).toBe("It applies to each event. It applies net of Risk.");
  });

  test("take claims in the order of their dates, so that the last one meets the annual limit", () => {
    const listing = [
      ["Claim no", "Date of loss", "Incurred"],
      ["C-2", "2021-09-01", 5e6],
      ["C-1", "2021-02-01", 6e6],
    ];
    expect(RE.SETTLE(listing, one({ ...LAYER, aal: "5m" }), "claims").slice(1)).toEqual([
      [3, "C-1", 2021, 6e6, 4e6, 2e6],
      [2, "C-2", 2021, 5e6, 1e6, 4e6],
    ]);
  });

  test("keep a claim that has expenses and no loss", () => {
    const listing = [
      ["Claim no", "Date of loss", "Incurred", "ALAE"],
      ["C-1", "2021-02-01", 0, 3e6],
      ["C-2", "2021-09-01", 5e6, 0.5e6],
    ];
    const paid = (terms) => RE.SETTLE(listing, one(terms), "recoveries");
    expect(paid({ ...LAYER, alae: "included" })).toBe(4.5e6);
    expect(paid({ ...LAYER, alae: "pro rata" })).toBeNear(3.3e6, 1e-12);
    expect(paid({ cover: "50% QS", alae: "pro rata", aal: "10m" })).toBeNear(4.25e6, 1e-12);
  });
});

describe("premiums", () => {
  test("that are not quoted are refused, never taken for 0, and the recoveries stand", () => {
    const treaties = one({ ...LAYER, reinstatements: "1@100%", rate: 0.05 });
    expect(RE.SETTLE(LOSSES, treaties, "recoveries")).toBe(11e6);
    for (const field of ["premium", "reinstatement_premium", "net_cost"])
      expect(() => RE.SETTLE(LOSSES, treaties, field)).toThrow(/premium\) is not given/);
    expect(RE.SETTLE(LOSSES, treaties, "years")[0].at(-1)).toBe("net");
    expect(RE.SETTLE(LOSSES, treaties, "status")).toMatch(/No premium is known for 4m xs 2m/);
  });

  test("come from the book for a rate, a quota share and a stop loss in loss ratios", () => {
    const book = [
      ["line", "premium '000"],
      ["Fire", 30_000],
      ["Motor", 20_000],
    ];
    const treaties = [
      ["cover", "rate", "commission"],
      ["4m xs 2m", 0.05, ""],
      ["30% QS", "", 0.2],
      ["SL 20% xs 5%", 0.01, ""],
    ];
    const inEach = (field) => RE.SETTLE(LOSSES, treaties, field, [[1, 2, 3]], book);
    expect(inEach("premium")).toBeNear([[3 * 2.5e6, 3 * 15e6, 3 * 0.35e6]], 1e-12);
    expect(inEach("commission")).toBeNear([[0, 9e6, 0]], 1e-12);
    expect(inEach("recoveries")).toBeNear([[11e6, 2.7e6, 2.8e6]], 1e-12);
  });

  test("under a swing rate follow the recoveries with their expenses", () => {
    const losses = one({ year: 2020, amount: 8e6, alae: 2e6 });
    const treaty = one({ ...LAYER, alae: "pro rata", aad: "2m", premium: "swing(1.2, 1m, 9m)" });
    expect(RE.SETTLE(losses, treaty, [["recoveries", "premium"]])).toBeNear([[2.5e6, 3e6]], 1e-12);
  });
});

test("one of several programmes is settled by its name, or by one of its treaties", () => {
  const treaties = [
    ["programme", "cover"],
    ["A", "4m xs 2m"],
    ["B", "50% QS"],
    ["B", "1m xs 2m"],
  ];
  expect(RE.SETTLE(LOSSES, treaties, "recoveries", [["A", "B", 3]])).toEqual([[11e6, 12.5e6, 2.5e6]]);
  expect(() => RE.SETTLE(LOSSES, treaties, "recoveries")).toThrow(/2 programmes.*Name it/);
});

test("the clauses are read under a broker's headers and units", () => {
  const treaties = [
    ["Type", "Retention (m)", "Limit (m)", "Event limit (m)", "ALAE treatment", "Stability clause"],
    ["Risk XL", 2, 4, 5, "Excluded", "none"],
    ["Cat XL", 4, 3, "", "", "-"],
  ];
  expect(RE.SETTLE(LOSSES, treaties, "recoveries", [[1, 2]])).toBeNear([[9e6, 3e6]], 1e-12);
});

test("a slip may say what it applies to", () => {
  const paid = (cover) => RE.SETTLE(LOSSES, one({ cover }), "recoveries");
  const slips = ["per event", "each and every loss occurrence", "per risk"].map((ending) => `4m xs 2m ${ending}`);
  expect(slips.map(paid)).toEqual([8e6, 8e6, 11e6]);
});

test.each([
  [{ name: "Cat XL", ...LAYER }, /Cat XL: It applies to each claim, though its name speaks of events/],
  [{ cover: "4 xs 2" }, /ends far below the average claim/],
  [{ cover: "4bn xs 2bn" }, /starts far above the worst year/],
])("%j is doubted", (terms, warning) => {
  expect(RE.SETTLE(LOSSES, one(terms), "status")).toMatch(warning);
});

test.each([
  [{ ...LAYER, per: "year" }, /is "year": Write risk or event/],
  [{ cover: "4m xs 2m per event", per: "risk" }, /cover is written per event/],
  [{ ...LAYER, alae: "included" }, /is included, but the losses have no expenses/],
  [{ ...LAYER, alae: "yes" }, /Write included/],
  [{ ...LAYER, index_clause: "full(4%)" }, /no payments are given.*pattern/],
  [{ ...LAYER, index_clause: "full(4)" }, /write 4% or 0.04/],
  [{ ...LAYER, index_clause: "severe(4%)" }, /margin is missing/],
  [{ ...LAYER, per: "event", event_limit: "3m" }, /already for each event/],
  [{ ...LAYER, lines: "Marine" }, /"Marine", which is not a line/],
  [{ cover: "30% QS", index_clause: "full(4%)" }, /quota share has no attachment/],
  [{ cover: "SL 4m xs 2m", per: "event" }, /stop loss applies to the year's total/],
  [{ cover: "SL 4m xs 2m", event_limit: "1m" }, /stop loss applies to the year's total/],
  [{ cover: "30% QS", corridor: "80% to 100%" }, /corridor\) is in loss ratios.*Give premium/],
])("%j is refused with the remedy", (terms, message) => {
  expect(() => RE.SETTLE(LOSSES, one(terms), "recoveries")).toThrow(message);
});

test("rows that cannot inure, and a loss on no line of the book, are refused", () => {
  const beneathEvent = [
    ["cover", "per"],
    ["4m xs 2m", "event"],
    ["1m xs 1m", "risk"],
  ];
  expect(() => RE.SETTLE(LOSSES, beneathEvent)).toThrow(/row 3.*Move it above the per-event cover/);
  const paidTwice = [
    ["cover", "alae"],
    ["1m xs 1m", "pro rata"],
    ["4m xs 2m", "included"],
  ];
  expect(() => RE.SETTLE(one({ year: 2020, amount: 2e6, alae: 2e6 }), paidTwice)).toThrow(/both would pay them/);
  expect(() => RE.SETTLE(LOSSES, one(LAYER), null, null, one({ line: "Fire", premium: 1e7 }))).toThrow(
    /row 3.*is "Motor".*add the line to the book/,
  );
});

test("a model's table that does not give its number of years is warned of, until the book gives it", () => {
  const losses = [
    ["year", "amount"],
    [5, 20],
    [90, 20],
  ];
  const treaties = [
    ["cover", "premium"],
    ["5 xs 5", 1],
  ];
  const book = [
    ["line", "simulated_years"],
    ["Wind", 100],
  ];
  expect(RE.SETTLE(losses, treaties, "status")).toMatch(/only the years from 5 to 90 are counted/);
  expect(RE.SETTLE(losses, treaties, [["premium", "status"]], null, book)).toEqual([[100, "ok"]]);
});
