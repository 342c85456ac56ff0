import { defineReport, FIELD } from "../../cells/declaration";
import type { Row } from "../../cells/headed-table";
import { arrivals, contract, severity } from "../../cells/model-parameters";
import { moneyReader, numberReader, type NumberReader } from "../../cells/numbers";
import { optional } from "../../cells/parameter";
import { maybeEmpty, show, type Range } from "../../cells/range";
import { isUnfilled, numberIn } from "../../cells/table-cells";
import { number } from "../../cells/value-parameters";
import type { Arrivals } from "../../core/arrivals/arrivals";
import { quota, type Contract } from "../../core/contracts/contracts";
import { NON_NEGATIVE } from "../../core/domains";
import type { Loss } from "../../core/losses/loss";
import { perObject } from "../../core/memo";
import { eventModel, type EventModel } from "../../core/problems/rating/catastrophe/event-table";
import { exceedanceCurves, RETURN_PERIOD } from "../../core/problems/rating/catastrophe/exceedance";
import { badInputAt, brief } from "../../core/refusal";
import { call, groupsText, mixtureText, poissonText } from "./severity-text";
import { dataRows, wholeTable } from "./tables";

const COLUMNS = {
  required: ["rate", "mean"],
  optional: ["sd", "sd_independent", "sd_correlated", "exposure", "event"],
  spellings: {
    rate: ["annual rate", "event rate", "frequency", "annual frequency", "freq", "lambda"],
    mean: ["loss", "mean loss", "event loss", "perspvalue"],
    sd: ["stddev", "stdev", "std", "standard deviation", "sd total", "total sd"],
    sd_independent: ["stddevi", "sdevi", "sdi", "independent sd", "std dev independent"],
    sd_correlated: ["stddevc", "sdevc", "sdc", "correlated sd", "std dev correlated"],
    exposure: ["expvalue", "exposure value", "exposed value", "max loss", "maximum loss"],
    event: ["event id"],
  },
  allowsOthers: true,
} as const;

type Column = (typeof COLUMNS.required)[number] | (typeof COLUMNS.optional)[number];

interface EventTable extends EventModel {
  readonly rows: readonly Row<Column>[];
}

/** A total sd beside its two parts may differ from their sum by this share, through rounding. */
const ROUNDING = 0.01;

function readEvents(range: Range, name: string): EventTable {
  const rows = dataRows<Column>(range, name, COLUMNS);
  const [money, plain] = [moneyReader(range), numberReader(range)];
  // Most cells are plain numbers, and need no place to be made for a message.
  const read = (row: Row<Column>, column: Column, reader: NumberReader, isOptional = false): number => {
    const cell = row.cell(column);
    if (typeof cell === "number" && NON_NEGATIVE.contains(cell)) return cell;
    return isOptional && isUnfilled(cell) ? 0 : numberIn(row, column, NON_NEGATIVE, reader);
  };
  const events = rows.map((row) => {
    const whole = read(row, "sd", money, true);
    const parts = read(row, "sd_independent", money, true) + read(row, "sd_correlated", money, true);
    if (whole > 0 && parts > 0 && Math.abs(whole - parts) > ROUNDING * whole) {
      throw badInputAt(
        row.where("sd"),
        `is ${brief(whole)}, but its two parts add up to ${brief(parts)}. Give one or the other.`,
      );
    }
    const exposure = read(row, "exposure", money, true) || undefined;
    return { rate: read(row, "rate", plain), mean: read(row, "mean", money), sd: whole || parts, exposure };
  });
  const placeOfEvent = (i: number, figure: "mean" | "sd") => {
    const given = (["sd", "sd_independent", "sd_correlated"] as const).find((each) => !maybeEmpty(rows[i].cell(each)));
    return rows[i].where(figure === "sd" && given ? given : figure);
  };
  return { ...eventModel(events, placeOfEvent), rows };
}

function severityText(table: EventTable): string {
  const description = table.description();
  if ("groups" in description) return groupsText(description.groups);
  return mixtureText(
    description.events.map(({ probability, loss }) => [
      probability,
      typeof loss === "number" ? loss : call("beta", loss.shape1, loss.shape2, loss.scale),
    ]),
  );
}

/** A header that looks like secondary uncertainty. Passing over such a column would understate the tail. */
const SPREAD_HEADER = /^(sd|std|stdev|stddev|sigma|cv|cov)(\b|_)|deviation|variance/i;

function statusOf({ rows, description }: EventTable, range: Range): string {
  const seen = new Set<unknown>();
  const repeat = rows.find((row) => !maybeEmpty(row.cell("event")) && seen.size === seen.add(row.cell("event")).size);
  if (repeat) {
    return (
      `Event ${show(repeat.cell("event"))} comes again in row ${repeat.where("event").row}, and each row is taken for ` +
      "an event of its own. Add up the rows of one event, and keep to one perspective."
    );
  }
  const rateless = rows.find((row) => row.cell("rate") === 0 && !maybeEmpty(row.cell("mean")));
  if (rateless) {
    return `The event in row ${rateless.where("rate").row} has a loss, but its rate is 0 or empty, so it is left out.`;
  }
  const hasSpread = (["sd", "sd_independent", "sd_correlated"] as const).some((column) => rows[0].header(column));
  const headers = range.find((cells) => cells.includes(rows[0].header("rate"))) ?? [];
  const unread = hasSpread ? undefined : headers.find((cell) => typeof cell === "string" && SPREAD_HEADER.test(cell));
  if (unread)
    return `The column ${show(unread)} was not used. For secondary uncertainty, give columns sd and exposure.`;
  const severity = description();
  if (!("groups" in severity && severity.narrowedTo)) return "ok";
  return `The losses span so wide a range that the severity keeps the occurrence curve to 0.5% only above ${brief(severity.narrowedTo)}.`;
}

export const ELT = defineReport({
  name: "ELT",
  summary: "A catastrophe model's event loss table as arrivals and a severity, with its average annual loss.",
  parameters: {
    events: wholeTable(
      "events",
      "A table of rate and mean, and for secondary uncertainty sd and exposure. Other columns are passed over.",
      (range, name) => ({ ...readEvents(range, name), range }),
    ),
    field: FIELD,
  },
  solve: ({ events }) => events,
  fields: {
    rate: ["Events a year that cause a loss.", ({ rate }) => rate],
    aal: ["The average annual loss.", ({ aal }) => aal],
    sd: ["The standard deviation of the year's total.", ({ sd }) => sd],
    arrivals: ["The events, as model text.", ({ rate }) => poissonText(rate)],
    severity: ["The loss from one event, as model text.", severityText],
    count: ["How many events were used.", ({ count }) => count],
    zeros_left_out: ["How many had a rate or a loss of 0.", ({ rows, count }) => rows.length - count],
    status: ['"ok", or what to check in the table.', (table) => statusOf(table, table.range)],
  },
  example: [
    [
      ["rate", "mean", "sd", "exposure"],
      [0.2, 1000, 800, 20000],
      [0.05, 6000, 3500, 50000],
      [0.01, 30000, 12000, 120000],
    ],
  ],
});

const NO_CONTRACT = quota(0);

/** A column of return periods shares one computation of the year's total. */
const curvesOf = perObject((claim: Loss) =>
  perObject((count: Arrivals) =>
    perObject((cover: Contract) => exceedanceCurves(count, claim, cover === NO_CONTRACT ? undefined : cover)),
  ),
);

export const EP_CURVE = defineReport({
  name: "EP_CURVE",
  summary: "The year's largest claim and its total at a return period, gross or net of a per-claim contract.",
  parameters: {
    arrivals: arrivals(),
    severity: severity(),
    returnPeriod: number(RETURN_PERIOD, "The return period in years, which is 1 ÷ the probability of being exceeded."),
    field: FIELD,
    contract: optional(contract("A contract on each claim. The amounts are then net of it, before its premium.")),
  },
  solve: ({ arrivals, severity, returnPeriod, contract = NO_CONTRACT }) => ({
    curves: curvesOf(severity.value)(arrivals)(contract),
    returnPeriod,
  }),
  fields: {
    return_period: ["The return period, as given.", ({ returnPeriod }) => returnPeriod],
    oep: ["The occurrence curve: the year's largest claim.", (at) => at.curves.occurrence(at.returnPeriod)],
    aep: ["The aggregate curve: the year's total.", (at) => at.curves.aggregate(at.returnPeriod)],
    oep_tvar: [
      "The mean largest claim in the years at and beyond oep.",
      (at) => at.curves.occurrenceTvar(at.returnPeriod),
    ],
    aep_tvar: ["The mean total in the years at and beyond aep.", (at) => at.curves.aggregateTvar(at.returnPeriod)],
  },
  example: [1.5, "lognormal(mean=1000, cv=3)", [[10], [100], [250]]],
});
