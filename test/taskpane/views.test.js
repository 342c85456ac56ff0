import { EXAMPLES } from "../../examples";
import { RE } from "../../src";
import { describeInBrowser } from "../support/browser";
import { longTest, SAMPLED_HOSTS, sampleOf } from "../support/long";
import { faultsOf } from "./accessibility";
import { drivePane } from "./driver";
import { VIEWS } from "./headless";

const INSURERS = [
  ["The market", null, null, null, null],
  ["Weight", "Name", "Risk aversion", "Systemic rate", "Systemic severity"],
  [0.5, "North", 0.5, 2, "exponential(1)"],
  [0.5, "South", 0.5, 2.5, "exponential(1.25)"],
];

/** These views are inserted by tests of their own below. Every other is inserted on its defaults. */
const INSERTED_BELOW = ["claims", "programme", "stackelberg", "change-loss", "factor", "stop-loss"];

const THEMED_HOSTS = SAMPLED_HOSTS.map((host) => [host, host === "excel" ? "light" : "dark"]);

const near = (value) => expect.closeTo(value, 7);

describeInBrowser("the pane's views", (session) => {
  describe.each(THEMED_HOSTS)("in the %s host, at 320 px with the %s theme", (host, colorScheme) => {
    let user;
    beforeAll(async () => (user = await drivePane(session, host, { view: "examples", width: 320, colorScheme })));
    // Each host would go on recalculating the sheets of earlier tests.
    beforeEach(() => user.removeSheets());
    afterEach(() => expect(user.page.faults).toEqual([]));
    afterAll(() => user.close());

    /** Inserts the view, and checks the sheet against the pane. Excel gets a native chart for each but the drawings. */
    async function insertAndCompare() {
      await user.calculated();
      await user.insert();
      const shown = await user.expectSheetToAgree();
      if (host === "excel") expect(await user.charts()).toHaveLength(shown.charts.length - shown.drawings.length);
      return { ...shown, figures: Object.fromEntries(shown.figures) };
    }

    /** Makes one change in the sheet and the same in the pane: pasted values would now disagree. */
    async function changeBoth(label, value, typed = String(value), onSheet = label) {
      await user.set(await user.cellLabelled(onSheet), [[value]]);
      await user.fill({ [label]: typed });
      await user.calculated();
      await user.expectSheetToAgree();
    }

    test("the pane takes the host's theme", async () => {
      expect(await user.field("View").evaluate((element) => getComputedStyle(element).colorScheme)).toBe(colorScheme);
    });

    test.each(sampleOf(VIEWS, 0.3).map(({ id }) => id))(
      "%s calculates on its defaults, passes axe and fits its width",
      async (id) => {
        await user.show(id);
        await user.calculated();
        if (id === "stackelberg") await user.press("Insurer 1");
        for (const summary of await user.pane.locator("summary", { hasText: "More options" }).all())
          await summary.click();
        await user.pane.locator("figure summary").last().click();
        expect(await faultsOf(user)).toEqual([]);
        if (!INSERTED_BELOW.includes(id)) await insertAndCompare();
      },
    );

    test("the change loss stands beside its quota share, and its formulas follow their inputs", async () => {
      await user.show("change-loss");
      await user.fill({
        "Loss for the period": "lognormal(14, 0.8)",
        Budget: "€400,000.00",
        "Loading on the sd": "30",
      });
      const { figures, charts } = await insertAndCompare();
      expect(figures["Cover starts at (M)"]).toBeNear(RE.CHANGELOSS_M("lognormal(14, 0.8)", 400000, 0.3), 1e-12);
      // A quota share q costs q × (mean + beta × sd).
      const mean = Math.exp(14.32);
      expect(figures["Quota share for the same price"]).toBeNear(
        400000 / (mean * (1 + 0.3 * Math.sqrt(Math.expm1(0.64)))),
        1e-9,
      );
      expect(charts).toEqual(["What each contract pays", "Risk kept, by budget"]);
      expect(await user.formats(await user.cellLabelled("Share kept above it (r)"))).toEqual([["0.0%"]]);
      expect(await user.formats(await user.cellLabelled("Cover starts at (M)"))).toEqual([["#,##0"]]);
      await changeBoth("Budget", 250000);
    });

    test("the stop loss draws mean, variance and hedge for insurer and reinsurer", async () => {
      await user.show("stop-loss");
      await user.pane.getByText("More options").click();
      await user.fill({ "Reinsurer’s own priority": "3 000 000" });
      const { figures, tables } = await insertAndCompare();
      expect(figures["Hedge ratio (j)"]).toBeNear(
        RE.STOPLOSS_HEDGE(20, "gamma(mean=100000, cv=1)", 0.5, 1.2e6, 2.5e6),
        1e-12,
      );
      expect(tables.map(({ heads }) => heads)).toEqual(Array(3).fill(["Claims paid", "Insurer", "Reinsurer"]));
      await changeBoth("Priority", 2000000);
    });

    test("the factor model gives the value of a spectral solution", async () => {
      await user.show("factor");
      const { figures, charts } = await insertAndCompare();
      expect(figures["Certainty equivalent"]).toBeNear(8.038018769463957, 1e-5);
      expect(charts).toHaveLength(4);
      await changeBoth("Horizon, years", 3);
    });

    test("programmes are compared at a quoted premium, beside the frontier", async () => {
      await user.show("programme");
      await user.fill({ "Risk measure": "sd" });
      await user.press("Add contract");
      await user.fill({ Contract: "layer(1000000)", "Quoted premium": "123456" });
      const { cards, figures, charts } = await insertAndCompare();
      expect(cards).toHaveLength(5);
      // 20 claims of mean 100,000 and cv 2.
      expect(cards[0].slice(0, 4)).toEqual(["gross", 0, expect.closeTo(2e6, 3), expect.closeTo(1e6, 3)]);
      expect(cards[4][1]).toBe(123456);
      expect(figures["Sd with it"]).toBeLessThan(1e6);
      expect(charts).toEqual(["Risk against premium"]);
      await changeBoth("Budget for a layer", 200000);
    });

    test("until a listing is picked, the claims are simulated, and the pane says so", async () => {
      await user.show("claims");
      const { figures } = await insertAndCompare();
      expect([figures.Finding, figures["Best fit"]]).toEqual([
        expect.stringMatching(/^Poisson/),
        expect.stringMatching(/^pareto1/),
      ]);
      expect(await user.pane.getByText("simulated claims, not real data").count()).toBe(1);
    });

    longTest("a listing goes from its fits to a contract, and the pane follows its cells", async () => {
      const path = RE.HAWKES_PATH("hawkes(base=15, decay=25, linear=0.01)", "lognormal(mean=1000, cv=1)", 6, 3).slice(
        1,
      );
      const rows = path.map(([time, amount], i) => [i + 1, Math.round(amount), 43000 + Math.floor(365.25 * time)]);
      await user.addSheet("Bob's claims");
      await user.set("'Bob''s claims'!A1", [
        ["Fire claims", null, null],
        ["Claim no", "Incurred", "Date of loss"],
        ...rows,
      ]);
      await user.show("claims");
      await user.pick("'Bob''s claims'!A:C", "Listing");
      await user.pane.getByText(`${rows.length + 2} rows by 3 columns`).waitFor();
      const roles = ["Column Date of loss", "Column Incurred"].map((label) => user.field(label).inputValue());
      expect(await Promise.all(roles)).toEqual(["date", "amount"]);
      const { figures, charts } = await insertAndCompare();
      const [amounts, dates] = [1, 2].map((column) => rows.map((row) => row[column]));
      expect(figures["Best fit"].split("(")[0]).toBe(RE.FIT_RANK(amounts)[1][0]);
      expect(figures["Claims set off by each claim"]).toBeNear(RE.HAWKES_FIT(dates, amounts, "branching_ratio"), 1e-9);
      expect(figures.Premium).toBeNear(0.2 * figures["Expected claims"], 1e-8);
      expect(charts).toEqual([
        "Quantile plot",
        "Mean-excess plot",
        "What the insurer keeps",
        "What the reinsurer pays",
      ]);

      await changeBoth("Loading", 0.25, "25", "Loading (assumed)");

      await user.set("'Bob''s claims'!B3", [[0]]);
      await user.pane.locator("dt:text-is('Zeros left out') + dd:has(data[value='1'])").waitFor();
      await user.calculated();
      await user.expectSheetToAgree();
    });

    test("the game gives the paper's Example 5.3, with its contours", async () => {
      await user.show("stackelberg");
      await user.fill({ "Dependence in a systemic event": "gumbel(10/6)", "Sweep over": "none" });
      const { tables, charts } = await insertAndCompare();
      const [first, second] = tables[0].rows;
      expect(first[1]).toBeNear(0.7293413282088624, 1e-5);
      expect(second[2]).toBeNear(4.253920040941394, 1e-5);
      expect(charts).toEqual(["Systemic severity", "The reinsurer’s joint density"]);
      expect(await user.pane.locator("path.contours[d^=M]").count()).toBe(3);
    });

    longTest("the game sweeps ambiguity, and insurers' names stay text", async () => {
      await user.show("stackelberg");
      await user.fill({ "Dependence in a systemic event": "comonotonic", "Sweep over": "ambiguity" });
      for (const [old, name] of [
        ["Insurer 1", "=1+1"],
        ["Insurer 2", "<b>Re</b>"],
      ]) {
        await user.press(old);
        await user.field("Name").last().fill(name);
      }
      const { tables } = await insertAndCompare();
      const [treaties, , , sweep] = tables;
      expect(treaties.rows.map(([name]) => name)).toEqual(["=1+1", "<b>Re</b>"]);
      expect(sweep.rows[4]).toEqual([0.1, ...treaties.rows.map(([, kept]) => kept)]);
      expect(await user.pane.locator("b").count()).toBe(0);
      expect((await user.formulas("A1:A40")).flat()).not.toContain("=1+1");
    });

    longTest("the game takes a range of insurers, and sweeps their weight and their limit", async () => {
      await user.addSheet("Market");
      await user.set("Market!B2", INSURERS);
      await user.show("stackelberg");
      await user.fill({
        "Insurers from": "range",
        Contract: "xol",
        "Dependence in a systemic event": "comonotonic",
        "Ambiguity (ε)": "0.10",
        "Sweep over": "weight",
      });
      await user.pick("Market!B2:F5", "Range of insurers");
      await user.pane.getByText("4 rows by 5 columns").waitFor();
      const solved = (column, values, field) => {
        const table = INSURERS.slice(1).map((row, r) => [
          ...(column === "weight" ? row.slice(1) : row),
          [column, ...values][r],
        ]);
        return RE.STACKELBERG(table, "xol", 0.1, field).flat();
      };

      const byWeight = (await insertAndCompare()).tables.find(({ title }) => title === "Retention by weight");
      expect([byWeight.rows[2][0], ...byWeight.rows[2].slice(-2)]).toEqual(
        [0.25, ...solved("weight", [0.75, 0.25], "retention")].map(near),
      );

      await user.fill({ "Sweep over": "limit" });
      const [limit, ...premiums] = (await insertAndCompare()).tables.find(
        ({ title }) => title === "Premium a year by limit",
      ).rows[3];
      expect(premiums).toEqual(solved("limit", [limit, limit], "premium").map(near));
      await changeBoth("Ambiguity (ε)", 0.05);
    });

    test("a function is found, previewed, and swept into a grid from one formula", async () => {
      await user.show("functions");
      await user.pane.getByRole("searchbox").fill("xol_retention exponential utility");
      await user.pane.getByRole("button", { name: /^RE.XOL_RETENTION/ }).click();
      await user.fill({ riskAversion: "2", rate: "", timeLeft: "" });
      expect((await insertAndCompare()).figures.Result).toBeNear(Math.log(1.1) / 2, 1e-12);
      expect(await user.pane.getByRole("region", { name: "Results" }).locator("code").textContent()).toBe(
        "=RE.XOL_RETENTION(2, 0.1)",
      );

      await user.fill({ "Sweep down": "riskAversion", "Sweep across": "loading", "Values of loading": "2" });
      const { rows } = (await insertAndCompare()).tables[0];
      expect(rows).toEqual(
        [0.1, 0.2, 0.3, 0.4, 0.5].map((aversion) => [
          aversion,
          ...[1.02, 1.1].map((price) => expect.closeTo(Math.log(price) / aversion, 10)),
        ]),
      );
      expect((await user.formulas("A1:F20")).flat().filter((formula) => /^=/.test(formula))).toHaveLength(1);
    });

    test("an example is inserted as a sheet of its own", async () => {
      const { title } = EXAMPLES.find(({ id }) => /stop-loss/.test(id));
      await user.show("examples");
      const before = await user.sheets();
      await user.pane.getByRole("button", { name: `Insert example: ${title}` }).click();
      const message = await user.pane.getByText(/^Inserted as the sheet/).textContent();
      expect(await user.sheets()).toHaveLength(before.length + 1);
      expect(message).toContain(await user.activeSheet());
      expect((await user.formulas("A1:L40")).flat().some((formula) => /RE\./.test(formula))).toBe(true);
      expect(await faultsOf(user)).toEqual([]);
    });

    test("a question, an error, the list of functions and a grid pass axe and fit their width", async () => {
      const faults = [];
      const check = async (state) => faults.push(...(await faultsOf(user)).map((fault) => `${state}: ${fault}`));
      await user.show("stop-loss");
      await user.calculated();
      await user.set("A2", [["in the way"]]);
      await user.select("A1");
      await user.press("Insert here");
      await user.pane.getByRole("alertdialog").waitFor();
      await check("asking");
      await user.fill({ Priority: "?" });
      await user.status("An input needs correcting");
      await check("in error");

      await user.show("functions");
      await user.press("All functions");
      await user.pane.getByRole("searchbox").fill("changeloss");
      await check("functions");
      await user.pane.getByRole("button", { name: /^RE.CHANGELOSS_M/ }).click();
      await user.fill({ "Sweep down": "budget", "Sweep across": "beta" });
      await user.calculated();
      await check("a function's grid");
      expect(faults).toEqual([]);
    });
  });
});
