import fc from "fast-check";
import { localDates } from "../../taskpane/calculation/dates";
import { inputsFor } from "../../taskpane/report/inputs";
import { describeInBrowser } from "../support/browser";
import { sampleOf } from "../support/long";
import { eventually } from "../support/workbook";
import { drivePane } from "./driver";

/** The third of April 2020 in figures and in words, and the pattern of a date. */
const LOCALES = [
  ["en-GB", "03/04/2020", "3 April 2020", "dd/mm/yyyy"],
  ["en-US", "04/03/2020", "April 3, 2020", "mm/dd/yyyy"],
  ["de-DE", "03.04.2020", "3. April 2020", "dd.mm.yyyy"],
];

test.each(LOCALES)("%s shows and reads a date in its own order", (locale, figures, words, pattern) => {
  const dates = localDates(locale);
  expect([dates.show(43924), dates.write("2020-04-03"), dates.pattern]).toEqual([figures, figures, pattern]);
  expect(dates.spell("2020-04-03")).toBe(words);
  const short = figures.replace("2020", "20").replace(/\b0/g, "");
  for (const typed of [figures, short, words, "2020-04-03"]) expect(dates.read(typed)).toBe("2020-04-03");
  expect(dates.read(`${figures} 2:30 pm`)).toBe("2020-04-03 2:30 pm");
  for (const typed of ["31/12/2020", "12/31/2020"]) expect(dates.read(typed)).toBe("2020-12-31");
  for (const other of ["", "2020", "31/02/2020", "03/04", "=Sheet1!A1"]) expect(dates.read(other)).toBe(other);
  // Text that was saved as it was typed may have been meant in any order.
  expect([dates.write("05/06/2020"), dates.spell("05/06/2020")]).toEqual(["05/06/2020", undefined]);
});

test.each(["en-GB", "en-US", "de-DE", "fr-CH", "nl", "sv", "ja", "ko", "hu", "bg", "th", "ar-EG", "fa", "ky"])(
  "whatever date %s shows is read back as that date",
  (locale) => {
    const dates = localDates(locale);
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 30_000 }), (days) => {
        const saved = new Date(days * 86_400_000).toISOString().slice(0, 10);
        expect(dates.read(dates.write(saved))).toBe(saved);
      }),
    );
  },
);

test.each([
  ["dd/MM/yyyy", "03/04/2020"],
  ["d.M.yyyy", "03.04.2020"],
  ["yyyy-MM-dd", "2020-04-03"],
  ["TT.MM.JJJJ", "04/03/2020"],
])("beside an Excel with American menus and the dates %s, the third of April is %s", (pattern, figures) => {
  const dates = localDates("en-US", pattern);
  expect([dates.show(43924), dates.read(figures), dates.spell("2020-04-03")]).toEqual([
    figures,
    "2020-04-03",
    "April 3, 2020",
  ]);
});

test("where the year comes first, so does a year of two digits", () => {
  for (const typed of ["20/04/03", "20/4/3", "20.04.03", "20-04-03"])
    expect(localDates("ja").read(typed)).toBe("2020-04-03");
});

test("a report writes a date's month in words, since its reader's locale is unknown", () => {
  const { pairs } = inputsFor([{ kind: "text", key: "from", label: "From", isDate: true }], { from: "2020-04-03" });
  expect(pairs).toEqual([["From", localDates().spell("2020-04-03")]]);
});

describeInBrowser("dates in the pane", (session) => {
  test.each(sampleOf(LOCALES, 0.3))("follow %s, and are saved alike in all", async (locale, figures, words) => {
    const user = await drivePane(session, "excel", { locale, view: "examples" });
    const claims = Array.from({ length: 30 }, (_, i) => [43925 + 23 * i, 1000 + ((i * 7919) % 5000)]);
    await user.set("A1", [["Date", "Amount"], [43924, 9000], ...claims]);
    await user.show("claims");
    await user.pick("B5", "Listing");
    await user.pane.getByRole("table", { name: "The largest claims, as read" }).getByText(figures).waitFor();
    await user.pane.getByText("More options").click();
    await user.fill({ "Observed from": figures.replace(/\b0/g, "") });
    expect(await user.field("Observed from").inputValue()).toBe(figures);
    await user.pane.getByText(words, { exact: true }).waitFor();
    await user.calculated();
    expect(await user.pane.locator("dt:text-is('Observed from') + dd").textContent()).toBe(figures);
    await eventually(async () => expect(JSON.parse(await user.settings()).inputs.claims.from).toBe("2020-04-03"));
    await user.close();
  });
});
