// The headers of a quote sheet.
import type { Treaty } from "../core/treaties/treaty";
import { modelNamed } from "../notation/models";
import { looksLikeSlip } from "../notation/slip";
import { parseMoneyText } from "../notation/money";
import { isUnitText } from "./header-text";
import { show } from "./range";
import { isUnfilled } from "./table-cells";
import type { Columns, SheetColumn } from "./table-columns";

const NAMES = [
  ...["cover", "attachment", "limit", "programme", "name", "lines", "share", "aad", "aal", "reinstatements"],
  ...["premium", "rol", "rate", "subject_premium", "commission", "profit_commission", "margin", "corridor"],
  ...["per", "event_limit", "alae", "index_clause"],
] as const;

export type TreatyColumn = (typeof NAMES)[number];

const SUBJECT_PREMIUMS = ["subject premium", "gnpi", "egnpi", "gnepi", "epi", "spi", "subject premium income"];

/** The broker's own workings and dates, which change nothing that the cedant pays or recovers. */
export const WORKINGS =
  /^(brokerage|(modell?ed )?(expected loss|el|loss on line|lol)|multiple|payback( period| years)?|(quote )?date|inception|expiry)$/;

const DEPOSIT = /^(mdp|mindep|(min(imum)? (and )?)?deposit|min(imum)?)( premium)?$/;

export const TREATY_COLUMNS: Columns<TreatyColumn> = {
  required: [],
  optional: NAMES,
  offer: `Its columns are cover (or attachment and limit), and if wanted ${NAMES.slice(3).join(", ")}, notes.`,
  spellings: {
    cover: ["covers", "contract", "contracts", "coverage"],
    attachment: [
      ...["retention", "deductible", "xs", "excess", "priority", "attachment point", "excess point", "excess of"],
      ...["xs of", "layer attachment", "layer retention"],
    ],
    limit: ["layer limit", "cover limit", "limit of cover", "limit per risk", "limit each loss"],
    programme: ["program", "option", "structure"],
    name: ["treaty", "treaty name", "layer name"],
    lines: ["line", "class", "classes", "lines of business", "line of business", "lob"],
    share: ["placed", "share placed", "placed share", "placement", "order"],
    aad: ["annual aggregate deductible", "aggregate deductible", "annual deductible", "agg deductible"],
    aal: ["annual aggregate limit", "aggregate limit", "annual limit", "agg limit"],
    reinstatements: [
      "reinstatement",
      "reinst",
      "reinsts",
      "reinstatement terms",
      "no of reinstatements",
      "number of reinstatements",
      "reinstatement provisions",
    ],
    premium: [
      ...["premiums", "quote", "quotes", "quoted premium", "price", "reinsurance premium", "flat premium"],
      ...["annual premium", "ceded premium", "ri premium", "layer premium", "xl premium"],
    ],
    rol: ["rate on line", "quoted rol", "rol quoted", "quote rol", "price rol"],
    rate: ["premium rate", "adjustable rate", "adjustment rate", "adj rate", "rate on premium"].concat(
      SUBJECT_PREMIUMS.flatMap((base) => [
        ...["rate on", "rate of", "rate", "adjustable rate on", "premium rate on", "of"].map((words) => words + base),
        `${base} rate`,
      ]),
    ),
    subject_premium: [...SUBJECT_PREMIUMS, ...SUBJECT_PREMIUMS.map((base) => `estimated ${base}`)],
    commission: ["ceding commission"],
    margin: ["management expenses", "reinsurer's expenses"],
    corridor: ["loss corridor"],
    per: ["per risk or event", "risk or event"],
    event_limit: ["event", "occurrence"].flatMap((each) => [
      ...[`${each} limit`, `per ${each} limit`, `limit per ${each}`, `limit each ${each}`, `loss ${each} limit`],
      `${each} cap`,
    ]),
    alae: ["alae", "lae", "expense", "expenses"]
      .flatMap((each) => [`${each} treatment`, `${each} basis`, `treatment of ${each}`])
      .concat("lae", "allocated expenses", "loss adjustment expenses", "claims expenses"),
    index_clause: ["index", "indexation", "indexation clause", "stability clause", "stabilisation clause"],
  },
  money: ["cover", "attachment", "limit", "aad", "aal", "premium", "subject_premium", "event_limit"],
  ratios: { share: 1, rol: 1, rate: 1, commission: 1, profit_commission: 1, margin: 1 },
  labels:
    /^(layer( no| number)?|no|nr|number|ref(erence)?|id|(lead )?(reinsurer|market)s?|lead(er)?|broker|rating|description)$/,
  unused: new RegExp(`${WORKINGS.source}|${DEPOSIT.source}|^status$`),
  refused: [
    [
      /^basis$|\b(event|occurrence)\b/,
      "but a cover for each event has event in a column per, and a per-risk cover's cap for each event goes under event_limit.",
    ],
    [/\ba?lae\b/, "but the treatment of expenses goes under alae, as included, pro rata or excluded."],
    [/\b(index|indexation|stability)\b/, "but an index clause goes under index_clause, written like full(4%)."],
    [
      /\b(our|your|signed|written|placed|at|for|reinsurer s) (share|line)\b|^premium (placed|share)/,
      "but terms and premiums are for 100%. Give them so, and the part that is placed under share.",
    ],
    [
      /\breinst\w* (premium|rate|cost|price)/,
      "but their price goes with their number. Write both under reinstatements, as 2@100%.",
    ],
    [/\b(exhaustion|top|upper)\b/, "but a layer is given by its attachment and its width. Give the width as limit."],
  ],
  interpret,
};

/** Whether a cell is meant as a contract, even a mistyped one. */
export function isContractText(cell: unknown): boolean {
  if (typeof cell !== "string") return false;
  if (looksLikeSlip(cell)) return true;
  const [, name, inside] = /^\s*(\w+)\s*\((.*)/.exec(cell) ?? [];
  if (name === undefined || isUnitText(`(${inside}`)) return false;
  return modelNamed(name.toLowerCase())?.kind === "contract" || /[1-9]/.test(inside.replace(/100 ?%|^20\d\d\)/, ""));
}

const isAmount = (cell: unknown): boolean =>
  typeof cell === "number" || isUnfilled(cell) || /^unl\w*\.?$/i.test(String(cell)) || !!parseMoneyText(String(cell));

/** A kind of treaty that says no more than its cover does. */
const PLAIN_KIND = /^((per )?risk )?(xo?l|excess of loss|per risk|q\/?s|quota share)$/i;

const PER_RISK = /^((per|each|any one) )?(risk|claim)$/i;
const PER_EVENT = /^((per|each|any one) )?((loss )?occurrence|event|cat(astrophe)?)( (xo?l|excess of loss))?$/i;

/** What an entry under `per` says, if anything. */
export function perOf(cell: unknown): Treaty["per"] {
  const text = String(cell).trim().replaceAll("-", " ");
  if (PER_EVENT.test(text)) return "event";
  return PER_RISK.test(text) || PLAIN_KIND.test(text) ? "risk" : undefined;
}

function interpret(columns: readonly SheetColumn<TreatyColumn>[]): void {
  const taken = (name: TreatyColumn): SheetColumn<TreatyColumn> | undefined =>
    columns.find(({ column }) => column === name);
  // On the Continent, "Cover" beside "Priority" is the limit.
  const cover = taken("cover");
  if (cover && taken("attachment") && !taken("limit") && cover.filled().every(isAmount)) cover.column = "limit";
  if (!cover && !(taken("attachment") && taken("limit"))) {
    const holder = columns.find(({ filled }) => filled().some(isContractText));
    if (holder && holder.column !== "notes") Object.assign(holder, { column: "cover", remark: undefined });
  }
  for (const each of columns.filter(({ column }) => !column)) {
    const cells = each.filled();
    if (DEPOSIT.test(each.text) && !(taken("premium") ?? taken("rol") ?? taken("rate")))
      Object.assign(each, { column: "premium", note: `${show(each.header)} was taken for the year's whole premium.` });
    if (each.text === "layer" && !taken("name") && cells.some((cell) => typeof cell === "string")) each.column = "name";
    if (!/^(type|basis)$/.test(each.text)) continue;
    if (cells.every((cell) => perOf(cell) === "risk")) each.column = "notes";
    else if (cells.every(perOf) && !taken("per")) each.column = "per";
  }
}
