// What Excel's functions expect of each argument.

export type Parameter =
  /** One value. In a formula that is not an array formula, a range gives one of its cells. */
  | "value"
  /** A whole range. Arithmetic in its place is still done on single values. */
  | "range"
  /** The same, and Excel accepts nothing else there. */
  | "reference"
  /** A whole range or array, and arithmetic on one too. */
  | "array"
  /** Whatever is expected of the function's own result, as with the branches of IF. */
  | "result";

const LETTERS: Readonly<Record<string, Parameter>> = {
  v: "value",
  r: "range",
  R: "reference",
  a: "array",
  p: "result",
};

/** A letter for each parameter. Those after the bar repeat. */
const SIGNATURES: Readonly<Record<string, string>> = {
  "|v": `ABS ACOS ASIN ATAN CEILING CEILING.MATH COMBIN CONCATENATE COS DATE DATEDIF DATEVALUE DAY DAYS DAYS360 EXACT EXP FACT
    FIND FLOOR FLOOR.MATH FV GAMMA GAMMALN GAMMALN.PRECISE HOUR INT IPMT ISBLANK ISERR ISERROR ISLOGICAL ISNA ISNONTEXT ISNUMBER
    ISTEXT LEFT LEN LN LOG LOG10 LOWER MID MINUTE MOD MONTH NOT NPER PMT POWER PPMT PROPER PV RATE REPLACE REPT RIGHT ROUND
    ROUNDDOWN ROUNDUP SEARCH SECOND SIGN SIN SQRT STANDARDIZE SUBSTITUTE TAN TEXT TIME TRIM TRUNC UPPER VALUE WEEKDAY YEAR
    CRITBINOM POISSON WEIBULL`,
  "|r": "AND AVERAGE COUNT COUNTA MAX MEDIAN MIN OR PRODUCT STDEV STDEV.P STDEV.S STDEVP SUM SUMSQ VAR VAR.P VAR.S VARP",
  "v|r": "NPV",
  "vr|v": "HLOOKUP MATCH VLOOKUP",
  "va|v": "XMATCH",
  "vaap|v": "XLOOKUP",
  "v|a": "LOOKUP",
  "a|v": "INDEX LARGE PERCENTILE PERCENTILE.EXC PERCENTILE.INC QUARTILE QUARTILE.EXC QUARTILE.INC SMALL",
  "|Rv": "AVERAGEIF COUNTBLANK COUNTIF COUNTIFS SUMIF",
  "R|Rv": "AVERAGEIFS MAXIFS MINIFS SUMIFS",
  "R|v": "OFFSET",
  "vR|v": "RANK RANK.AVG RANK.EQ",
  "v|R": "SUBTOTAL",
  "v|p": "CHOOSE IF",
  "|p": "IFERROR IFNA",
};

const BY_NAME = new Map(
  Object.entries(SIGNATURES).flatMap(([signature, names]) => names.split(/\s+/).map((name) => [name, signature])),
);

/** Such as NORM.S.INV, CHISQ.DIST.RT and GAMMADIST. */
const DISTRIBUTION = /^(?!RE\.)[A-Z.]+(DIST|INV)(\.RT|\.2T)?$/;

/** A function that is not listed is taken to accept arrays. */
export function parameterOf(functionName: string, index: number): Parameter {
  const name = functionName.toUpperCase();
  const [first, repeated] = (BY_NAME.get(name) ?? (DISTRIBUTION.test(name) ? "|v" : "|a")).split("|");
  return LETTERS[first[index] ?? repeated[(index - first.length) % repeated.length]];
}
