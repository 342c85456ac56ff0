// The built add-in, under Microsoft's own Office.js.
import metadata from "../../dist/addin/functions.json";
import { RE } from "../../src";
import { describeFunctions } from "../../src/functions/describe";
import { describeInBrowser } from "../support/browser";
import { asInHost, column, spaced } from "../support/helpers";
import { sampleOf } from "../support/long";

/** As Excel sends them: each a matrix, those left out as null, and a repeating one as a list of matrices. */
function asExcelSends(name, args) {
  const matrix = (arg) => (arg === undefined || arg === null ? null : Array.isArray(arg) ? arg : [[arg]]);
  const { parameters } = metadata.functions.find(({ id }) => id === name);
  return parameters.map(({ repeating }, i) => (repeating ? args.slice(i).map(matrix) : matrix(args[i])));
}

describeInBrowser("in Excel's runtime", (session) => {
  let page;
  // The pane opens on a view that calculates nothing, so the only worker is that of the formulas.
  const settings = { "cedant.pane": JSON.stringify({ version: 1, view: "examples", inputs: {} }) };
  beforeAll(async () => (page = await session.openAddIn({ settings })));
  afterEach(() => expect(page.faults).toEqual([]));

  const call = (name, ...args) =>
    page.evaluate(([id, sent]) => window.excel.invoke(id, sent).reply, [name, asExcelSends(name, args)]);

  test.each(sampleOf(metadata.functions, 0.2))("$id answers its documented example", async ({ id }) => {
    const { example } = describeFunctions().find(({ name }) => name === id);
    const expected = RE[id](...example);
    expect(asInHost(await call(id, ...example))).toBeNear(
      asInHost(Array.isArray(expected) ? expected : [[expected]]),
      1e-7,
      1e-12,
    );
  });

  test("a grid spills, with an error and its message in the cell that failed", async () => {
    const grid = await call("XOL_RETENTION", column([0.5, -1]), [[0.1, 0.2]]);
    expect(grid[0]).toBeNear([Math.log(1.1) / 0.5, Math.log(1.2) / 0.5], 1e-14);
    expect(grid[1][1]).toBeRefused("#VALUE!", /riskAversion \(row 2\) is -1/);
    expect(grid[1][1].valueType).toBe("CustomFunctionError");
  });

  test("bad input is #VALUE! and a problem with no answer #N/A, each with its message", async () => {
    expect(await call("CHANGELOSS_M", "lognormal(0, 1)", -5, 0.2)).toBeRefused("#VALUE!", /budget is -5/);
    expect(await call("CHANGELOSS_M", "lomax(1.5, 1)", 5, 0.2)).toBeRefused("#N/A", /variance is infinite/);
    const claims = column([3, { type: "CustomFunctionError", code: "#DIV/0!" }]);
    expect(await call("CHANGELOSS_M", claims, 1, 0.2)).toBeRefused("#VALUE!", /loss \(row 2\) is the error #DIV\/0!/);
  });

  test("an argument left out in the middle takes its default", async () => {
    expect(await call("XOL_RETENTION", 1, 0.5, null, null, "variance", "exponential(1)")).toBeNear(
      [[Math.log(2)]],
      1e-13,
    );
  });

  test.each([[null], [0]])("empty cells sent as %s change no answer", async (empty) => {
    const claims = column(["Claims", empty, "Amount", 2, empty, 6, 11, empty]);
    expect(await call("XOL_RETENTION", 0.5, 0.3, [[empty]], [[empty]], "variance", claims)).toBeNear(
      [[RE.XOL_RETENTION(0.5, 0.3, 0, 0, "variance", [2, 6, 11])]],
      1e-13,
    );
    expect(await call("CHANGELOSS_M", "exponential(1)", [[empty]], 0.2)).toBeRefused("#VALUE!", /budget is (0|empty)/);
  });

  test("in a loss, empty cells sent as null are skipped, and sent as 0 are asked about", async () => {
    expect(await call("DESCRIBE", column([2, null, 6]), "mean")).toEqual([[4]]);
    expect(await call("DESCRIBE", column([2, 0, 6]), "mean")).toBeRefused("#VALUE!", /EMPIRICAL/);
  });

  test.each([[null], [0]])(
    "a whole column, with its empty cells sent as %s, gives what its claims do",
    async (empty) => {
      const reply = await page.evaluate((empty) => {
        const claims = Array.from({ length: 1_048_576 }, (_, row) => [["Paid", 2, 6, 11][row] ?? empty]);
        return window.excel.invoke("XOL_RETENTION", [[[0.5]], [[0.3]], null, null, [["variance"]], claims]).reply;
      }, empty);
      expect(reply).toBeNear([[RE.XOL_RETENTION(0.5, 0.3, 0, 0, "variance", [2, 6, 11])]], 1e-13);
    },
  );

  test("a worker that dies fails the formula that it had, and a new one answers the rest", async () => {
    await call("CDF", "fixed(2)", 1);
    await page.workers()[0].evaluate(() => {
      self.onmessage = () => {
        throw new Error("Out of memory");
      };
    });
    const [first, second] = await Promise.all([call("CDF", "uniform(0, 8)", 1), call("CDF", "uniform(0, 8)", 2)]);
    expect(first).toBeRefused("#N/A", /stopped/);
    expect([second, await call("CDF", "uniform(0, 8)", 1)]).toEqual([[[0.25]], [[0.125]]]);
  });

  test("cancelling ends the worker that is solving, and the next formula is answered", async () => {
    await call("CDF", "fixed(1)", 1);
    const [worker] = page.workers();
    const closed = new Promise((resolve) => worker.once("close", resolve));
    // A million solves by numerical integration: far longer than this test may take.
    const slow = asExcelSends("HAWKES_CONTRACT", [
      "hawkes(2, 3, 1)",
      "swissre(3)",
      1,
      column(spaced(0.1, 1, 1000)),
      [spaced(1, 5, 1000)],
      "premium",
    ]);
    await page.evaluate((args) => void (window.slow = window.excel.invoke("HAWKES_CONTRACT", args)), slow);
    const queued = call("CDF", "uniform(0, 4)", 1);
    await page.evaluate(() => window.slow.cancel());
    await closed;
    expect(await queued).toEqual([[0.25]]);
  });
});
