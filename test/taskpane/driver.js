// Uses the pane as a person does, by roles and labels, and sets what it shows against the cells of a sheet.
import { modelForPeople } from "../../src/notation/for-people";
import { openPane } from "../support/hosts";
import { PATIENCE } from "../support/session";
import { eventually } from "../support/workbook";

const WHOLE_INSERT = "A1:AV620";

export async function drivePane(session, host, options) {
  return driverOf(await openPane(session, host, options));
}

export function driverOf(book) {
  const { pane } = book;
  const actions = pane.locator("section[aria-label=Actions]");
  const field = (label) => pane.getByLabel(label, { exact: true });
  const press = (name) => pane.getByRole("button", { name, exact: true }).click();
  const status = (text) => actions.getByRole("status").filter({ hasText: text }).waitFor({ timeout: PATIENCE });

  return {
    ...book,
    field,
    press,
    status,
    show: (view) => field("View").selectOption(view),
    calculated: () => status(/^Calculated\.$/),
    pick: async (address, label) => (await book.select(address), press(`Use the selected cells for ${label}`)),

    async fill(entries) {
      for (const [label, value] of Object.entries(entries)) {
        const isList = await field(label).evaluate((element) => element.tagName === "SELECT");
        await (isList ? field(label).selectOption(value) : field(label).fill(value));
        await field(label).blur();
      }
    },

    /** The text that a screen reader gives after a field's name, once the field is marked as invalid. */
    async errorAt(input) {
      await input.and(pane.locator("[aria-invalid=true]")).waitFor();
      return input.evaluate(
        (element) => document.getElementById(element.getAttribute("aria-describedby").split(" ")[0]).textContent,
      );
    },

    /** It waits for the whole calculation, unless `isEarly`. */
    async insert(button = "Insert as new sheet", { isEarly = false } = {}) {
      if (!isEarly) await actions.locator("span[role=status]", { hasNotText: /…$/ }).waitFor();
      await actions.getByRole("button", { name: button, exact: true }).click();
      await status(/^Inserted/);
    },

    /** Every figure and table of the results, with those behind the charts. */
    async shown() {
      const results = pane.locator("section[aria-label=Results]");
      const answer = await pane.locator("section[aria-label=Answer] :is(p, li)").allTextContents();
      const count = await results.evaluate((element) => {
        const lists = [...element.querySelectorAll("figure details")];
        lists.forEach((details) => (details.open = true));
        return lists.length;
      });
      if (count > 0)
        await results
          .locator("figure table")
          .nth(count - 1)
          .waitFor();
      return { answer, ...(await results.evaluate(readResults)) };
    },

    /** Waits for the active sheet to hold all that the pane shows, and no error. */
    async expectSheetToAgree() {
      const shown = await this.shown();
      await eventually(async () => expect(disagreements(shown, await book.read(WHOLE_INSERT))).toEqual([]));
      return shown;
    },

    /** The address beside a label in the first column. */
    async cellLabelled(label) {
      return `B${(await book.read("A1:A100")).findIndex(([cell]) => cell === label) + 1}`;
    },
  };
}

function readResults(results) {
  const all = (parent, selector) => [...parent.querySelectorAll(selector)];
  const valueOf = ({ value }) => (value !== "" && Number.isFinite(Number(value)) ? Number(value) : value);
  const terms = (list) =>
    all(list, ":scope > div").map((each) => [each.firstChild.textContent, valueOf(each.querySelector("data"))]);
  return {
    figures: all(results, ":scope > dl").flatMap(terms),
    cards: all(results, "li:has(dl)").map((card) => all(card, "data").map(valueOf)),
    tables: all(results, "table").map((table) => ({
      title: table.ariaLabel,
      heads: all(table, "thead th").map((head) => head.textContent),
      rows: all(table, "tbody tr").map((row) => all(row, "data").map(valueOf)),
    })),
    charts: all(results, "figcaption").map((caption) => caption.textContent),
    legends: all(results, "figure > ul > li").map((key) => key.textContent),
    /** The titles of the figures that a sheet has no chart for. */
    drawings: all(results, "figure:has(svg[role=img], .contours) figcaption").map((caption) => caption.textContent),
  };
}

/** The browser workbook passes numbers from cell to cell with 12 digits, and an optimum moves with its inputs. */
function same(shown, cell) {
  if (typeof shown === "number") return typeof cell === "number" && Math.abs(cell - shown) <= 1e-7 * Math.abs(shown);
  if (typeof cell === "number") return false;
  if (modelForPeople(String(shown)) === cell) return true;
  // Model text holds every digit of its parameters, so these are compared as numbers.
  const [ours, theirs] = [shown, cell ?? ""].map((text) => String(text).split(/(?<==)(\d[\d.]*)(?=[,)])/));
  return (
    ours.length === theirs.length &&
    ours.every((part, i) => (i % 2 ? same(Number(part), Number(theirs[i])) : part === theirs[i]))
  );
}

function disagreements({ answer, figures, cards, tables, drawings, legends }, cells) {
  const columns = cells[0].map((_, column) => cells.map((row) => row[column]));
  const everything = cells.flat().filter((cell) => cell !== null);
  const runsDown = (values) =>
    columns.some((column) => column.some((_, top) => values.every((value, i) => same(value, column[top + i]))));
  const holdsAll = (list) => (values) => values.every((value) => list.some((cell) => same(value, cell)));
  const words = columns[0].join(" ").replace(/\s+/g, " ");
  return [
    ...answer.filter((text) => !words.includes(text.replace(/\s+/g, " "))),
    ...everything.filter((cell) => /^#[A-Z]/.test(cell)).slice(0, 3),
    ...figures.filter(([label, value]) => !cells.some((row) => row[0] === label && same(value, row[1]))),
    ...cards.filter((card) => !cells.some((row) => holdsAll(row)(card))),
    ...tables.flatMap(({ title, heads, rows }) => {
      // These two list points that lie in several tables of the sheet. A point may go by its series' name.
      const isFound =
        heads[0] === "Point" || drawings.includes(title) ? holdsAll([...everything, ...legends]) : runsDown;
      return rows[0].flatMap((_, c) => (isFound(rows.map((row) => row[c])) ? [] : [`${title}: ${heads[c]}`]));
    }),
  ];
}
