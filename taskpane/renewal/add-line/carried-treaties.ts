// Last year's layers and the quotes of the quick advice, as rows of the renewal's quotes and in its money.
import { counted } from "../../../src/wording/amounts";
import { Failure } from "../../calculation/evaluate";
import { areaOf, valueOf, type Area } from "../../calculation/expression";
import { textOf } from "../../calculation/formats";
import type { Inputs } from "../../calculation/inputs";
import { visible, type Rows } from "../../form/fields";
import { FIELDS } from "../../views/advice/fields";
import { expiringName } from "../copy";
import type { Treaty } from "../edit";
import { isSameName } from "../table";
import type { Advice, Carried, Line } from "./carried";
import { ofTreaties, ownLines } from "./held";
import { codeOf } from "./money";

/** The advice's fields that hold its layers and its quotes in ranges. */
export const RANGE_FIELDS = FIELDS.filter(({ key }) => key === "layerRange" || key === "quoteRange");

/** An exchange rate is cut to these digits for the covers, so that they can be written out and still meet in a tower. */
const DIGITS_OF_SCALE = 6;

/** The table in whichever of these fields is in use, if it holds anything. */
function tableIn({ values, ranges }: Advice, ...keys: string[]): Area | undefined {
  const field = visible(FIELDS, values).find(({ key }) => keys.includes(key));
  if (field?.kind === "rows") {
    const rows = (values[field.key] as Rows).filter((row) => row.some((entry) => entry !== ""));
    const header = field.columns.map(({ key }) => key);
    return rows.length > 0 ? areaOf({ address: `${field.label}!A1`, values: [header, ...rows] }) : undefined;
  }
  const range = field && ranges[field.key];
  if (typeof range === "string") throw new Failure({ message: `${field?.label}: ${range}` });
  return range && areaOf(range);
}

async function readTables(
  { name, source, money }: Line,
  advice: Advice,
): Promise<Record<"layers" | "quotes", Treaty[]>> {
  // The reader of treaties brings the parser of models with it, which the pane otherwise does without.
  const { readBrokersTable, readOffers } = await import(/* webpackChunkName: "brokers-table" */ "./carried-quotes");
  const scale = Number(Number(valueOf(money.scale)).toPrecision(DIGITS_OF_SCALE));
  const size = { claim: Number(valueOf(source.largest[1])), year: Number(valueOf(source.mean)) };
  const { subjectPremium } = advice.values;
  const onLine = ({ currency, ...treaty }: Treaty): Treaty => {
    if (currency && money.currency && codeOf(currency) !== money.currency) {
      const message = `The advice’s covers are in ${codeOf(currency)}, but its listing is taken to be in ${money.currency}. Correct the one that is wrong.`;
      throw new Failure({ field: "currency", message });
    }
    const needsSubject = treaty.rate && !treaty.subject_premium && typeof subjectPremium === "number";
    return { ...treaty, lines: name, ...(needsSubject && { subject_premium: subjectPremium * scale }) };
  };
  const layers = tableIn(advice, "layers", "layerRange");
  const quotes = tableIn(advice, "quotes", "quoteRange");
  return {
    layers: layers ? readBrokersTable(layers, { size, scale }).treaties.map(onLine) : [],
    quotes: quotes ? readOffers(quotes, { size, scale }).treaties.map(onLine) : [],
  };
}

export async function carryTreaties(
  { renewal }: Inputs,
  line: Line,
  advice: Advice,
): Promise<Omit<Carried, "assumptions">> {
  const { layers, quotes } = await readTables(line, advice);
  const expiring = expiringName(renewal);
  const held = ofTreaties(renewal, "programme");
  const hasOtherLines = ownLines(renewal).length > 0;
  const taken = [expiring, "gross", ...held];
  const nameOf = ({ programme, name, cover = "" }: Treaty): string => {
    const isShared = quotes.filter((other) => other.programme === programme).length > 1;
    const own = (isShared ? undefined : programme) ?? name ?? textOf(cover, "plain");
    const wanted = hasOtherLines ? `${line.name}: ${own}` : String(own);
    let free = wanted;
    for (let number = 2; taken.some((each) => isSameName(each, free)); number++) free = `${wanted} (${number})`;
    taken.push(free);
    return free;
  };

  const remarks: string[] = [];
  if (layers.length > 0) {
    const place = held.some((each) => isSameName(each, expiring)) ? "added to the programme" : "the programme";
    remarks.push(
      `Last year’s ${layers.length > 1 ? `${layers.length} layers are` : "layer is"} ${place} “${expiring}”.`,
    );
  }
  if (quotes.length > 0)
    remarks.push(`${counted(quotes.length, "quote becomes a programme", "quotes become a programme each")}.`);
  if (quotes.length > 0 && hasOtherLines)
    remarks.push("A quote covers only this line, so add the other lines’ covers to its programme on Quotes.");
  if (remarks.length > 0 && valueOf(line.money.scale) !== 1)
    remarks.push("Their amounts are converted as the line’s are.");
  return {
    treaties: [
      ...layers.map((treaty) => ({ ...treaty, programme: expiring })),
      ...quotes.map((treaty) => ({ ...treaty, programme: nameOf(treaty) })),
    ],
    remarks,
  };
}
