// A catastrophe model's event loss table as a collective model. Each event arrives as a Poisson process of its own, so
// together they are one Poisson process, whose severity is the events' losses mixed in proportion to their rates.
// An event's secondary uncertainty is a beta distribution on 0 to its exposure, with its mean and standard deviation.

import { check, NON_NEGATIVE } from "../../domains";
import { mixture } from "../../losses/built";
import { collectAtoms, fixed } from "../../losses/discrete";
import { beta } from "../../losses/families";
import type { Atoms, Loss } from "../../losses/loss";
import { lazy } from "../../memo";
import { runningTotals, sum } from "../../numerics/elementary";
import { countAtMost } from "../../numerics/sorted";
import { badInputAt, brief, noAnswerAt, type Place } from "../../refusal";
import { condense, lossOfGroups, type Condensed, type Focus, type Room } from "../condense";
import { LogHistogram } from "../log-histogram";
import { spreadBeta, type Beta } from "./spread-beta";

/** One row of an event loss table. */
export interface CatastropheEvent {
  /** How often it happens a year. */
  readonly rate: number;
  /** Its expected loss when it happens. */
  readonly mean: number;
  /** The standard deviation of its loss. With one above 0, `exposure` is needed. */
  readonly sd?: number;
  /** The most that it can cost. */
  readonly exposure?: number;
}

/** An event's loss, certain or a beta, with the event's share of all events. */
export interface EventLoss {
  /** The probability that an event is this one. */
  readonly probability: number;
  /** Its loss: a certain amount, or a beta distribution. */
  readonly loss: number | Beta;
}

/** The severity, short enough to write down: event by event, or else in groups of amounts. */
export type EventSeverity = { readonly events: readonly EventLoss[] } | Condensed;

/** An event loss table as a Poisson rate and a severity. */
export interface EventModel {
  /** Events a year that cause a loss. */
  readonly rate: number;
  /** The average annual loss. */
  readonly aal: number;
  /** The standard deviation of the year's total. */
  readonly sd: number;
  /** How many events have a rate and a loss above 0. The others change nothing, and are left out. */
  readonly count: number;
  /** The severity in a form that can be written down. */
  description(): EventSeverity;
  /** The loss from one event. */
  severity(): Loss;
}

/** The solvers visit each beta in turn, so more events than this are faster in groups of amounts. */
const MOST_EXACT_BETAS = 4;

/** An event whose sd is below this share of its mean counts as certain: no amount moves by more than a bin or so. */
const CERTAIN = 1e-4;

/** Shapes outside these bounds are slow or inexact in the incomplete beta function. */
const [LEAST_EXACT_SHAPE, MOST_EXACT_SHAPE] = [0.2, 1e4];

/** The occurrence curve is held to its tolerance between these return periods. */
const [SHORTEST_PERIOD, LONGEST_PERIOD] = [2, 10_000];

/** The curve is not followed below this share of its amount at the longest period. */
const SMALLEST_SHARE = 1e-6;

/**
 * The error allowed in the amounts of an event that dominates its part of the curve, and of one among very many.
 * Between these it grows as 1 / √(the event's share), so that the errors' squares add up to little.
 */
const [FINEST, COARSEST] = [1e-4, 1e-2];

/** An event's part of the curve is judged at this many standard deviations above its mean. */
const BAD_OUTCOME = 4;

/** How many events a refusal names. */
const MOST_NAMED = 5;

/** Names an event in a refusal: the cell that holds its sd, or its mean. */
export type EventPlace = (index: number, figure: "mean" | "sd") => Place;

const byNumber: EventPlace = (i) => ({ argument: "events", row: i + 1, name: `events (row ${i + 1})` });

/** The frequency, severity and exact annual moments of an event loss table. */
export function eventModel(events: readonly CatastropheEvent[], room: Room, placeOfEvent = byNumber): EventModel {
  checkEvents(events, placeOfEvent);
  const used = events.filter(({ rate, mean }) => rate > 0 && mean > 0);
  if (used.length === 0) throw badInputAt("events", "has no event with a rate and a loss above 0. Give at least one.");
  const rate = sum(used.map((event) => event.rate));
  const aal = sum(used.map((event) => event.rate * event.mean));
  const variance = sum(used.map(({ rate, mean, sd = 0 }) => rate * (mean * mean + sd * sd)));
  if (!(rate + aal + variance < Infinity && aal > 0)) {
    throw noAnswerAt("events", "has rates or losses beyond the range of numbers. Check them for mixed units.");
  }
  const description = lazy(() => describeSeverity(used, rate, aal / rate, room));
  const severity = lazy(() => lossOf(description()));
  return { rate, aal, sd: Math.sqrt(variance), count: used.length, description, severity };
}

/** Why no beta has an event's mean and sd, if none does. */
function faultOf({ mean, sd = 0, exposure }: CatastropheEvent): [figure: "mean" | "sd", reason: string] | undefined {
  if (exposure !== undefined && mean > exposure) {
    return ["mean", `is ${brief(mean)}, more than the event's exposure of ${brief(exposure)}`];
  }
  if (sd === 0) return undefined;
  if (exposure === undefined) return ["sd", `is ${brief(sd)}, but the event has no exposure to bound its loss`];
  if (sd * sd < mean * (exposure - mean)) return undefined;
  const most = Math.sqrt(mean * (exposure - mean));
  return [
    "sd",
    `gives an sd of ${brief(sd)}, but with a mean of ${brief(mean)} and an exposure of ${brief(exposure)} ` +
      `it must be ${most > 0 ? `below ${brief(most)}` : "0"}`,
  ];
}

function checkEvents(events: readonly CatastropheEvent[], placeOfEvent: EventPlace): void {
  const faulty: number[] = [];
  events.forEach((event, i) => {
    check("rate", event.rate, NON_NEGATIVE);
    check("mean", event.mean, NON_NEGATIVE);
    check("sd", event.sd ?? 0, NON_NEGATIVE);
    check("exposure", event.exposure ?? 0, NON_NEGATIVE);
    if (faultOf(event)) faulty.push(i);
  });
  const fault = faulty.length > 0 && faultOf(events[faulty[0]]);
  if (!fault) return;
  const rows = faulty.slice(0, MOST_NAMED).map((i) => placeOfEvent(i, "mean").row);
  const count =
    faulty.length === 1
      ? "this 1 event"
      : `${faulty.length} events, in rows ${rows.join(", ")}${faulty.length > MOST_NAMED ? " and more" : ""}`;
  throw badInputAt(
    placeOfEvent(faulty[0], fault[0]),
    `${fault[1]}. No beta distribution exists for ${count}. Correct the sd or the exposure, or set the sd to 0.`,
  );
}

/** The beta with an event's mean and sd, by the method of moments, or the mean alone if the loss is certain. */
function lossOfEvent({ mean, sd = 0, exposure = Infinity }: CatastropheEvent): number | Beta {
  if (sd <= CERTAIN * mean) return mean;
  const size = (mean / sd) * ((exposure - mean) / sd) - 1;
  return { shape1: (size * mean) / exposure, shape2: (size * (exposure - mean)) / exposure, scale: exposure };
}

function describeSeverity(events: readonly CatastropheEvent[], rate: number, mean: number, room: Room): EventSeverity {
  const losses = events.map(lossOfEvent);
  const betas = losses.filter((loss) => typeof loss !== "number");
  const isOrdinary = ({ shape1, shape2 }: Beta): boolean =>
    Math.min(shape1, shape2) >= LEAST_EXACT_SHAPE && Math.max(shape1, shape2) <= MOST_EXACT_SHAPE;
  if (betas.length <= MOST_EXACT_BETAS && events.length <= room.mostExactAmounts && betas.every(isOrdinary)) {
    return { events: losses.map((loss, i) => ({ loss, probability: events[i].rate / rate })) };
  }
  const rates = events.map((event) => event.rate);
  const table =
    betas.length > 0
      ? tabulate(events, losses)
      : collectAtoms(
          events.map((event) => event.mean),
          rates,
        );
  return condense(table, mean, focusOf(table), room);
}

function tabulate(events: readonly CatastropheEvent[], losses: readonly (number | Beta)[]): Atoms {
  const least = events.reduce((smallest, { mean }) => Math.min(smallest, mean), Infinity);
  const most = losses.reduce<number>((top, loss) => Math.max(top, typeof loss === "number" ? loss : loss.scale), 0);
  const histogram = new LogHistogram(SMALLEST_SHARE * least, most);
  const badOutcomes = events.map(({ mean, sd = 0, exposure = mean }) => Math.min(exposure, mean + BAD_OUTCOME * sd));
  const ranked = collectAtoms(
    badOutcomes,
    events.map(({ rate }) => rate),
  );
  const rateAbove = runningTotals(ranked.probabilities.reverse());
  losses.forEach((loss, i) => {
    const { rate } = events[i];
    if (typeof loss === "number") return histogram.add(loss, rate);
    const rivals = rateAbove[ranked.amounts.length + 1 - countAtMost(ranked.amounts, badOutcomes[i])];
    const share = rate / Math.max(rivals, 1 / LONGEST_PERIOD);
    spreadBeta(histogram, loss, rate, Math.min(COARSEST, FINEST / Math.sqrt(share)));
  });
  return histogram.atoms();
}

/** The amounts of the occurrence curve at the shortest and longest periods. */
function focusOf({ amounts, probabilities: rates }: Atoms): Focus {
  const amountAt = (period: number): number => {
    const target = -Math.log1p(-1 / period);
    let i = amounts.length - 1;
    for (let above = rates[i]; i > 0 && above <= target; above += rates[i]) i--;
    return amounts[i];
  };
  const to = amountAt(LONGEST_PERIOD);
  return { from: Math.max(amountAt(SHORTEST_PERIOD), SMALLEST_SHARE * to), to };
}

function lossOf(severity: EventSeverity): Loss {
  if ("groups" in severity) return lossOfGroups(severity.groups);
  return mixture(
    severity.events.map(({ probability }) => probability),
    severity.events.map(({ loss }) =>
      typeof loss === "number" ? fixed(loss) : beta(loss.shape1, loss.shape2, loss.scale),
    ),
  );
}
