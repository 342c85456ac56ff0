// Reads an event loss table.
import { readTable, type HeadedTable, type Row } from "../../cells/headed-table";
import { moneyReader, numberReader, type NumberReader } from "../../cells/numbers";
import { isEmpty, maybeEmpty, show, type Range } from "../../cells/range";
import { isUnfilled, numberIn } from "../../cells/table-cells";
import { ownUnit, plainNumber, unitNotes, type Clue } from "../../cells/table-units";
import { NON_NEGATIVE } from "../../core/domains";
import { sum } from "../../core/numerics/elementary";
import { eventModel, type CatastropheEvent, type EventModel } from "../../core/rating/catastrophe/event-table";
import { badInputAt, brief, type Place, type Refusal } from "../../core/refusal";
import { ROOM_IN_CELL } from "../../wording/room-in-cell";
import { EVENT_COLUMNS, SPREADS, type EventColumn } from "./event-columns";

type EventRow = Row<EventColumn>;

export interface EventTable extends EventModel {
  /** How many events had a rate or a loss of 0. */
  readonly zeros: number;
  /** The unit of its amounts, such as 1000. */
  readonly unit: number;
  readonly currency?: string;
  /** What was not used, or should be checked. */
  readonly notes: readonly string[];
  /** Why there is no severity, although there are moments. */
  readonly unbounded?: Refusal;
}

/** An event, and the first row that gives it. */
interface ListedEvent extends CatastropheEvent {
  readonly sd: number;
  readonly row: EventRow;
}

export function readEvents(range: Range, name: string): EventTable {
  const table = readTable(range, name, EVENT_COLUMNS);
  const unit = ownUnit(table, ["mean"], () => table.rows().flatMap(cluesIn));
  const notes = [...table.notes, ...unitNotes(table.units, unit, ""), ...rateNotes(table)];
  const all = table.rows(unit);
  refusePerspectives(all);
  const rows = ofOneSampleType(all, notes);
  const readers = { money: moneyReader(range), plain: numberReader(range) };
  const listed = rows.map((row) => eventIn(row, readers));
  const events = withinBounds(joinSummaries(listed, notes), notes);
  notes.push(...eventNotes(events));

  const placeOfEvent = (i: number, figure: "mean" | "sd"): Place => {
    const { row } = events[i];
    const given = SPREADS.find((each) => !maybeEmpty(row.cell(each)));
    return row.where(figure === "sd" && given ? given : figure);
  };
  const { currency } = table.units;
  const spread = events.some(({ exposure }) => exposure) ? -1 : events.findIndex(({ sd }) => sd > 0);
  if (spread < 0) {
    const model = eventModel(events, ROOM_IN_CELL, placeOfEvent);
    return { ...model, zeros: events.length - model.count, unit, currency, notes };
  }
  // The moments need no exposure, so any that is large enough will do.
  const bounded = events.map((each) => ({ ...each, exposure: 2 * (each.mean + each.sd ** 2 / (each.mean || 1)) }));
  const model = eventModel(bounded, ROOM_IN_CELL, placeOfEvent);
  const remedy = "Add a column exposure, with the most that each event can cost.";
  return {
    ...model,
    zeros: events.length - model.count,
    unit,
    currency,
    notes: [...notes, `The table has an sd but no exposure, so it gives no severity. ${remedy}`],
    unbounded: badInputAt(
      placeOfEvent(spread, "sd"),
      `is given, but the event has no exposure to bound its loss. ${remedy}`,
    ),
  };
}

/** An event's exposure is about this many times its mean loss. */
const USUAL_EXPOSURE = 100;

function cluesIn(row: EventRow): Clue<EventColumn>[] {
  const mean = plainNumber(row.cell("mean")) ?? NaN;
  return [
    ["sd", plainNumber(row.cell("sd")), mean],
    ["exposure", plainNumber(row.cell("exposure")), USUAL_EXPOSURE * mean],
  ];
}

/** Rates under 1% look like fractions. */
function rateNotes(table: HeadedTable<EventColumn>): string[] {
  const rate = table.column("rate");
  if (rate?.unit.per !== 100 || table.units.factors.get("rate") !== 1) return [];
  if (rate.filled().every((cell) => String(cell).includes("%"))) return [];
  return [
    `The numbers under ${show(rate.header)} were read as fractions, so that 0.5 is 50%. If it is 0.5%, divide them by 100.`,
  ];
}

/** Rows for the ground-up loss and the gross loss, or for several samples, give each event more than once. */
function refusePerspectives(rows: readonly EventRow[]): void {
  const entry = (row: EventRow): string =>
    String(row.cell("perspective") ?? "")
      .trim()
      .toLowerCase();
  const other = rows[0]?.header("perspective") && rows.find((row) => entry(row) !== entry(rows[0]));
  if (!other) return;
  throw badInputAt(
    other.where("perspective"),
    `is ${show(other.cell("perspective"))} under ${show(other.header("perspective"))}, but an earlier row has ` +
      `${show(rows[0].cell("perspective"))}. They are views of the same events, and cannot be added. Select the rows of one.`,
  );
}

const isSampled = (row: EventRow): boolean => /^\s*(2|sampled?)\s*$/i.test(String(row.cell("sample_type")));

/** Oasis gives each event twice: as type 1 by integration, with no sd, and as type 2 from samples. */
function ofOneSampleType(rows: readonly EventRow[], notes: string[]): readonly EventRow[] {
  if (!rows[0]?.header("sample_type")) return rows;
  const others = rows.filter((row) => !isSampled(row));
  const stray = others.find((row) => !/^\s*(1|analytic(al)?)\s*$/i.test(String(row.cell("sample_type"))));
  if (stray)
    throw badInputAt(stray.where("sample_type"), `is ${show(stray.cell("sample_type"))}, but a sample type is 1 or 2.`);
  if (others.length === 0 || others.length === rows.length) return rows;
  notes.push(
    `The rows of SampleType 2 (sampled) were used, and not the ${others.length} of SampleType 1 (analytical).`,
  );
  return rows.filter(isSampled);
}

/** A total sd beside its two parts may differ from their sum by this share, through rounding. */
const ROUNDING = 0.01;

function eventIn(row: EventRow, { money, plain }: Record<"money" | "plain", NumberReader>): ListedEvent {
  // Most cells are plain numbers, and need no place to be made for a message.
  const read = (column: EventColumn, reader: NumberReader): number => {
    const cell = row.cell(column);
    if (typeof cell === "number" && NON_NEGATIVE.contains(cell)) return cell * row.factor(column);
    const isOptional = column !== "rate" && column !== "mean";
    return isOptional && isUnfilled(cell) ? 0 : numberIn(row, column, NON_NEGATIVE, reader);
  };
  const whole = read("sd", money);
  const parts = read("sd_independent", money) + read("sd_correlated", money);
  if (whole > 0 && parts > 0 && Math.abs(whole - parts) > ROUNDING * whole) {
    throw badInputAt(
      row.where("sd"),
      `is ${brief(whole)}, but its two parts add up to ${brief(parts)}. Give one or the other.`,
    );
  }
  const rate = read("rate", plain);
  const mean = read("mean", money);
  const sd = whole || parts || mean * read("cv", plain) || Math.sqrt(read("variance", plain));
  return { rate, mean, sd, exposure: read("exposure", money) || undefined, row };
}

/** Oasis splits an event's loss among summaries, such as regions. Their sds are added, as if they moved together. */
function joinSummaries(events: readonly ListedEvent[], notes: string[]): readonly ListedEvent[] {
  if (!events[0]?.row.header("summary")) return events;
  const summaries = new Set(events.map(({ row }) => row.cell("summary")));
  if (summaries.size === 1) return events;
  const groups = new Map<unknown, ListedEvent[]>();
  for (const event of events) {
    const { row, rate } = event;
    const id = row.cell("event");
    if (isEmpty(id))
      throw badInputAt(row.where("event"), "is not given, but an event's summaries must be added up. Give it.");
    const group = groups.get(id) ?? [];
    if (group.length > 0 && Math.abs(rate - group[0].rate) > SINGLE_PRECISION * rate)
      throw badInputAt(
        row.where("rate"),
        `is ${rate}, but event ${show(id)} has ${group[0].rate} above. Give it one rate.`,
      );
    group.push(event);
    groups.set(id, group);
  }
  notes.push(`Each event's losses in the ${summaries.size} summaries were added up, as if they were fully correlated.`);
  return [...groups.values()].map((group) => ({
    ...group[0],
    mean: sum(group.map(({ mean }) => mean)),
    sd: sum(group.map(({ sd }) => sd)),
    exposure: sum(group.map(({ exposure, mean, sd }) => exposure ?? (sd > 0 ? NaN : mean))) || undefined,
  }));
}

/** Vendors keep amounts to seven digits, and an sd that comes from their squares to half as many. */
const SINGLE_PRECISION = 1e-6;
const SD_PRECISION = 1e-3;

/** The variance of two samples is at most twice that of any loss with their mean and bounds. */
const MOST_SAMPLED_VARIANCE = 2;

/** Takes figures that rounding or sampling has put just beyond those of any beta distribution back within them. */
function withinBounds(events: readonly ListedEvent[], notes: string[]): ListedEvent[] {
  let lowered = 0;
  const bounded = events.map((event) => {
    const { mean, sd, exposure, row } = event;
    if (exposure === undefined || mean > exposure * (1 + SINGLE_PRECISION)) return event;
    const most = mean * (exposure - mean);
    if (sd * sd < most) return event;
    if (mean >= exposure * (1 - SINGLE_PRECISION))
      return sd <= SD_PRECISION * mean ? { ...event, sd: 0, exposure: Math.max(mean, exposure) } : event;
    const isRounded = sd * sd > most && sd * sd <= most + SINGLE_PRECISION * mean * exposure;
    const isSampling = isSampled(row) && sd * sd <= MOST_SAMPLED_VARIANCE * most * (1 + SD_PRECISION);
    if (!isRounded && !isSampling) return event;
    if (!isRounded) lowered++;
    return { ...event, sd: Math.sqrt(most) * (1 - SINGLE_PRECISION) };
  });
  if (lowered > 0)
    notes.push(
      `In ${lowered} of the events the sampled sd is more than the mean and exposure allow, and was lowered to that.`,
    );
  return bounded;
}

function eventNotes(events: readonly ListedEvent[]): string[] {
  const seen = new Set<unknown>();
  const isRepeat = ({ row }: ListedEvent): boolean =>
    !maybeEmpty(row.cell("event")) && seen.size === seen.add(row.cell("event")).size;
  const repeat = events.find(isRepeat)?.row;
  const rateless = events.find(({ rate, mean }) => rate === 0 && mean > 0)?.row;
  const notes: string[] = [];
  if (repeat) {
    notes.push(
      `Event ${show(repeat.cell("event"))} comes again in row ${repeat.where("event").row}, and each row is taken for ` +
        "an event of its own. Add up the rows of one event, and keep to one perspective.",
    );
  }
  if (rateless)
    notes.push(
      `The event in row ${rateless.where("rate").row} has a loss, but its rate is 0 or empty, so it is left out.`,
    );
  return notes;
}
