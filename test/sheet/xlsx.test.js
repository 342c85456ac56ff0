import fc from "fast-check";
import { strFromU8, unzipSync, zipSync } from "fflate";
import { addressOf, parseAddress } from "../../src/sheet/address";
import { fitForExcel } from "../../src/sheet/xlsx/fit";
import { LeftOut } from "../../src/sheet/xlsx/left-out";
import { readXlsx } from "../../src/sheet/xlsx/read";
import { needsArray, storedFormula } from "../../src/sheet/xlsx/stored-formula";
import { unpack } from "../../src/sheet/xlsx/unpack";
import { writeXlsx } from "../../src/sheet/xlsx/write";
import { runFormula } from "../support/formula";
import { sheetData, xlsxFile } from "../support/xlsx-file";

const read = (file) => readXlsx(file, (name) => name !== "CUBEVALUE");
const sheetOf = (parts) => ({ name: "S", cells: [], rows: {}, columns: {}, charts: [], merges: [], ...parts });
const bookOf = (...sheets) => ({ sheets: sheets.map(sheetOf), activeSheet: 0, names: [] });
const byAddress = ({ cells }, key) =>
  Object.fromEntries(
    cells.filter((cell) => cell[key] !== undefined).map((cell) => [addressOf(cell.row, cell.column), cell[key]]),
  );

describe("a round trip", () => {
  test("keeps any text as text and any number to its last digit", () => {
    const text = fc.string({
      unit: fc.constantFrom(..."=+'#<&\" \n\r\t\0\x1fé😀\ud800", "_x0041_", "1", "TRUE"),
      minLength: 1,
    });
    const value = fc.oneof(
      text,
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
      fc.boolean(),
    );
    fc.assert(
      fc.property(fc.array(value, { minLength: 1 }), text, (values, paneSettings) => {
        const book = { ...bookOf({ cells: values.map((value, row) => ({ row, column: 0, value })) }), paneSettings };
        expect(read(writeXlsx(book))).toEqual({ book, leftOut: [] });
      }),
      { numRuns: 20 },
    );
  });

  test("keeps formulas, spills, styles, sizes, names and each kind of chart", () => {
    const edge = { line: "double", color: "#102030" };
    const style = {
      bold: true,
      italic: true,
      underline: true,
      strike: true,
      size: 9,
      font: "Georgia",
      color: "#0b4fd0",
      fill: "#e3ecf3",
      format: '#,##0.0 "m"',
      align: "center",
      vertical: "top",
      wrap: true,
      top: edge,
      left: edge,
    };
    const chart = (kind) => ({
      kind,
      title: "=A & <B>",
      xTitle: "x",
      yTitle: "",
      yFormat: "0%",
      ...(kind === "points" && { xLog: true, yLog: true }),
      over: "D2:H17",
      series: [
        { name: "Own", x: "A1:A2", y: "B1:B2" },
        { name: "Other", x: "", y: "'It''s & co'!$A$1:$A$9" },
      ],
    });
    const book = {
      sheets: [
        sheetOf({
          cells: [
            {
              row: 0,
              column: 0,
              value: 0.5,
              formula: '=RE.CDF("uniform(0, 2)", {1;2})',
              spill: parseAddress("A1:A2"),
              style,
            },
            { row: 0, column: 1, value: "", formula: "=LET(x, 'It''s & co'!A1, IFS(x>1, SORT(Paid), TRUE, \"\"))" },
            { row: 1, column: 0, value: 1, isSpilled: true },
            { row: 1, column: 1, value: { code: "#N/A" }, formula: "=NA()+@A1:A2" },
            { row: 9, column: 2, style: { format: "0%" } },
          ],
          rows: { 0: { size: 41 }, 5: { hidden: true }, 6: { style: { bold: true } } },
          columns: { 0: { size: 271 }, 3: { hidden: true, style: { format: "0.00" } } },
          charts: ["line", "points", "columns"].map(chart),
          merges: [parseAddress("A20:C21")],
          frozen: { rows: 1, columns: 0 },
          filter: parseAddress("A1:B2"),
          tabColor: "#ff0000",
          hidesGridlines: true,
        }),
        sheetOf({ name: "Hidden", hidden: true, columnWidth: 64 }),
        sheetOf({ name: "It's & co" }),
      ],
      activeSheet: 2,
      names: [
        { name: "Paid", formula: "=S!$A$1:$A$2", hidden: true },
        { name: "Rate", formula: "=0.05", sheet: 2 },
      ],
    };
    expect(read(writeXlsx(book))).toEqual({ book, leftOut: [] });
  });
});

describe("a stored formula", () => {
  test.each([
    ["=stdev.s(A1:A3)+XLOOKUP(1,B:B,C:C)+SUM(1)", "_xlfn.STDEV.S(A1:A3)+_xlfn.XLOOKUP(1,B:B,C:C)+SUM(1)"],
    ["=FILTER(A1:A3,B1:B3)", "_xlfn._xlws.FILTER(A1:A3,B1:B3)"],
    [
      "=LET(a,rate,f,LAMBDA(x,x*a),f(rate))",
      "_xlfn.LET(_xlpm.a,rate,_xlpm.f,_xlfn.LAMBDA(_xlpm.x,_xlpm.x*_xlpm.a),_xlpm.f(rate))",
    ],
    ["='RE.X('!A1&re.cdf(1)", "'RE.X('!A1&_xldudf_RE_CDF(1)"],
  ])("of %s has Excel's prefixes", (typed, stored) => expect(storedFormula(typed)).toBe(stored));

  test("is an array formula wherever Excel would otherwise take one cell of a range", () => {
    expect(
      ["=SUM(A1:A9*2)", "=SUM(IF(A:A>0,1))", "=Paid", "=RE.CDF(A1,1)", "=MAX({1,2})"].filter(
        (each) => !needsArray(each),
      ),
    ).toEqual([]);
    expect(["=SUM(A1:A9, Paid)/COUNT(B:B)", '=IF(A1>0,"a:b",FALSE)'].filter(needsArray)).toEqual([]);
  });
});

describe("fitting a workbook for Excel", () => {
  function fitted(...formulas) {
    const leftOut = new LeftOut();
    const book = bookOf(
      { cells: formulas.map((formula, row) => ({ row, column: 0, formula })) },
      { name: `${"x".repeat(30)}(Copy1)` },
    );
    return { ...fitForExcel(book, leftOut), leftOut: leftOut.list };
  }

  test("splits a long model text, and renames a sheet in the formulas too", () => {
    const text = 'a"😀'.repeat(200);
    const { sheets, leftOut } = fitted(`="${text.replaceAll('"', '""')}"`, `='${"x".repeat(30)}(Copy1)'!A1`);
    const [long, reference] = sheets[0].cells.map(({ formula }) => formula);
    expect([runFormula(long), Math.max(...long.split('"&"').map((piece) => piece.length)) <= 255]).toEqual([
      text,
      true,
    ]);
    expect([sheets[1].name.length, reference, leftOut.length]).toEqual([31, `='${sheets[1].name}'!A1`, 1]);
  });

  test("makes text of a formula that would spoil the file, and of no other", () => {
    const bad = ["=1+", "=SUM(1", "=1 2", '="a', "=SUM(1;2)", "=)", "=1,2", "="];
    const good = [
      "=-A1%",
      "=F(,1,)",
      "=NOW()",
      "={1,-2;3,4}",
      "=A1:INDEX(A:A,3)",
      "=LAMBDA(x,x)(2)",
      "=S!#REF!+1",
      "=SUM((A1,B1))",
    ];
    const { sheets, leftOut } = fitted(...bad, ...good);
    expect(sheets[0].cells.map(({ value, formula }) => [value, formula])).toEqual([
      ...bad.map((each) => [each, undefined]),
      ...good.map((each) => [undefined, each]),
    ]);
    expect(leftOut.at(-1)).toBe(
      "formulas that Excel would not accept, which are now text (S!A1, S!A2, S!A3 and 5 more)",
    );
  });
});

describe("a file as Excel writes it", () => {
  test("has its shared formulas, spills, tables and shared text read", () => {
    const table = `<table displayName="Claims" ref="A1:B4" totalsRowCount="1"><tableColumns><tableColumn name="Year"/><tableColumn name="Paid [net]"/></tableColumns></table>`;
    const file = xlsxFile(
      {
        Data: {
          xml: sheetData('<c t="s"><v>1</v></c>', `<c r="C2"><f>Claims[[#This Row],[Paid '[net']]]*2</f></c>`),
          related: [["table", table]],
        },
        Work: sheetData(
          `<c><f t="shared" ref="A1:B2" si="0">Data!A1+$A1+A$1+SUM(C:C)&amp;"A1"</f></c><c><f t="shared" si="0"/></c><c cm="1"><f t="array" ref="C1:D2">_xldudf_RE_CDF(Claims[Year],Claims[#All])</f><v>1</v></c><c><v>2</v></c>`,
          '<c><f t="shared" si="0"/></c><c r="C2"><v>3</v></c><c><v>4</v></c><c><f>SUM(_xlfn.ANCHORARRAY(C1),Claims[])</f></c>',
          '<c r="C3"><v>5</v></c>',
        ),
      },
      {
        related: [
          [
            "sharedStrings",
            "<sst><si><t/></si><si><r><t>=1</t></r><r><t>+1_x000A_</t></r><rPh><t>no</t></rPh></si></sst>",
          ],
        ],
      },
    );
    const { book, leftOut } = read(file);
    expect([byAddress(book.sheets[0], "value"), byAddress(book.sheets[0], "formula")]).toEqual([
      { A1: "=1+1\n" },
      { C2: "=Data!$B$2*2" },
    ]);
    expect(byAddress(book.sheets[1], "formula")).toEqual({
      A1: '=Data!A1+$A1+A$1+SUM(C:C)&"A1"',
      B1: '=Data!B1+$A1+B$1+SUM(D:D)&"A1"',
      A2: '=Data!A2+$A2+A$1+SUM(C:C)&"A1"',
      C1: "=RE.CDF(Data!$A$2:$A$3,Data!$A$1:$B$4)",
      E2: "=SUM($C$1:$D$2,Data!$A$2:$B$3)",
    });
    expect(Object.keys(byAddress(book.sheets[1], "isSpilled"))).toEqual(["D1", "C2", "D2"]);
    expect(leftOut.join()).toMatch(/mixing of fonts.*tables.*\(Data\).*whole spill.*\(Work!E2\)/);
  });

  test("keeps the last value of a formula that cannot be calculated, and names all that it leaves out", () => {
    const anchor = (content) => `<twoCellAnchor>${content}</twoCellAnchor>`;
    const drawing = `<wsDr>${anchor("<pic/>")}${anchor('<graphicFrame><graphic><graphicData><chart r:id="rId1"/></graphicData></graphic></graphicFrame>')}</wsDr>`;
    const pie = "<chartSpace><chart><plotArea><pieChart/></plotArea></chart></chartSpace>";
    const cells = ["[1]Rates!A1", "'[1]My rates'!A1", "SUM(Jan:Dec!A1)", "CUBEVALUE(1)"].map(
      (formula, i) => `<c><f>${formula}</f>${i < 3 ? `<v>${i}</v>` : ""}</c>`,
    );
    const xml = `${sheetData(cells.join(""))}<conditionalFormatting/><dataValidations><dataValidation/></dataValidations>`;
    const { book, leftOut } = read(
      xlsxFile(
        {
          S: {
            xml,
            related: [
              ["drawing", drawing, [["chart", pie]]],
              ["comments", "<a/>"],
            ],
          },
        },
        { related: [["vbaProject", "<a/>"]] },
      ),
    );
    expect(book.sheets[0].cells.map(({ formula, value }) => formula ?? value)).toEqual([0, 1, 2, { code: "#N/A" }]);
    expect(leftOut).toEqual([
      "macros",
      "conditional formats (S)",
      "data validation (S)",
      "comments (S)",
      "pictures (S)",
      "charts other than lines, points or columns side by side (S)",
      "formulas that read other workbooks, whose last values are kept (S!A1, S!B1)",
      "formulas that read a run of sheets, whose last values are kept (S!C1)",
      "formulas with CUBEVALUE, whose last values are kept (S!D1)",
    ]);
  });

  test("takes one cell of a range where a formula that is no array expects one", () => {
    const typed = ["=@A:A*2", "=SUM(Paid,@(Paid)*2)+Rate", "=VLOOKUP(@A1:A9,B:C,2,0)", "=IF(@A1:A9>0,ABS(@B1:B9))"];
    const whole = ["=SUMPRODUCT(A1:A9*Paid)", "=SUM(IF(A1>0,B:B,C:C))", "=INDEX(A:A,2)*2", "=RE.CDF(A1:A9*2,1)"];
    const cells = [...typed, ...whole].map(
      (formula) => `<c><f>${formula.replace("@(Paid)", "Paid").replace(/^=|@/g, "")}</f></c>`,
    );
    const workbook = '<definedName name="Paid">S!$A$1:$A$9</definedName><definedName name="Rate">S!$A$1</definedName>';
    const { book } = read(
      xlsxFile({ S: sheetData(`${cells.join("")}<c><f t="array" ref="I1">SUM(A1:A9*2)</f></c>`) }, { workbook }),
    );
    expect(book.sheets[0].cells.map(({ formula }) => formula)).toEqual([...typed, ...whole, "=SUM(A1:A9*2)"]);
    expect(read(writeXlsx(book)).book).toEqual(book);
  });

  test("in the 1904 system keeps its days, and leaves its amounts alone", () => {
    const styles =
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0 &quot;days&quot;"/></numFmts><cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>';
    const xml = sheetData(
      '<c s="1"><v>42369</v></c><c s="2"><v>42369</v></c><c s="1" t="d"><v>2020-01-01T12:00:00</v></c>',
    );
    const { book } = read(
      xlsxFile({ S: xml }, { workbook: '<workbookPr date1904="1"/>', related: [["styles", styles]] }),
    );
    expect(book.sheets[0].cells.map(({ value }) => value)).toEqual([43_831, 42_369, 43_831.5]);
  });
});

describe("a file is refused", () => {
  const good = xlsxFile({ S: sheetData("<c><v>1</v></c>") });

  test.each([
    ["empty", new Uint8Array()],
    ["cut short", good.subarray(0, good.length - 30)],
    ["another zip", zipSync({ "a.xml": new Uint8Array(1) })],
    ["broken XML", xlsxFile({ S: "<sheetData>" })],
    ["text for a number", xlsxFile({ S: sheetData("<c><v>many</v></c>") })],
    ["a cell off the sheet", xlsxFile({ S: sheetData('<c r="ZZZZ1"><v>1</v></c>') })],
    ["missing shared text", xlsxFile({ S: sheetData('<c t="s"><v>3</v></c>') })],
  ])("as damaged if it is %s", (_, file) => expect(() => read(file)).toThrow(/^It is damaged/));

  test("if it unpacks beyond the limit, whether or not its directory says so", () => {
    const file = zipSync({ "a.xml": new Uint8Array(3e5) });
    expect(unpack(file, 3e5)["a.xml"]).toHaveLength(3e5);
    expect(() => unpack(file, 2e5)).toThrow("unpacks to more than 0.2 MB");
    // The size stands 22 bytes into the part's own header, and 24 into its entry in the directory.
    const bytes = Buffer.from(file);
    for (const place of [22, bytes.lastIndexOf("PK\x01\x02") + 24]) bytes.writeUInt32LE(10, place);
    expect(() => unpack(bytes, 2e5)).toThrow("unpacks to more than 0.2 MB");
  });
});

test("text that starts like a formula is marked to stay text when it is edited in Excel", () => {
  const parts = unzipSync(writeXlsx(bookOf({ cells: [{ row: 0, column: 0, value: "=1+1" }] })));
  expect(strFromU8(parts["xl/worksheets/sheet1.xml"])).toContain('<c r="A1" s="1" t="inlineStr">');
  expect(strFromU8(parts["xl/styles.xml"])).toMatch(/quotePrefix="1"[^>]*\/><\/cellXfs>/);
});
