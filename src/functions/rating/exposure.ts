import { defineReport, FIELD } from "../../cells/declaration";
import { nameOfScale } from "../../cells/header-text";
import { model } from "../../cells/model-parameters";
import { optional } from "../../cells/parameter";
import { wholeTable } from "../../cells/table-cells";
import { limit, money, number } from "../../cells/value-parameters";
import { NON_NEGATIVE } from "../../core/domains";
import { lazy } from "../../core/memo";
import { sum } from "../../core/numerics/elementary";
import {
  exposureRate,
  LOSS_RATIO,
  type ProfileBand,
  type ExposureRating,
  type RatedBand,
} from "../../core/rating/exposure/exposure-rate";
import { condensedSeverity } from "../../core/rating/exposure/profile-severity";
import { badInputAt, brief } from "../../core/refusal";
import type { Model } from "../../notation/model";
import { statusFrom } from "../shared";
import { ROOM_IN_CELL } from "../../wording/room-in-cell";
import { CURRENCY_HELP, currencyCode, UNIT_HELP } from "./money-fields";
import { readProfile, type Profile, type ProfileRow } from "./profile";
import { call, groupsText, mixtureText, poissonText } from "./severity-text";

interface ModelledBand extends ProfileBand {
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
  const { rate, groups } = condensedSeverity(rating, attachment, limit, ROOM_IN_CELL);
  return { rate, text: groupsText(groups) };
}

const largestClaim = ({ bands }: ExposureRating): number =>
  bands.reduce((most, { claim }) => Math.max(most, claim.max), 0);

function reachNotes(largest: number, attachment: number, top: number): string[] {
  if (largest <= attachment)
    return [`No claim can reach the layer: the largest is ${brief(largest)}. Check the units.`];
  if (largest >= top || top === Infinity) return [];
  return [`No claim can exceed ${brief(largest)}, so the layer above that is not exposed and costs nothing here.`];
}

/** A layer that starts at this many times the largest risk is in another unit. */
const FAR_ABOVE = 5;

function checkUnitOfLayer({ rows, unit }: Profile, attachment: number): void {
  const largest = rows.reduce((most, { sumInsured }) => Math.max(most, sumInsured), 0);
  if (unit === 1 || rows.length === 0 || attachment < FAR_ABOVE * largest) return;
  throw badInputAt(
    "attachment",
    `is ${brief(attachment)}, but the profile is in ${nameOfScale(unit)} and its largest risk is ${brief(largest)}. ` +
      `Give the layer and any surplus in that unit, as ${brief(attachment / unit)}.`,
  );
}

export const EXPOSURE_RATE = defineReport({
  name: "EXPOSURE_RATE",
  summary:
    "A layer's expected loss from a risk profile, by property exposure curves or casualty severities and limits.",
  parameters: {
    profile: wholeTable(
      "profile",
      "A table of premium and sum_insured (or from and to, or total_sum_insured and risks); if wanted loss_ratio, deductible, and curve or severity.",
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
    checkUnitOfLayer(profile, attachment);
    const rating = exposureRate(
      profile.rows.map((row) => bandOf(row, lossRatio, curve)),
      attachment,
      limit,
      surplus,
    );
    const notes = (): string[] => [
      ...reachNotes(largestClaim(rating), attachment, attachment + limit),
      ...profile.notes,
    ];
    const { unit, currency } = profile;
    return { ...rating, unit, currency, notes, model: lazy(() => modelOf(rating, attachment, limit)) };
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
    status: [
      '"ok", or how much of the layer no claim can reach and what in the profile was not used.',
      ({ notes }) => statusFrom(notes()),
    ],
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
    unit: [UNIT_HELP, ({ unit }) => unit, "table"],
    currency: [CURRENCY_HELP, ({ currency }) => currencyCode(currency), "table"],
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
