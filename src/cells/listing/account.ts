// Says how a listing was read: what was done with its columns and its rows, and what gives cause for doubt.
import { counted } from "../../wording/amounts";
import type { Basis } from "./basis";
import type { ReadClaim } from "./claims";
import type { Entries } from "./entries";
import { sharedEvents } from "./events";
import type { Gathering } from "./gather";
import { listOf, notUsed, sentences } from "./names";
import type { Column } from "./sheet";
import type { Source } from "./sources";
import { closeness, type Structure } from "./structure";
import { lastDayBefore } from "./times";
import { usesOf } from "./uses";
import { says } from "./vocabulary";
import type { Wanted } from "./wanted";

export interface Account {
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** What the steps of the reading found. */
export interface Findings {
  readonly structure: Structure;
  readonly basis: Basis;
  readonly sources: readonly Source[];
  readonly entries: Entries;
  readonly wanted: Wanted;
  readonly gathering: Gathering;
  readonly net?: "shown" | "assumed";
  /** The claims, before any events are added up. */
  readonly single: readonly ReadClaim[];
  /** How many claims were not known by `as_at`. */
  readonly later: number;
  readonly areCoarse: boolean;
  /** The columns that told when claims were reported, and which are open. */
  readonly alsoUsed: readonly Column[];
}

export function accountOf(findings: Findings): Account {
  return {
    notes: [...onAmounts(findings), ...onRows(findings), ...findings.gathering.notes, ...onColumns(findings)],
    warnings: [...doubts(findings), ...findings.gathering.warnings],
  };
}

/** The labels of the rows that the amounts came from, or else the headers of their columns. */
function strandsOf({ single, entries }: Findings) {
  const sample = single.slice(0, 1000).flatMap((claim) => claim.counted.flatMap(entries.on));
  return [...new Map(sample.map(({ strand }) => [strand.name, strand])).values()];
}

function onAmounts(findings: Findings): string[] {
  const { structure, sources, gathering, net } = findings;
  const { roles } = structure;
  const used = sources.flatMap(({ columns }) => columns);
  const unused = [
    ...roles.amounts.filter((column) => !used.includes(column)),
    ...roles.runs.filter((run) => !sources.includes(run) && !run.columns.some((column) => used.includes(column))),
  ];
  const names = sources.map(({ name }) => name).join(" + ");
  const increments = [...new Set([...gathering.layout.increments].map(({ name }) => name))];
  return sentences(
    (unused.length > 0 || sources.length > 1) &&
      `The amounts are those of ${names}${unused.length > 0 ? `, not of ${listOf(unused, 10)}` : ""}.`,
    roles.measure &&
      `Of each claim's rows, the amount is that of ${strandsOf(findings)
        .map(({ name }) => name)
        .join(" + ")}.`,
    increments.length > 0 && `The amounts of ${increments.join(" and ")} are each period's own, so they are added up.`,
    net === "shown" && "The amounts are net of the deductibles, which are added back.",
  );
}

function onRows({ structure, basis, sources, entries, wanted, gathering, single, later }: Findings): string[] {
  const { layout, stale } = gathering;
  const { roles } = structure;
  const rows = single.reduce((count, claim) => count + claim.rows.length, 0);
  const claims = counted(single.length, "claim", "claims");
  const gathered = `${counted(rows, "row is", "rows are")} ${claims}`;
  const hasRun = sources.some(({ valuations }) => valuations);
  const isValued = hasRun || layout.rows === "valuations";
  const upTo = gathering.latest === undefined || entries.areAges ? "" : ` up to ${lastDayBefore(gathering.latest)}`;
  const order =
    roles.valuation || hasRun
      ? `latest valuation${upTo}`
      : roles.sequence
        ? `latest ${roles.sequence.name}`
        : "last row";
  const shared = sharedEvents(single);
  const sharing = `${counted(shared.flat().length, "claim", "claims")} of ${counted(shared.length, "event", "events")}`;
  return sentences(
    wanted.conditions.length > 0 &&
      `Only the rows with ${wanted.conditions.map(({ column, values }) => `${column.name} = ${values.join(" or ")}`).join(" and ")} are read.`,
    layout.rows === "parts" &&
      rows > single.length &&
      `${gathered}, since the rows under one ${roles.claim?.name ?? "claim"} are added up.`,
    layout.rows === "valuations" && rows > single.length && `${gathered}, each at its ${order}.`,
    hasRun && `Each claim is at its ${order}.`,
    layout.rows === "valuations" && roles.part && roles.valuation && `A claim is the sum over its ${roles.part.name}.`,
    basis.rows && rows === single.length && "The setting rows is not used, since no claim has several rows.",
    isValued &&
      stale > 0 &&
      !entries.areAges &&
      `${counted(stale, "claim was", "claims were")} last valued earlier than that.`,
    gathering.zerosAreFuture && "A claim's last ages are taken for the future where their amounts are nil.",
    gathering.nil > 0 && `${counted(gathering.nil, "nil claim is", "nil claims are")} left out.`,
    basis.as_at &&
      later > 0 &&
      `${counted(later, "claim is", "claims are")} left out as not known by ${lastDayBefore(basis.as_at.value.time)}.`,
    basis.by?.value === "event"
      ? `Claims that share a code in ${roles.event?.name} are added up${shared.length > 0 ? `: ${sharing}` : ", but no two do"}.`
      : shared.length > 0 &&
          `The ${sharing} in ${roles.event?.name} count one by one. For a cover of each event, set by to event in basis.`,
    basis.by?.value === "event" &&
      (roles.deductible ?? roles.limit) &&
      "An event is the sum of its claims after their own deductibles and limits.",
  );
}

function onColumns({ structure, basis, sources, areCoarse, alsoUsed }: Findings): string[] {
  const { roles } = structure;
  const time = roles.date ?? roles.year;
  const amounts = [...roles.amounts, ...roles.runs.flatMap(({ columns }) => columns)];
  const unused = usesOf(structure, basis, sources)
    .filter(({ column, isUsed }) => !isUsed && column.sample.length > 0 && !amounts.includes(column))
    .map(({ column }) => column)
    .filter((column) => !alsoUsed.includes(column));
  return sentences(
    time &&
      !basis.date &&
      (closeness(time) < 0 || time === roles.sequence) &&
      `${time === roles.sequence ? `Each claim's earliest ${time.name}` : time.name} is taken for the time of the loss.`,
    areCoarse && "The dates give only the week, month or year of each claim, so clustering is not tested.",
    notUsed(unused),
  );
}

/** If more of the claims than this share fall to nil, their last cells may have been left empty. */
const MANY_NIL = 0.2;

function doubts(findings: Findings): string[] {
  const { structure, basis, sources, wanted, gathering, net, single } = findings;
  const { roles } = structure;
  const strands = strandsOf(findings);
  const isAll = (test: (strand: (typeof strands)[number]) => boolean): boolean =>
    strands.length > 0 && strands.every(test);
  const loose = single.filter(({ number, time }) => roles.claim && time === undefined && !number);
  const largest = single.reduce((most, claim) => (claim.amount > most.amount ? claim : most), single[0]);
  const undated = single.filter(({ time }) => time === undefined);
  const isRolledBack = gathering.latest !== undefined || roles.sequence !== undefined;
  return sentences(
    isAll(({ isPaid }) => isPaid) &&
      "The amounts are paid amounts, so open claims are understated. Use incurred amounts if you have them.",
    isAll((strand) => says(strand, "outstanding") && !says(strand, "paid", "incurred")) &&
      "The amounts are reserves, so they lack what has been paid. Use incurred amounts if you have them.",
    gathering.negative > 0 &&
      `${counted(gathering.negative, "negative amount is", "negative amounts are")} left out. Net any recovery against its claim.`,
    net === "assumed" &&
      `${sources[0].name} is taken to be net of ${roles.deductible?.name}, which is added back. If it is net of something else, name a column from the ground up.`,
    gathering.fellToNil > MANY_NIL * single.length &&
      gathering.fellToNil > 2 &&
      `${counted(gathering.fellToNil, "claim falls", "claims fall")} to nil at the latest valuation, and are left out. If they were closed with a payment, fill in their amounts.`,
    (roles.date ?? roles.year) &&
      loose.length > 0 &&
      `${counted(loose.length, "row has", "rows have")} no claim number and no date, the first being row ${loose[0].rows[0] + 1}, and each counts as a claim. If one belongs to the claim above it, give it that number.`,
    undated.includes(largest) &&
      undated.length < single.length / 4 &&
      `The largest amount, in row ${largest.rows[0] + 1}, has no date. If it stands for several claims together, remove it.`,
    basis.as_at &&
      !isRolledBack &&
      `The listing has no earlier valuations, so its amounts are as listed and not as they stood on ${lastDayBefore(basis.as_at.value.time)}.`,
    ...wanted.conditions.map(({ warning }) => warning),
  );
}
