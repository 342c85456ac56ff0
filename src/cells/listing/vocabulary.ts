// The words by which brokers head the columns of a listing, in English, German, French, Spanish, Italian and Dutch.
import { currencyNamed } from "../header-text";

/** Words that database exports join to others, as in LOSSDATE. */
const RUN_TOGETHER =
  /((?<!up|vali|candi|man)date(?!d)|year(?![sl])|amount(?!s)|incurred|deductible(?!s)|(?<=claim|loss)(?:size|cost|amt|no\b|id\b))/g;

/** A header in lower case without accents, split into words at capitals, digits and punctuation: "claim cost 2007". */
export function wordsOf(header: string): string {
  return header
    .slice(0, 200)
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/\bo\/s\b/gi, "outstanding")
    .replace(/\bd[./]o[./]l\b/gi, "dol")
    .replace(/(\p{Ll})(\p{Lu})|(\p{L})(\d)/gu, "$1$3 $2$4")
    .toLowerCase()
    .replace(RUN_TOGETHER, " $1 ")
    .replace(/100 ?%/g, " ")
    .replace(/#|n°/g, " no ")
    .replace(/%/g, " percent ")
    .replace(/(\p{Sc})/gu, " $1 ")
    .replace(/[^\p{L}\p{N}\p{Sc}]+/gu, " ")
    .trim();
}

const anyOf = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})(?= |$)`);

export const WORDS = {
  date: anyOf(
    "dates?|dt|dol|doi|day|when|occurred|occurrence|reported|notified|landfall|\\w*datum|\\w*tag|fecha|data|survenance",
  ),
  year: anyOf("years?|yr|[auyp]y|uwy|yoa|\\w*jahr|annee|exercice|ano|anno|\\w*jaar"),
  /** The time of the loss itself, and times that may be far from it. */
  ofLoss: anyOf(
    "loss|dol|doi|injury|ay|accident|occur\\w*|event|incident|first|start|schaden\\w*|survenance|sinistre|siniestro",
  ),
  ofOtherEvent: anyOf(
    "report\\w*|notif\\w*|advi[sc]\\w*|paid|payment|clos\\w*|settle\\w*|open\\w*|last|end|inception|expiry|policy|" +
      "cover|eff|effective|entry|entered|created|" +
      "underwriting|uw|uy|uwy|py|yoa|treaty|melde\\w*|zeichnungs\\w*|declaration",
  ),
  /** Dates that say nothing of when the claim happened. */
  notOfClaim: anyOf("valu\\w*|evaluation|as (?:at|of)|birth|dob|hired?|built|construction|development|dev|stichtag"),
  valuation: anyOf(
    "e?valu(?:ations?|ated|ed)|e?val|as ?(?:at|of)|development|dev|maturity|lag|snapshot|stichtag|stand|bewertung\\w*|" +
      "abwicklung\\w*|arrete|inventaire|valoracion",
  ),
  reported: anyOf("report\\w*|rep|notif\\w*|advi[sc]\\w*|melde\\w*|declaration"),
  /** Words for an amount that is a change, and for the time or the number of such a change. */
  movement: anyOf("movements?|changes?|incremental|increments?|transactions?|trans|txn|in (?:the )?(?:year|period)"),
  /** Words for what was paid or reserved before the period of the report, and within it. */
  earlier: anyOf("prior|previous(?:ly)?|last (?:year|quarter|month)|brought forward"),
  thisPeriod: anyOf("(?:this|current|in(?: the)?) (?:year|quarter|month|period)|ytd|mtd"),
  payment: anyOf("payments?|pay|pmt|che(?:ck|que)|instalments?|\\w*zahlung\\w*|paiement|reglement|pago"),
  cumulative: anyOf("cum\\w*|to date|itd|kumul\\w*"),
  /** What tells the parts of one claim apart. */
  partOfClaim: anyOf(
    "claimants?|payee|party|victim|injured|cover|coverage|section|suffix|feature|component|heads?|sub ?claim|" +
      "(?:loss|damage|injury|cost|payment) type|anspruchsteller|geschadigter?|garantie",
  ),
  /** Heads of damage, whose amounts add up to the claim. */
  head: anyOf(
    "indemnity|indem|ind|medical|med|bi|pd|bodily|injury|property|material|buildings?|contents|interruption|" +
      "personen\\w*|sach\\w*|corporel\\w*|materiel\\w*",
  ),
  total: anyOf("total|tot|gesamt\\w*|totale|totaal"),
  event: anyOf("events?|cat|catastrophe|occurrence|pcs|kumul|ereignis\\w*|evenement"),
  /** Words for amounts that were brought to the prices of some year. */
  indexed: anyOf("indexed|inflated|trended|as ?if|norm\\w*|prices?|real|adj(?!uster)\\w*|revalued"),
  currency: anyOf("currency|ccy|curr?|devise|monnaie|wahrung|waehrung|moneda|valuta"),
  original: anyOf("orig\\w*|local"),
  deductible: anyOf(
    "deduct(?:[ia]bles?)?|ded|dedn|policy excess|sir|franchise|selbstbehalt|franquicia|franchigia|eigen risico",
  ),
  limit: anyOf("limits?|limite|deckungssumme|plafond"),
  /** Limits that do not cap one claim from the ground up. */
  otherLimit: anyOf("agg\\w*|annual|treaty|layer|reinsurance|ri|xl|xol"),
  censored: anyOf("censored|censor|capped|at limit|limit (?:reached|hit)"),
  /** Words that make a header an amount although it mentions a deductible or a limit. */
  relation: anyOf("of|before|after|net|gross|incl\\w*|excl\\w*|above|to"),
  identifier: anyOf("no|nr|nbr|num|number|identifier|ucr|numero|\\w*nummer|ref|reference|id|code|key"),
  ofClaim: anyOf("claim|clm|cl|ucr|loss|file|case|dossier|schaden\\w*|sinistre|siniestro|sinistro|schade\\w*"),
  /** Things that have numbers of their own, and may have several claims. */
  ofOtherThing: anyOf(
    "polic\\w*|pol|contract|treaty|insured|client|customer|member|risk|vehicle|broker|agent|branch|class|line|lob|" +
      "cause|peril|type|status|zip|post\\w*|country|state|region|company|group|account|vertrag\\w*",
  ),
  notAnAmount: anyOf(
    "premium|pramie|prime|sums? insured|insured value|si|tsi|tiv|pml|mpl|eml|exposure|rate|fx|factor|index|ratio|" +
      "count|quarter|month|week|time|age|zip|postcode|lat|latitude|lon|longitude|status|retention|priority|attachment|rows",
  ),
  share: anyOf("share|percent"),
  /** Headers that may stand over years, or over parts of years. */
  period: anyOf("period|periode|month|quarter|season|term|cohort"),
  netOfDeductible: /\b(?:net|excess|xs|after|above|less)\b.*\bded/,
  frequency: /^(?:annual |event )?(?:rate|frequency|freq)$/,
  expense: anyOf("[au]?lae|expenses?|exp (?:paid|reserves?|incurred)|fees?|adjusters?|legal|defen[cs]e"),
  /** Parts of a claim that others bear, and amounts after them. */
  part: anyOf(
    "recover\\w*|salvage|subrogation|ceded|reinsur\\w*|ri|net|retained|layer|movement|change|initial|opening",
  ),
  incurred: anyOf("incurred|inc(?! (?:vat|tax|gst|fees|costs))|incd|\\w*aufwand|charge|incurrido"),
  paid: anyOf("paid|payments?|pay|\\w*zahlung\\w*|bezahlt|paye|regle\\w*|pagado|pagato|betaald"),
  outstanding: anyOf("outstanding|unpaid|os|osl?r|ocr|rbns|\\w*reserves?|ruckstellung|provisions?|reserva|riserva"),
  amount: anyOf(
    "loss(?:es)?|claims?|amounts?|amt|costs?|size|severity|damages?|gross|fgu|ground up|total|value|ultimate|indemnity|" +
      "indexed|inflated|trended|as ?if|norm\\w*|schaden\\w*|\\w*betrag|montant|cout|importe?o?|\\w*bedrag",
  ),
} as const;

export type Meaning = keyof typeof WORDS;

export const says = ({ words }: { readonly words: string }, ...meanings: Meaning[]): boolean =>
  meanings.some((meaning) => WORDS[meaning].test(words));

export const namesAnAmount = (header: { readonly words: string }): boolean =>
  says(header, "incurred", "paid", "outstanding", "amount");

/** Meanings that only tell one header from another, and are as common in a listing's cells. */
const QUALIFIERS: readonly Meaning[] = [
  "head",
  "thisPeriod",
  "ofOtherThing",
  "partOfClaim",
  "indexed",
  "cumulative",
  "event",
];
const HEADER_WORDS = (Object.keys(WORDS) as Meaning[]).filter((meaning) => !QUALIFIERS.includes(meaning));

/** A header has few words. A longer text is a title or a note, whatever words it holds. */
const MOST_WORDS = 6;

export function isKnownHeader(cell: unknown): boolean {
  if (typeof cell !== "string") return false;
  const words = wordsOf(cell);
  return words.split(" ").length <= MOST_WORDS && says({ words }, ...HEADER_WORDS);
}

const CODE_OF_SIGN: Readonly<Record<string, string>> = { "€": "EUR", "£": "GBP", $: "USD", "¥": "JPY", "₹": "INR" };

/** One spelling for a currency's code and its sign, in capitals. It is undefined for a text that is neither. */
export function currencyOf(text: string): string | undefined {
  const currency = currencyNamed(text);
  return currency && (CODE_OF_SIGN[currency] ?? currency.toUpperCase());
}
