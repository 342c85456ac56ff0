import { defineReport, FIELD } from "../../cells/declaration";
import type { Row } from "../../cells/headed-table";
import { model } from "../../cells/model-parameters";
import { isNumeric, moneyReader, numberReader, type NumberReader } from "../../cells/numbers";
import { optional } from "../../cells/parameter";
import { describeCell, maybeEmpty, show, type Range } from "../../cells/range";
import { isUnfilled, modelIn, numberIn } from "../../cells/table-cells";
import { limit, money, number } from "../../cells/value-parameters";
import { LIMIT, NON_NEGATIVE, POSITIVE } from "../../core/domains";
import { lazy } from "../../core/memo";
import { sum } from "../../core/numerics/elementary";
import {
  exposureRate,
  LOSS_RATIO,
  type Band,
  type ExposureRating,
  type RatedBand,
} from "../../core/problems/rating/exposure/exposure-rate";
import { condensedSeverity } from "../../core/problems/rating/exposure/profile-severity";
import { badInputAt, brief, within } from "../../core/refusal";
import type { Model } from "../../notation/model";
import { readModel } from "../../notation/read";
import { call, groupsText, mixtureText, poissonText } from "./severity-text";
import { dataRows, wholeTable } from "./tables";

const COLUMNS = {
  required: ["premium"],
  optional: [
    "sum_insured",
    "from",
    "to",
    "loss_ratio",
    "deductible",
    "curve",
    "c",
    "severity",
    "risks",
    "name",
    "notes",
  ],
  spellings: {
    premium: ["premiums", "subject premium", "gross premium", "written premium", "earned premium", "gnpi", "gwp"],
    sum_insured: [
      ...["si", "limit", "policy limit", "mpl", "pml", "eml"],
      ...["sum insured", "si", "mpl", "pml"].flatMap((size) => ["average", "avg", "mean"].map((word) => word + size)),
    ],
    from: ["lower", "lower bound", "band from", "sum insured from", "si from", "min", "min mpl", "min si"],
    to: ["upper", "upper bound", "band to", "sum insured to", "si to", "max", "max mpl", "max si"],
    loss_ratio: ["lr", "elr", "expected loss ratio"],
    deductible: ["excess", "attachment", "sir"],
    curve: ["exposure curve"],
    c: ["swiss re c"],
    risks: ["number of risks", "no of risks", "policies", "number of policies", "count"],
    name: ["band", "risk", "policy"],
    notes: ["note", "comment", "comments"],
  },
} as const;

type Column = (typeof COLUMNS.required)[number] | (typeof COLUMNS.optional)[number];

const MOST_BANDS = 100_000;

/** A row of the profile, before the arguments fill what it leaves empty. */
interface ProfileRow extends Pick<Band, "sumInsured" | "premium" | "deductible"> {
  readonly lossRatio?: number;
  readonly curve?: Model<"loss">;
  readonly severity?: Model<"loss">;
  readonly where: Row<Column>["where"];
}

function readProfile(range: Range, name: string): ProfileRow[] {
  const rows = dataRows<Column>(range, name, COLUMNS);
  if (rows.length > MOST_BANDS)
    throw badInputAt(name, `has ${rows.length} rows. Group them into at most ${MOST_BANDS}.`);
  const [amount, plain] = [moneyReader(range), numberReader(range)];
  return rows.flatMap((row) => {
    const premium = numberIn(row, "premium", NON_NEGATIVE, amount);
    if (premium === 0) return [];
    const given = (["curve", "c", "severity"] as const).filter((column) => !maybeEmpty(row.cell(column)));
    if (given.length > 1) throw badInputAt(row.where(given[1]), `is given beside a ${given[0]}. Give one of them.`);
    return {
      premium,
      sumInsured: sumInsuredIn(row, amount),
      deductible: isUnfilled(row.cell("deductible")) ? 0 : numberIn(row, "deductible", NON_NEGATIVE, amount),
      lossRatio: maybeEmpty(row.cell("loss_ratio")) ? undefined : numberIn(row, "loss_ratio", LOSS_RATIO, plain),
      curve: given[0] === "c" ? swissReIn(row, plain) : lossIn(row, "curve"),
      severity: lossIn(row, "severity"),
      where: row.where,
    };
  });
}

/** The band's own figure, which must lie within its bounds, or else their midpoint. */
function sumInsuredIn(row: Row<Column>, read: NumberReader): number {
  const hasBounds = row.header("from") !== undefined && row.header("to") !== undefined;
  const from = numberIn(row, "from", NON_NEGATIVE, read, 0);
  const to = maybeEmpty(row.cell("to")) ? Infinity : numberIn(row, "to", LIMIT, read);
  if (to < from)
    throw badInputAt(row.where("to"), `is ${brief(to)}, below from (${brief(from)}). Correct one of them.`);
  if (maybeEmpty(row.cell("sum_insured"))) {
    if (hasBounds && to < Infinity) return (from + to) / 2;
    throw hasBounds
      ? badInputAt(row.where("to"), "leaves the band open, so it has no midpoint. Give its top, or a sum_insured.")
      : badInputAt(row.where("sum_insured"), "is not given. Give sum_insured, or both from and to.");
  }
  const sumInsured = numberIn(row, "sum_insured", LIMIT, read);
  if (sumInsured >= from && sumInsured <= to) return sumInsured;
  throw badInputAt(
    row.where("sum_insured"),
    `is ${brief(sumInsured)}, outside its band of ${brief(from)} to ${brief(to)}. Give the mean for one risk, not the total.`,
  );
}

function lossIn(row: Row<Column>, column: "curve" | "severity"): Model<"loss"> | undefined {
  const cell = row.cell(column);
  if (column === "curve" && cell !== 0 && isNumeric(cell)) {
    throw badInputAt(row.where(column), `is ${show(cell)}. Write a curve such as swissre(3), or head the column c.`);
  }
  return modelIn(row, column, (text) => readModel(text, "loss"));
}

function swissReIn(row: Row<Column>, read: NumberReader): Model<"loss"> {
  const c = numberIn(row, "c", POSITIVE, read);
  return within(
    () => describeCell(row.where("c"), c),
    () => readModel(call("swissre", c), "loss"),
  );
}

interface ModelledBand extends Band {
  readonly text: () => string;
}

function bandOf(row: ProfileRow, defaultRatio?: number, defaultCurve?: Model<"loss">): ModelledBand {
  const { sumInsured, premium, deductible, lossRatio = defaultRatio, severity, where } = row;
  const groundUp = severity ?? row.curve ?? defaultCurve;
  if (lossRatio === undefined) {
    throw badInputAt(where("loss_ratio"), "is not given. Fill that column, or give the argument lossRatio.");
  }
  if (!groundUp) {
    throw badInputAt(
      where("curve"),
      'is not given. Fill that column or severity, or give a curve such as "swissre(3)".',
    );
  }
  const { argument, row: line } = where("premium");
  const place = { argument, row: line, name: `${argument} (row ${line})` };
  return {
    sumInsured,
    premium,
    deductible,
    lossRatio,
    groundUp: groundUp.value,
    isDamageRatio: !severity,
    place,
    text: groundUp.text,
  };
}

/** The text of what the insurer pays on one claim of a band. */
function claimText({ band, share }: RatedBand<ModelledBand>): string {
  const { sumInsured, deductible, groundUp, isDamageRatio, text } = band;
  if (isDamageRatio && deductible === 0 && groundUp.min >= 0 && groundUp.max <= 1) {
    return call("scaled", text(), share * sumInsured);
  }
  const amount = isDamageRatio ? call("scaled", text(), sumInsured + deductible) : text();
  const reaching = deductible > 0 || groundUp.min < 0 ? call("truncated", amount, deductible) : amount;
  return call("ceded", reaching, call("layer", deductible, sumInsured, share));
}

/** The solvers visit each band's curve in turn, so a longer profile is faster in groups of amounts. */
const MOST_EXACT_BANDS = 60;

/** Half a cell leaves room to nest the text in another model. */
const LONGEST_EXACT_TEXT = 16_000;

function modelOf(
  rating: ExposureRating<ModelledBand>,
  attachment: number,
  limit: number,
): { rate: number; text: string } {
  if (rating.bands.length <= MOST_EXACT_BANDS) {
    const text = mixtureText(rating.bands.map((band) => [band.claims / rating.claims, claimText(band)]));
    if (text.length <= LONGEST_EXACT_TEXT) return { rate: rating.claims, text };
  }
  const { rate, groups } = condensedSeverity(rating, attachment, limit);
  return { rate, text: groupsText(groups) };
}

function statusOf({ bands, attachment, top }: ExposureRating & { attachment: number; top: number }): string {
  const largest = bands.reduce((most, { claim }) => Math.max(most, claim.max), 0);
  if (largest <= attachment) return `No claim can reach the layer: the largest is ${brief(largest)}. Check the units.`;
  if (largest >= top || top === Infinity) return "ok";
  return `No claim can exceed ${brief(largest)}, so the layer above that is not exposed and costs nothing here.`;
}

export const EXPOSURE_RATE = defineReport({
  name: "EXPOSURE_RATE",
  summary:
    "A layer's expected loss from a risk profile, by property exposure curves or casualty severities and limits.",
  parameters: {
    profile: wholeTable(
      "profile",
      "A table of sum_insured (or from and to) and premium; if wanted loss_ratio, deductible, and curve or severity.",
      readProfile,
    ),
    attachment: money(NON_NEGATIVE, "The claim above which the layer pays."),
    limit: limit('The most that it pays on one claim, or "unlimited".'),
    field: FIELD,
    lossRatio: optional(number(LOSS_RATIO, "The expected loss ratio of rows that have none of their own.")),
    curve: optional(model("loss", 'The damage ratio of rows that have no curve or severity, such as "swissre(3)".')),
    surplus: optional(
      limit("The retention of an inuring surplus, to which each risk and its premium are cut."),
      Infinity,
    ),
  },
  solve({ profile, attachment, limit, lossRatio, curve, surplus }) {
    const rating = exposureRate(
      profile.map((row) => bandOf(row, lossRatio, curve)),
      attachment,
      limit,
      surplus,
    );
    return { ...rating, attachment, top: attachment + limit, model: lazy(() => modelOf(rating, attachment, limit)) };
  },
  fields: {
    expected_loss: ["The layer's expected loss a year.", ({ expectedLoss }) => expectedLoss],
    rate: ["The expected loss over the premium.", ({ expectedLoss, premium }) => expectedLoss / premium],
    frequency: ["Claims a year that enter the layer.", ({ frequency }) => frequency],
    premium: ["The profile's premium that is left after the surplus.", ({ premium }) => premium],
    gross_loss: [
      "The expected loss on that premium, from the ground up.",
      ({ bands }) => sum(bands.map(({ premium, band }) => premium * band.lossRatio)),
    ],
    arrivals: ["The profile's claims of every size, as model text.", ({ model }) => poissonText(model().rate)],
    severity: ["What the insurer pays on one of them after the surplus, as model text.", ({ model }) => model().text],
    status: ['"ok", or how much of the layer no claim can reach.', statusOf],
    bands: [
      "A row for each band that has a premium.",
      ({ bands }) => [
        ["sum_insured", "premium", "claims", "frequency", "expected_loss", "rate"],
        ...bands.map(({ band, share, premium, claims, frequency, expectedLoss }) => [
          band.sumInsured < Infinity ? share * band.sumInsured : "unlimited",
          ...[premium, claims, frequency, expectedLoss, expectedLoss / premium],
        ]),
      ],
      "table",
      {
        sum_insured: "The sum insured that is left after the surplus.",
        claims: "The band's claims a year, of every size.",
      },
    ],
  },
  example: [
    [
      ["sum_insured", "premium"],
      [500000, 4000000],
      [2000000, 2500000],
      [8000000, 1200000],
    ],
    1000000,
    4000000,
    null,
    0.6,
    "swissre(3)",
  ],
});
