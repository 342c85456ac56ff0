// The columns of a year-event loss table, as people head them and as Oasis (ORD and ktools) and Verisk do.
import { badInputAt, caught, Refusal } from "../../core/refusal";
import { readHeader } from "../header-text";
import { listOf } from "../listing/names";
import { findTable, isAmount, mostly, type Column, type ListingSheet } from "../listing/sheet";
import { namesAnAmount, says } from "../listing/vocabulary";
import { maybeEmpty, type Range } from "../range";
import { FIRST_YEAR, LAST_YEAR } from "../years";

const TRIAL = /^(trial|sim|simulation|iteration)(id|no|number)?$/;

/** For each role, its headers without spaces, from the surest to the least sure. */
const HEADERS = {
  year: [
    /^period(no|id|number)?$/,
    /^(sim(ulat(ed|ion))?|model(led)?|trial)(year|yr)(id|no|number)?$/,
    TRIAL,
    /^(year|yr)(id|no|num|number|index)?$/,
    /^((event|loss|accident|treaty)year|jahr|année)$/,
  ],
  weight: [/^(period|year|trial)?(weight|probability)$/],
  sample: [/^(sample(id|no)?|sidx)$/],
  sampleType: [/^sampletype$/],
  summary: [/^summary(id)?$/],
  perspective: [/^(financial|loss)?persp(ective)?(code|id|name)?$/],
  quantile: [/^(quantile|percentile)$/],
  catalogue: [/^catalog(ue)?(type)?(code)?$/],
  model: [/^model(code|id)?$/],
  analysis: [/^analysis(name|s?id)?$/],
  yearOfDate: [/^(occ)?year$/],
  line: [
    /^(lines?|lob|lineofbusiness)(name|code)?$/,
    /^(class(ofbusiness)?|segment|sparte|branche)$/,
    /^peril(name|code|setcode)?$/,
  ],
  event: [/^(event|occurrence|cat)(id|no|num|number|code|ref)$/, /^(event(name)?|occurrence)$/],
  claim: [/^claim(id|no|number|ref)$/],
  date: [/^(event|loss|occ)?date(id|ofloss)?$/],
  month: [/^(occ|event)?month$/],
  day: [/^(occ|event)?day(ofyear|id)?$/],
  hour: [/^(occ)?hour$/],
  minute: [/^(occ)?minute$/],
  alae: [/^(alae|lae|(allocated)?expenses?)$/],
  currency: [/^(currency(code)?|ccy)$/],
  amount: [
    /^((loss|claim)?amount|loss(es)?|eventloss|lossvalue)$/,
    /^(gross(mean)?(loss(es)?)?|gr|il|insuredloss)$/,
    /^(netof)?precat(net)?(mean)?loss$/,
    /^mean(loss)?$/,
    /^(groundup(mean)?(loss)?|gul?|guloss)$/,
  ],
} as const;

type Role = keyof typeof HEADERS;

export type YearColumns = { readonly [R in Role]?: Column } & { readonly year: Column; readonly amount: Column };

const keyOf = ({ name }: Column): string => readHeader(name).words.join("");

function columnFor({ columns }: ListingSheet, role: Role): Column | undefined {
  const filled = columns.filter((column) => column.sample.length > 0 || role === "year" || role === "amount");
  for (const pattern of HEADERS[role]) {
    const found = filled.find((column) => pattern.test(keyOf(column)));
    if (found) return found;
  }
  return undefined;
}

/** The column that says which line of business a loss is in. */
export const lineColumn = (sheet: ListingSheet): Column | undefined => columnFor(sheet, "line");

const PERSPECTIVE = /^(gul?|gr|il|ri|rl|ground[- ]?up|gross|net|ceded|retained)( loss)?$/i;

/** The column that says whose loss a row gives, by its header or by holding nothing but words such as Gross and Net. */
export function perspectiveColumn(sheet: ListingSheet): Column | undefined {
  const holdsPerspectives = ({ sample }: Column): boolean =>
    new Set(sample).size > 1 && sample.every((cell) => PERSPECTIVE.test(String(cell).trim()));
  return (
    columnFor(sheet, "perspective") ??
    sheet.columns.find((column) => holdsPerspectives(column) && column !== lineColumn(sheet))
  );
}

/** Whether a column's header says outright that it holds lines, unlike Peril or Class. */
export const isHeadedLine = (column: Column): boolean => HEADERS.line[0].test(keyOf(column));

/** Whether the table is laid out as Oasis writes it, with a row for each time that an event occurs. */
export const isFromOasis = ({ year, sample, sampleType, summary }: YearColumns): boolean =>
  HEADERS.year[0].test(keyOf(year)) && (sample ?? sampleType ?? summary) !== undefined;

/** Whether the amounts are each event's mean, without the spread about it. */
export const holdsMeans = ({ amount }: YearColumns): boolean => /mean/.test(keyOf(amount));

export const isCalendarYear = (year: number): boolean => year >= FIRST_YEAR && year <= LAST_YEAR;

/** Whether a number could be a month such as 202003. */
const isMonth = (period: number): boolean => isCalendarYear(Math.floor(period / 100)) && period % 100 <= 12;

/** The number in a text such as "17", "Year 17" or "10,000". */
export const yearInText = (text: string): number =>
  Number(text.replace(/^\s*year|[,.'\s](?=\d{3}\b)/gi, "").trim() || NaN);

function isModelYear(cell: unknown): boolean {
  const year = yearInText(String(cell));
  return Number.isInteger(year) && !isCalendarYear(year) && !isMonth(year);
}

/** The columns of a table of years, and whether they are a model's. It is undefined for a listing. */
export function findYearColumns(sheet: ListingSheet): { columns: YearColumns; isModel: boolean } | undefined {
  const roles = (Object.keys(HEADERS) as Role[]).map((role) => [role, columnFor(sheet, role)] as const);
  const found: Partial<Record<Role, Column>> = Object.fromEntries(roles.filter(([, column]) => column));
  found.perspective = perspectiveColumn(sheet);
  const { year } = found;
  if (!year) return undefined;
  if (found.yearOfDate === year || !found.month) delete found.yearOfDate;
  const isVendors = (found.weight ?? found.sample ?? found.sampleType ?? found.catalogue) !== undefined;
  const isModel =
    mostly(year, isModelYear) || (sheet.range[sheet.first]?.[year.index] === 0 && year.sample.length === 0)
      ? isVendors || !hasShortYears(sheet, year)
      : isVendors && /^(period|yearid|sim|trial)/.test(keyOf(year));
  if (!isModel && !isPlain(sheet, found)) return undefined;
  // In the older files of Oasis, the kind of sample is headed "type".
  if (keyOf(year) === "periodno") found.sampleType ??= sheet.columns.find((column) => keyOf(column) === "type");
  refuseLongTrials(sheet, year);
  const amount = found.amount ?? soleAmount(sheet, Object.values(found));
  refuseSecond(sheet, [year, amount]);
  return { columns: { ...found, year, amount }, isModel };
}

/** A trial is one year, unless another column counts the years within it. */
function refuseLongTrials(sheet: ListingSheet, trial: Column): void {
  const within = sheet.columns.find((column) => keyOf(column) === "year" && new Set(column.sample).size > 1);
  if (!within || !TRIAL.test(keyOf(trial))) return;
  throw badInputAt(
    sheet.place(sheet.first - 1, within),
    `gives several years beside ${trial.name}, so it is not known which column numbers the years. Keep one column that gives each simulated year its own number.`,
  );
}

/** Whether years such as 19 and 20 stand in a loss run, where they mean 2019 and 2020. */
function hasShortYears({ columns }: ListingSheet, year: Column): boolean {
  const isOfLossRun = (column: Column): boolean =>
    says(column, "valuation", "incurred", "paid", "outstanding", "reported");
  return year.sample.every((cell) => Number(cell) < 100) && columns.some(isOfLossRun);
}

/** Whether a listing is no more than a year and an amount on every row, with perhaps a line, an event and expenses. */
function isPlain(sheet: ListingSheet, { year, amount, line, event, alae, weight }: Partial<YearColumns>): boolean {
  if (!year || !amount || sheet.first !== 1) return false;
  const known = [year, amount, line, event, alae, weight];
  if (!sheet.columns.every((column) => known.includes(column))) return false;
  const isFilledIn = (cells: readonly unknown[]): boolean =>
    Number.isInteger(cells[year.index]) &&
    isCalendarYear(cells[year.index] as number) &&
    typeof cells[amount.index] === "number" &&
    (cells[amount.index] as number) >= 0;
  return sheet.range.every((cells, row) => row === 0 || isFilledIn(cells) || cells.every(maybeEmpty));
}

/** The other columns that could have been the amount, such as another perspective. */
export function rivalAmounts({ columns }: ListingSheet, used: readonly (Column | undefined)[]): Column[] {
  const isStatistic = (column: Column): boolean => /^sd|sd$|std|deviation|max|chance|exposure/.test(keyOf(column));
  return columns.filter(
    (column) =>
      !used.includes(column) &&
      mostly(column, isAmount) &&
      (namesAnAmount(column) || HEADERS.amount.some((pattern) => pattern.test(keyOf(column)))) &&
      !says(column, "identifier", "notAnAmount") &&
      !isStatistic(column),
  );
}

function soleAmount(sheet: ListingSheet, used: readonly (Column | undefined)[]): Column {
  const named = rivalAmounts(sheet, used);
  const figures = sheet.columns.filter(
    (column) =>
      !used.includes(column) && mostly(column, isAmount) && !says(column, "identifier", "notAnAmount", "year"),
  );
  const candidates = named.length > 0 ? named : figures;
  if (candidates.length === 1) return candidates[0];
  throw badInputAt(
    sheet.place(0, sheet.columns[0]).argument,
    candidates.length === 0
      ? "has no column of losses. Add one, and head it amount."
      : `has several columns that could be the losses: ${listOf(candidates)}. Head one of them amount.`,
  );
}

function refuseSecond(sheet: ListingSheet, used: readonly Column[]): void {
  for (const column of used) {
    const second = sheet.columns.find((other) => other !== column && other.words === column.words);
    if (second)
      throw badInputAt(
        sheet.place(sheet.first - 1, second),
        "is a second column with this header. Remove one of them.",
      );
  }
}

/** The header and the first rows are enough to tell what kind of table it is. */
const ROWS_TO_TELL = 300;

/** Whether a catastrophe model's table gives each loss a year, and not each event a rate. */
export function isYearTable(range: Range): boolean {
  const sheet = caught(() => findTable(range.slice(0, ROWS_TO_TELL), "losses"));
  if (sheet instanceof Refusal || !columnFor(sheet, "year")) return false;
  return !sheet.columns.some(({ words }) => /\b(rate|freq|frequency|lambda)\b/.test(words));
}
