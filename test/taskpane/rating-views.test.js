import { CLAIM_AMOUNTS, CLAIM_DATES, EVENTS, PREMIUMS, PROFILE } from "../../examples/invented-portfolio";
import { RE } from "../../src";
import { statementsIn } from "../../taskpane/calculation/answer";
import { total } from "../support/helpers";
import { calculate, viewNamed } from "./headless";

const yearOf = (date) => new Date((date - 25569) * 864e5).getUTCFullYear();
const listing = [["Year", "Incurred"], ...CLAIM_DATES.map((date, i) => [yearOf(date), CLAIM_AMOUNTS[i]])];
const profile = [["from", "to", "premium", "curve"], ...PROFILE];

/** What 4m xs 1m pays on the claims at the prices of 2026. */
const paid = total(
  listing.slice(1).map(([year, amount]) => Math.min(4e6, Math.max(0, amount * 1.04 ** (2026 - year) - 1e6))),
);

async function run(id, inputs, ranges) {
  const result = await calculate(viewNamed(id), { inflation: 0.04, lossRatio: 0.55, ...inputs }, ranges);
  const { sentence, warnings } = result.sheet.answer;
  return {
    ...result,
    said: sentence.statements[0],
    warnings: statementsIn(warnings).join(" "),
    rows: result.tables[0].rows,
  };
}

describe("rating a layer", () => {
  test("puts the three prices side by side on next year's premium, with the burning cost by year", async () => {
    const ranges = { listing, profile, premiums: [["year", "premium"], ...PREMIUMS] };
    const { rows, said, charts, figures, problems } = await run(
      "rating",
      { premium: 4e7, maxClaim: 2e7, threshold: 5e5 },
      ranges,
    );
    const past = total(PREMIUMS.map(([, premium]) => premium));
    const model = RE.FIT_LISTING(
      listing,
      ["arrivals", "severity"],
      2e7,
      5e5,
      null,
      null,
      null,
      null,
      null,
      0.04,
    ).flat();
    expect(rows.map(([, loss]) => loss)).toBeNear(
      [
        (4e7 * paid) / past,
        (4e7 * 10 * RE.LAYER_PRICE(...model, 1e6, 4e6, "expected_loss")) / past,
        4e7 * RE.EXPOSURE_RATE(profile, 1e6, 4e6, "rate", 0.55),
      ],
      1e-10,
    );
    expect(said).toMatch(/4m xs 1m is .* by experience, .* by the fitted model and .* by exposure\.$/);
    expect(charts["Cost to the layer by year"].series[0].x.values.flat()).toEqual(PREMIUMS.map(([year]) => year));
    expect([figures["Low, at 5%"] < rows[1][1], rows[1][1] < figures["High, at 95%"], problems]).toEqual([
      true,
      true,
      [],
    ]);
  });

  test("takes the years as alike when no premiums are given, also where a claim has no date", async () => {
    const small = [null, 510_000];
    for (const claims of [listing, [...listing, small]]) {
      const { rows } = await run("rating", { threshold: 5e5 }, { listing: claims });
      expect(rows.map(([method]) => method)).toEqual(["Experience", "Fitted model"]);
      expect(rows[0][1]).toBeNear(paid / 10, 1e-10);
    }
  });

  test("refuses premiums for a year that the listing does not cover", async () => {
    const premiums = [["year", "premium"], ...PREMIUMS, [2026, 3.4e7]];
    const problem = {
      field: "premiums",
      message: expect.stringMatching(/2016 to 2025, but the premiums include 2026/),
    };
    await expect(run("rating", { premium: 4e7, threshold: 5e5 }, { listing, premiums })).rejects.toMatchObject({
      problem,
    });
  });

  test("gives no price from a listing that lacks the layer's claims, and says why", async () => {
    const inputs = { attachment: 600_000, threshold: 5e5 };
    const { rows, warnings } = await run("rating", inputs, { listing, profile });
    expect(rows.map(([method]) => method)).toEqual(["Exposure"]);
    expect(warnings).toMatch(/listing is complete only above 7/);
    await expect(run("rating", inputs, { listing })).rejects.toMatchObject({ problem: { field: "attachment" } });
  });
});

describe("catastrophe curves", () => {
  const events = [
    ["rate", "loss"],
    [0.1, 10],
    [0.02, 100],
  ];

  test("gives the gross and net curves of a table", async () => {
    const { rows, figures, charts } = await run("events", { cover: "60 xs 20", period: 100 }, { events });
    expect(rows.slice(0, 2).map((row) => row.slice(1))).toBeNear(
      [
        [100, 40],
        [100, 40],
      ],
      1e-6,
    );
    expect([figures["Average annual loss"], figures["Expected recoveries a year"]]).toBeNear([3, 1.2], 1e-12);
    expect(Object.values(charts).map(({ series }) => series.map(({ name }) => name))).toEqual([
      ["Gross", "Net"],
      ["Gross", "Net"],
    ]);
  });

  test("warns of a cover in another unit, and needs none", async () => {
    expect((await run("events", { cover: "100m xs 20m" }, { events })).warnings).toMatch(/No event reaches the cover/);
    expect((await run("events", { cover: "", period: 100 }, { events })).said).toBe(
      "At 1-in-100, the year’s loss is 100.",
    );
  });

  test("takes a table of years, and asks for their number", async () => {
    const table = [
      ["Year", "EventID", "Loss"],
      [3, 1, 100],
      [3, 2, 30],
      [8, 3, 50],
    ];
    const inputs = { cover: "60 xs 20", period: 20 };
    const { rows, figures, charts } = await run("events", { ...inputs, years: 20 }, { events: table });
    expect(rows.slice(0, 2).map((row) => row.slice(1))).toEqual([
      [100, 40],
      [130, 60],
    ]);
    expect([figures["Average annual loss"], figures["Expected recoveries a year"]]).toEqual([9, 5]);
    expect(Object.values(charts)[0].series[0].x.values.flat()).toEqual([2, 5, 10, 20]);
    await expect(run("events", inputs, { events: table })).rejects.toMatchObject({
      problem: { field: "years", isQuestion: true },
    });
    expect((await run("events", { ...inputs, years: 20 }, { events })).warnings).toMatch(/years is not used/);
  });

  test("shows the invented events until a table is picked", async () => {
    const { figures, problems } = await run("events");
    expect(problems).toEqual([]);
    expect(figures["Average annual loss"]).toBeNear(total(EVENTS.map(([, rate, mean]) => rate * mean)), 1e-12);
  });
});
