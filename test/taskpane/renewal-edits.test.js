// The pane's changes to a renewal's cells.
import fc from "fast-check";
import { MOST_LINES } from "../../src/core/year/book";
import { callsIn } from "../../taskpane/renewal/formulas";
import {
  addLine,
  addTreaties,
  clearExample,
  removeLine,
  removeTreaties,
  setAssumptions,
  startRenewal,
} from "../../taskpane/renewal/edit";
import { readRenewal } from "../../taskpane/renewal/read";
import { entryFor, quotesOf } from "../../taskpane/renewal/table";
import { plainWorkbook } from "./plain-workbook";

async function started(example = true) {
  const workbook = plainWorkbook();
  await workbook.addSheet({ name: "Data", cells: {} });
  return { workbook, renewal: await startRenewal(workbook, { example }) };
}

const lineNamed = (name, tables = []) => ({ cells: { line: { value: name }, attritional: { value: 5e6 } }, tables });
const column = (workbook, address) => workbook.valuesAt(address).flat();
const used = (workbook, address) => column(workbook, address).filter((cell) => cell !== null);
const contents = ({ sheets }) =>
  [...sheets]
    .flatMap(([name, cells]) =>
      [...cells].flatMap(([address, { value, formula }]) =>
        (formula ?? value) ? [[name, address, formula ?? value].join()] : [],
      ),
    )
    .sort();

/** The sources that every formula of the decision has. */
async function sourcesIn(workbook) {
  const { formulas } = await readRenewal(workbook);
  const each = new Set(formulas.map(({ formula }) => callsIn(formula)[0].slice(4).join(" ")));
  expect(each.size).toBe(1);
  return [...each][0];
}

test("a second renewal gets numbered sheets, and its formulas read those", async () => {
  const { workbook } = await started();
  const { book, treaties, assumptions, formulas } = await startRenewal(workbook, { example: false });
  expect([book.place, treaties.place, assumptions.place]).toEqual(["'Lines 2'!", "'Quotes 2'!", "'Lines 2'!"]);
  expect(formulas[0].sheet).toBe("Decision 2");
  expect(used(workbook, "Lines!A6:A25")).toEqual(["Property", "Motor"]);
});

describe("the first line of the user's own", () => {
  test("leaves nothing of the example, even under one of its names", async () => {
    const { workbook, renewal } = await started();
    await addLine(workbook, renewal, lineNamed("Property"));
    const plain = await started(false);
    await addLine(plain.workbook, plain.renewal, lineNamed("Property"));
    expect(contents(workbook)).toEqual(contents(plain.workbook));
  });

  test("keeps every row in which the user typed anything, anywhere", () =>
    fc.assert(
      fc.asyncProperty(
        fc.oneof(
          fc.tuple(fc.constant("Lines"), fc.integer({ min: 6, max: 8 }), fc.constantFrom(..."ABCDEFGHIJKLMN")),
          fc.tuple(fc.constant("Quotes"), fc.integer({ min: 6, max: 16 }), fc.constantFrom(..."ABCDEFGHIQVWX")),
        ),
        fc.constantFrom("mine", 123, 0, { formula: "=Data!A1", value: 1 }),
        async ([sheet, row, letter], entry) => {
          const { workbook, renewal } = await started();
          workbook.set(`${sheet}!${letter}${row}`, [[entry]]);
          const typed = workbook.valuesAt(`${sheet}!A${row}:X${row}`);
          await addLine(workbook, renewal, lineNamed("Fire"));
          expect(workbook.valuesAt(`${sheet}!A${row}:X${row}`)).toEqual(typed);
          expect(used(workbook, "Lines!A6:A25")).toContain("Fire");
        },
      ),
      { numRuns: 12 },
    ));

  test("keeps the assumptions that the user gave", async () => {
    const { workbook, renewal } = await started();
    await setAssumptions(workbook, renewal, { company: "=Acme", max_var: 9e7 });
    await clearExample(workbook, renewal);
    expect(used(workbook, "Lines!B29:B44")).toEqual(["=Acme", 9e7]);
    expect(workbook.cell("Lines!B29").formula).toBeUndefined();
  });
});

describe("a line's tables", () => {
  const [FIRE, CAT] = [["Data!$A$1:$B$100", "Data!$D$1:$F$1100"], ["Data!$H$1:$J$500"]];

  test("join every formula and leave it with the line, also in a formula of the user's own", async () => {
    const { workbook, renewal } = await started();
    const own = renewal.formulas[0].formula.replace("sentence", "cost").replace("=", "=2*");
    workbook.set("Decision!A300", [[{ formula: own }]]);
    await addLine(workbook, renewal, lineNamed("Fire", FIRE));
    await addLine(workbook, renewal, lineNamed("Typed"));
    await addLine(workbook, renewal, lineNamed("Cat", CAT));
    expect(await sourcesIn(workbook)).toBe(["Lines!$A$6", ...FIRE, "Lines!$A$8", ...CAT].join(" "));
    expect(workbook.cell("Decision!A300").formula).toMatch(/^=2\*RE.HEADLINE.*"cost".*\$J\$500\)\)$/);
    expect(workbook.cell("Decision!A4").role).toBe("heading");

    await removeLine(workbook, await readRenewal(workbook), 1);
    expect(await sourcesIn(workbook)).toBe(["Lines!$A$8", ...CAT].join(" "));
    expect(column(workbook, "Lines!A6:A8")).toEqual([null, "Typed", "Cat"]);
  });

  test("do not pass to the line that takes a row which was emptied on the sheet", async () => {
    const { workbook, renewal } = await started(false);
    await addLine(workbook, renewal, lineNamed("Fire", FIRE));
    workbook.set("Lines!A6", [[null, null, null, null]]);
    await addLine(workbook, renewal, lineNamed("Motor"));
    expect([workbook.cell("Lines!A6").value, await sourcesIn(workbook)]).toEqual(["Motor", ""]);
  });

  test("of a full book, on sheets with the longest names, fit in Excel's formulas", async () => {
    const { workbook, renewal } = await started(false);
    for (let i = 0; i < MOST_LINES; i++) {
      const name = await workbook.addSheet({ name: `Builder's and engineer's all risks ${i}`, cells: {} });
      const tables = ["$AA$1000:$AB$1001", "$AD$1000:$AF$1001", "$AH$100000:$AJ$100001"];
      await addLine(
        workbook,
        renewal,
        lineNamed(
          `L${i}`,
          tables.map((each) => `'${name.replaceAll("'", "''")}'!${each}`),
        ),
      );
    }
    const { formulas, sources } = await readRenewal(workbook);
    expect(sources).toHaveLength(4 * MOST_LINES);
    expect(Math.max(...formulas.map(({ formula }) => formula.length))).toBeLessThan(8192 / 2);
    await expect(addLine(workbook, renewal, lineNamed("One more"))).rejects.toThrow("A book may have 20 lines. Remove");
  });

  test.each(["Lines", "Decision"])("stay out of the formulas if %s is protected", async (sheet) => {
    const { workbook, renewal } = await started(false);
    const before = contents(workbook);
    workbook.protectedSheets.add(sheet);
    await expect(addLine(workbook, renewal, lineNamed("Fire", FIRE))).rejects.toThrow("protected");
    expect(contents(workbook)).toEqual(before);
  });
});

test("a name that is taken, a missing column and a formula in the way are refused, and nothing changes", async () => {
  const { workbook, renewal } = await started(false);
  await addLine(workbook, renewal, lineNamed("Motor TPL"));
  workbook.set("Quotes!H5", [[null]]);
  workbook.set("Lines!B37", [[{ formula: "=Data!A1" }]]);
  const before = contents(workbook);
  await expect(addLine(workbook, renewal, lineNamed("motor-tpl"))).rejects.toThrow("“motor-tpl” already");
  await expect(
    addTreaties(workbook, renewal, [{ cover: "5m xs 5m" }, { cover: "1m xs 1m", aad: 1e6 }]),
  ).rejects.toThrow("no column headed aad. Add one within Quotes!A5:X5.");
  await expect(setAssumptions(workbook, renewal, { company: "A", budget: 1 })).rejects.toThrow(
    "Lines!B37 holds a formula",
  );
  expect(contents(workbook)).toEqual(before);
});

describe("quotes", () => {
  const treaty = (programme, cover = "5m xs 5m") => ({ programme, cover, premium: 1_250_000 });

  test("go under their own headers, in those headers' units, and past a formula that is filled down", async () => {
    const { workbook, renewal } = await started(false);
    workbook.set("Quotes!A5", [["Premium (EUR '000)", "Reinsurer", "Cover", "Share (‰)", "programme"]]);
    workbook.set("Quotes!B6", [[{ formula: '=IF(C6="","","Re")', value: "" }]]);
    await addTreaties(workbook, renewal, [{ ...treaty("=A1"), share: 0.005 }]);
    expect(column(workbook, "Quotes!A6:E6")).toEqual([1250, "", "5m xs 5m", "0.5%", "=A1"]);
    expect([workbook.cell("Quotes!B6").formula, workbook.cell("Quotes!E6").formula]).toEqual([
      expect.any(String),
      undefined,
    ]);
  });
  test("that are typed in the pane keep their own unit under a header that has another", async () => {
    const { workbook } = await started();
    workbook.set("Quotes!D5", [["Share (%)", "Premium (EUR '000)"]]);
    const columnsNow = async () => quotesOf(await readRenewal(workbook)).columns.slice(3, 5);
    const [fractions, premium] = await columnsNow();
    expect([fractions.format, entryFor(premium, "2.4m"), entryFor(premium, "2,400.5")]).toEqual([
      "percent",
      "2.4m",
      2400.5,
    ]);
    workbook.set("Quotes!D6", [[85]]);
    const [points] = await columnsNow();
    expect([points.format, entryFor(points, "10%"), entryFor(points, "10")]).toEqual([undefined, "10%", 10]);
  });

  test("fill the gaps of a table, but never above their own programme, whose order is that of inuring", async () => {
    const { workbook, renewal } = await started(false);
    await addTreaties(
      workbook,
      renewal,
      Array.from({ length: 60 }, (_, i) => treaty(`P${i}`)),
    );
    await expect(addTreaties(workbook, renewal, [treaty("New"), treaty("New")])).rejects.toThrow(
      "Insert 2 rows above row 65 of its sheet, or remove some quotes",
    );
    await removeTreaties(workbook, await readRenewal(workbook), [2, 10]);
    await addTreaties(workbook, renewal, [treaty("p4", "10m xs 10m"), treaty("New")]);
    expect([...column(workbook, "Quotes!A7:D7"), workbook.cell("Quotes!A15").value]).toEqual([
      "New",
      "5m xs 5m",
      null,
      1,
      "p4",
    ]);
  });

  test("are not removed if their rows have changed since they were shown", async () => {
    const { workbook, renewal } = await started();
    workbook.set("Quotes!E6", [[3e6]]);
    await expect(removeTreaties(workbook, renewal, [1])).rejects.toThrow("have just changed");
    expect(workbook.cell("Quotes!E6").value).toBe(3e6);
  });
});
