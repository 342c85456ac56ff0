// Reading a listing as people save it.
import fc from "fast-check";
import { columnLayouts } from "../../src/hosts/browser/listing/layout";
import { readListings } from "../../src/hosts/browser/listing/read";
import { textCell, xlsxListing } from "../support/xlsx-listing";

/** The values of a file's first sheet, and the questions asked, each of which gets `answer`. */
async function read(file, answer) {
  const questions = [];
  const [{ rows, header }] = await readListings(Buffer.from(file), async ({ question }) => {
    questions.push(question);
    return answer;
  });
  return { values: rows.map((row) => Array.from(row, (cell) => cell?.value ?? null)), header, questions };
}
const valuesOf = async (...args) => (await read(...args)).values;

const [JAN_15, FEB_3, MAR_2] = [43_845, 43_864, 43_892];
const CLAIMS = [
  ["Date", "Insured", "Amount"],
  [JAN_15, "Müller, Söhne", 1234.5],
  [FEB_3, "=1+1", 2_500_000],
];
const PLAIN = 'Date,Insured,Amount\n2020-01-15,"Müller, Söhne",1234.5\n2020-02-03,=1+1,2500000\n';
const GERMAN = "Date;Insured;Amount\r\n15.01.2020;Müller, Söhne;1.234,50 €\r\n03.02.2020;=1+1;2.500.000 €\r\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", PLAIN],
  ["UTF-8 with a mark", `\ufeff${PLAIN}`],
  ["UTF-16 with a mark", utf16(`\ufeff${PLAIN}`)],
  ["UTF-16 without one", utf16(PLAIN)],
  ["big-endian UTF-16", utf16(`\ufeff${PLAIN}`).swap16()],
  ["Windows-1252", Buffer.from(PLAIN, "latin1")],
  ["old Mac line ends", PLAIN.replaceAll("\n", "\r")],
  ["spaces after commas", PLAIN.replace(/,(?! )/g, ", ")],
  ["semicolons and decimal commas", GERMAN],
  ["tabs", GERMAN.replaceAll(";", "\t")],
  ["a sep= line", `sep=~\n${GERMAN.replaceAll(";", "~")}`],
  ["American forms", 'Date,Insured,Amount\n1/15/20,"Müller, Söhne","$1,234.50"\n2/3/20,=1+1,"$2,500,000"\n\n'],
])("reads %s without a question", async (_, file) => {
  expect(await read(file)).toEqual({ values: CLAIMS, header: 0, questions: [] });
});

test("keeps titles as text, and takes no evidence from them", async () => {
  const { values, header, questions } = await read("Claims, motor\nVersion;1.5\n\nId;Amount\n1;1.200\n2;3.400\n3;5");
  expect(values).toEqual([
    ["Claims, motor"],
    ["Version", "1.5"],
    [],
    ["Id", "Amount"],
    [1, "1.200"],
    [2, "3.400"],
    [3, "5"],
  ]);
  expect([header, questions]).toEqual([3, [expect.stringMatching(/"1.200" in column "Amount"/)]]);
});

test.each([
  ["Amount\n1.200\n7", ".", [1.2, 7]],
  ["Amount\n1.200\n7", ",", [1200, 7]],
  ["Day\n03/02/2020", "dmy", [FEB_3]],
  ["Day\n03/02/2020", "mdy", [MAR_2]],
  ["Day\n03/02/2020", undefined, ["03/02/2020"]],
  ["Loss, EUR\n1990,75\n12,5", "one column", [1990.75, 12.5]],
  ["Loss, EUR\n1990,75\n12,5", "columns", [1990, 75, 12, 5]],
  ["Loss, EUR\n1990,75\n12,5", undefined, ["1990,75", "12,5"]],
])("asks about %j, and with %s reads %j", async (file, answer, expected) => {
  const { values, questions } = await read(file, answer);
  expect([values.slice(1).flat(), questions.length]).toEqual([expected, 1]);
});

test("lets the header tell one column with decimal commas from two", async () => {
  expect(await valuesOf("Loss\n1990,75\n12")).toEqual([["Loss"], [1990.75], [12]]);
  expect(await valuesOf("Year,Loss\n1990,75")).toEqual([
    ["Year", "Loss"],
    [1990, 75],
  ]);
  expect((await read("1990,75\n1991,12")).questions).toHaveLength(1);
});

test("leaves codes, missing amounts, mixed currencies and clashing dates as text", async () => {
  const file = "Id;Paid;Cost;Day\n007;n/a;€5;13/01/2020\n1234567890123456789;5;$6;01/13/2020\n3;6;€7;02/03/2020";
  expect((await valuesOf(file, "dmy")).slice(1)).toEqual([
    ["007", "n/a", "€5", "13/01/2020"],
    ["1234567890123456789", 5, "$6", "01/13/2020"],
    ["3", 6, "€7", "02/03/2020"],
  ]);
});

test.each([
  ["", /empty/],
  ["Id,Amount\nA,5\nB,1,200\nC,7", /Row 3 has 3 fields and the header has 2/],
  ['Id,Amount\nA,5\n"B,6\nC,7', /Line 3 has a quotation mark/],
  ["<html><table>", /neither a text listing/],
  [[0xd0, 0xcf, 0x11, 0xe0, 0, 0], /\.xls workbook, or has a password/],
  ["PK\x03\x04 and no more", /damaged/],
  ["1;".repeat(3000), /limits/],
])("refuses file %# with its cause", async (file, message) => {
  await expect(read(file)).rejects.toThrow(message);
});

test("reads back any amounts, in any of the usual conventions", async () => {
  const amounts = fc.array(fc.integer({ min: 1, max: 1e11 }), { minLength: 1, maxLength: 20 });
  const locale = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN");
  await fc.assert(
    fc.asyncProperty(amounts, locale, fc.constantFrom(";", "\t", ","), async (cents, locale, delimiter) => {
      const shown = cents.map((amount) => (amount / 100).toLocaleString(locale, { minimumFractionDigits: 2 }));
      const lines = shown.map((text, i) => i + delimiter + (text.includes(delimiter) ? `"${text}"` : text));
      const values = await valuesOf([`Id${delimiter}Amount`, ...lines].join("\n"));
      expect(values.slice(1)).toEqual(cents.map((amount, i) => [i, amount / 100]));
    }),
  );
});

test.each([false, true])("reads an .xlsx file and drops no error cell (1904 dates: %s)", async (date1904) => {
  const day = (address, date) => `<c r="${address}" s="1"><v>${date - (date1904 ? 1462 : 0)}</v></c>`;
  const rows = [
    textCell("A1", "Date") + textCell("B1", "Amount"),
    `${day("A2", JAN_15)}<c r="B2"><f>2*3</f><v>6</v></c>`,
    `${day("A3", FEB_3 + 0.5)}<c r="B3" t="e"><f>1/0</f><v>#DIV/0!</v></c>`,
    `<c r="A4" s="1"/><c r="B4"><f>2*4</f></c>`,
    textCell("A5", "=1+1") + textCell("B5", "1,200"),
  ];
  expect(await valuesOf(xlsxListing(rows, { date1904 }))).toEqual([
    ["Date", "Amount"],
    [JAN_15, 6],
    [FEB_3 + 0.5, "#DIV/0!"],
    [null, "#N/A"],
    ["=1+1", "1,200"],
  ]);
});

test("reads a lone dash as nil among amounts, as no date among dates, and as text among texts", async () => {
  const file = "Day;Paid;Cause\n2020-01-15;€ 5;fire\n-;€ -;-\n2020-02-03;–;hail";
  expect((await valuesOf(file)).slice(1)).toEqual([
    [JAN_15, 5, "fire"],
    [null, 0, "-"],
    [FEB_3, 0, "hail"],
  ]);
  const rows = [textCell("A1", "Paid"), '<c r="A2"><v>6</v></c>', textCell("A3", "-")];
  expect(await valuesOf(xlsxListing(rows))).toEqual([["Paid"], [6], [0]]);
});

test("shows amounts with thousands separators, and years and claim numbers without", async () => {
  const file = 'LossYear,Claim no,Netto,Paid,Brutto\n2019,10234,"1,250,000",48000,1234.5\n2020,10235,900,7,8';
  const [listing] = await readListings(Buffer.from(file));
  expect(columnLayouts(listing).map(({ format }) => format)).toEqual([
    undefined,
    undefined,
    "#,##0",
    "#,##0",
    "#,##0.00",
  ]);
});

test("keeps the format of a number in an .xlsx file", async () => {
  const [{ rows }] = await readListings(xlsxListing(['<c r="A1" s="2"><v>48000</v></c><c r="B1"><v>2019</v></c>']));
  expect(rows).toEqual([[{ value: 48_000, format: "#,##0" }, { value: 2019 }]]);
});

test("reads years and months of two digits as numbers", async () => {
  expect((await valuesOf("Year;Month\n99;12\n00;05")).slice(1)).toEqual([
    [99, 12],
    [0, 5],
  ]);
});
