// Adds up the claims that share an event code, for a cover that pays on each event.
import { counted } from "../../wording/amounts";
import { quoted } from "../../notation/nearest";
import type { ReadClaim } from "./claims";
import { groupBy } from "./groups";
import { sumOfValuations } from "./histories";
import { codeOf } from "./sheet";

/** The claims of one event rarely lie further apart than this, in years. */
const LONGEST_EVENT = 0.25;

/** The claims of each event that has several. */
export function sharedEvents(claims: readonly ReadClaim[]): ReadClaim[][] {
  const coded = [...claims.keys()].filter((i) => codeOf(claims[i].event));
  const events = groupBy(coded, (i) => codeOf(claims[i].event));
  return events.filter((event) => event.length > 1).map((event) => event.map((i) => claims[i]));
}

/** What a claim costs under its own deductible and limit, which do not apply to the event as a whole. */
export const insured = ({ amount, deductible = 0, limit = Infinity }: ReadClaim): number =>
  Math.max(0, Math.min(amount, limit) - deductible);

/** An event is reported with its first claim, and is open until its last is closed. */
function historyOfEvent(event: readonly ReadClaim[]): Pick<ReadClaim, "valuations" | "reported" | "open"> {
  const reports = event.flatMap(({ reported }) => reported ?? []);
  const parts = event.map((claim) =>
    (claim.valuations ?? []).map(({ at, amount }) => ({ at, amount: insured({ ...claim, amount }) })),
  );
  return {
    valuations: sumOfValuations(parts),
    reported: reports.length > 0 ? reports.reduce((a, b) => Math.min(a, b)) : undefined,
    open: event.some(({ open }) => open),
  };
}

/** Each event as one claim, at the time of its first. A claim with no code is an event of its own. */
export function addUpEvents(claims: readonly ReadClaim[]): { claims: ReadClaim[]; warning?: string } {
  const timeOf = ({ time = Infinity }: ReadClaim): number => time;
  const events = groupBy([...claims.keys()], (i) => codeOf(claims[i].event) || i).map((event) =>
    event.map((i) => claims[i]).sort((a, b) => timeOf(a) - timeOf(b) || 0),
  );
  const drawnOut = events.filter((event) => {
    const times = event.flatMap(({ time }) => time ?? []);
    return times[times.length - 1] - times[0] > LONGEST_EVENT;
  });
  const added = events.map((event): ReadClaim => {
    const [first] = event;
    return {
      ...first,
      number: codeOf(first.event) ? first.event : first.number,
      amount: Number(event.reduce((total, claim) => total + insured(claim), 0).toPrecision(15)),
      deductible: undefined,
      limit: undefined,
      censored: event.some(({ censored, limit }) => censored && limit === undefined),
      rows: event.flatMap(({ rows }) => rows).sort((a, b) => a - b),
      counted: event.flatMap((claim) => claim.counted),
      ...(first.valuations && historyOfEvent(event)),
    };
  });
  return {
    claims: added.filter(({ amount, valuations }) => amount > 0 || valuations?.some((each) => each.amount > 0)),
    warning:
      drawnOut.length > 0
        ? `${counted(drawnOut.length, "event has", "events have")} claims more than three months apart, such as ${quoted(String(drawnOut[0][0].event))}. Check that each code stands for one event.`
        : undefined,
  };
}
