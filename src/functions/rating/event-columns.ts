// The headers of event loss tables, as Oasis, Moody's RMS, Verisk and the R packages write them.
import type { Columns, SheetColumn } from "../../cells/table-columns";

const OPTIONAL = ["sd", "sd_independent", "sd_correlated", "exposure", "event"] as const;

/** Columns that are found by what their headers say and by what stands beside them. */
type Inferred = "cv" | "variance" | "sample_type" | "summary" | "perspective";

export type EventColumn = "rate" | "mean" | (typeof OPTIONAL)[number] | Inferred;

/** The columns that give secondary uncertainty. */
export const SPREADS = ["sd", "sd_independent", "sd_correlated", "cv", "variance"] as const;

type Found = SheetColumn<EventColumn>;

export const EVENT_COLUMNS: Columns<EventColumn> = {
  required: ["rate", "mean"],
  optional: OPTIONAL,
  spellings: {
    rate: ["annual rate", "event rate", "frequency", "annual frequency", "freq", "lambda"],
    mean: ["loss", "mean loss", "event loss", "perspvalue"],
    sd: ["stddev", "stdev", "std", "standard deviation", "sd total", "total sd"],
    sd_independent: ["stddevi", "sdevi", "sdi", "independent sd", "std dev independent"],
    sd_correlated: ["stddevc", "sdevc", "sdc", "correlated sd", "std dev correlated"],
    exposure: ["expvalue", "exposure value", "exposed value", "max loss", "maximum loss"],
    event: ["event id"],
  },
  money: ["mean", "sd", "sd_independent", "sd_correlated", "exposure"],
  ratios: { rate: 1, cv: 10 },
  summed: ["rate"],
  labels: new RegExp(
    "^((event |analysis |source |model |peril |peril set |region )?(id|no|number|name|description|code)|anlsid|peril|region|" +
      "country|source|model|magnitude|category|chance ?of ?loss|(footprint|(mean|max) ?impacted) ?exposure)$",
  ),
  others: "all",
  offer:
    "Its columns are rate and mean, and for secondary uncertainty sd and exposure. For a table of simulated years, " +
    "use RE.YELT. For a probability p, the rate is −ln(1 − p).",
  interpret,
};

/** Whose loss a column gives. Verisk has a mean, an sd and a maximum for each. */
const PERSPECTIVE =
  /ground ?up|gross|net ?of ?pre ?cat|post ?cat ?net|pre ?layer|retained|insured|\b(net|gu|gr|gul|il|ri)\b/;

const SD = "(?:sd|sdev|st(?:an)?d?(?:ard)?dev(?:iation)?|std|sigma)";
const sdWith = (part: string): RegExp => new RegExp(`^(?:${SD}${part}|${part}${SD})$`);

/** Each column by its header without the perspective, the spaces and the word "loss". The first pattern is preferred. */
const PATTERNS: readonly (readonly [EventColumn, ...RegExp[]])[] = [
  ["rate", /^(annual|event|m|occurrence|poisson|arrival)*(rate|freq|frequency)(ofoccurrence|peryear|pa)?$/],
  ["mean", /^(event)?(m|mu|mean|avg|average|expected|amount)?(event)?$/],
  ["sd", sdWith("(?:tot|total|event)?")],
  ["sd_independent", sdWith("(?:i|ind|indep|independent|uncorrelated)")],
  ["sd_correlated", sdWith("(?:c|cor|corr|correl|correlated)")],
  ["cv", /^(cv|cov|coeff?(icient)?(of)?var(iation)?)$/],
  ["variance", /^variance$/],
  [
    "exposure",
    /^max(imum)?(possible)?$/,
    /^(exp|expo|expval|expvalue|exposure(value|amount)?|exposed(value|limit|suminsured)?|(total|max)exposure)$/,
    /^maximpactedexposure$/,
    /^(footprintexposure|impactedexposure|tiv|totalinsuredvalue)$/,
  ],
  ["event", /^(event(no|num|number)|id)$/],
  ["sample_type", /^sampletype$/],
  ["summary", /^summary(id)?$/],
  ["perspective", /^(perspcode|(financial)?perspective(code)?|sampleid|sidx|quantile|catalog(ue)?type(code)?)$/],
];

const perspectiveOf = ({ text }: Found): string | undefined => PERSPECTIVE.exec(text)?.[0].replaceAll(" ", "");

function stemOf({ text }: Found): string {
  const stem = text.replace(PERSPECTIVE, "").replace(/\bof (the )?loss\b|loss(es)?|\s/g, "");
  return stem || (/loss/.test(text) ? "" : "?");
}

function interpret(columns: readonly Found[]): void {
  const taken = (name: EventColumn): Found | undefined => columns.find(({ column }) => column === name);
  // Of "Loss" and "Loss 2020", the second is some other column.
  for (const each of columns) {
    const plain = columns.find((other) => other.column === each.column && /^[\p{L}\s_.]+$/u.test(String(other.header)));
    if (plain && !/^[\p{L}\s_.]+$/u.test(String(each.header))) each.column = undefined;
  }
  for (const [name, ...patterns] of PATTERNS) {
    const hasSpread = SPREADS.some(taken);
    const isNeedless = hasSpread ? name === "cv" || name === "variance" : name === "exposure";
    if (taken(name) || isNeedless) continue;
    const mean = taken("mean");
    const whose = mean && perspectiveOf(mean);
    const free = columns.filter((each) => !each.column && (!mean || [undefined, whose].includes(perspectiveOf(each))));
    const found = patterns.map((pattern) => free.filter((each) => pattern.test(stemOf(each))));
    // Two columns that fit alike are both marked, and so refused.
    for (const each of found.find(({ length }) => length > 0) ?? [])
      Object.assign(each, { column: name, remark: undefined });
  }
  for (const each of columns) if (each.remark?.replace(PERSPECTIVE, "") === "") each.remark = undefined;
  // The older Oasis tables call the sample type "type".
  const type = columns.find(({ text, column }) => text === "type" && !column);
  if (type && !taken("sample_type") && taken("event") && type.filled().every((cell) => /^[12]$/.test(String(cell))))
    type.column = "sample_type";
  if (taken("exposure")) return;
  for (const each of columns) if (each.column === "cv" || each.column === "variance") each.column = undefined;
}
