import { check, FRACTION, LIMIT, NON_NEGATIVE, POSITIVE, type Domain } from "../core/domains";
import type { Loss } from "../core/losses/loss";
import { sum } from "../core/numerics/elementary";
import { checkNotNegative } from "../core/problems/stackelberg/best-response";
import type { Dependence } from "../core/problems/stackelberg/dependence";
import type { Insurer, Stream } from "../core/problems/stackelberg/market";
import { badInput, brief, within } from "../core/refusal";
import { nearest, quoted } from "../notation/nearest";
import { readModel } from "../notation/read";
import { readRows, showsEmptyCells, type Row } from "./headed-table";
import { isNumeric, numberReader, type NumberReader } from "./numbers";
import { eachCell, singleCase, type Parameter } from "./parameter";
import { errorCode, isEmpty, maybeEmpty, show, type Range } from "./range";
import { asKey } from "./value-parameters";

const MOST_INSURERS = 200;

/** One row of the insurers table: an insurer, and its view of every insurer's losses. */
interface InsurerRow extends Omit<Insurer, "systemic" | "own" | "dependence"> {
  readonly systemic: Stream;
  readonly own: Stream;
  readonly dependence?: Dependence;
}

/** One row of the beliefs table: what one insurer's model says of one insurer's losses. */
interface Belief {
  readonly model: Mention;
  readonly insurer: Mention;
  readonly ownRate?: number;
  readonly ownSeverity?: Loss;
  readonly systemicSeverity?: Loss;
}

/** A cell that names an insurer, or gives its number. */
export interface Mention {
  readonly text: string;
  readonly where: string;
}

export interface Listed<T> {
  readonly rows: readonly T[];
  /** The same for ranges with the same cells. */
  readonly key: string;
}

function tableParameter<T>(
  kind: string,
  help: string,
  read: (range: Range, name: string) => T[],
): Parameter<Listed<T>> {
  return {
    kind,
    help,
    cases(range, name, fallback) {
      if (fallback && range.every((row) => row.every(maybeEmpty)))
        return singleCase(fallback.value, `${name} is empty`);
      const rows = read(range, name);
      const filled = range.filter((row) => !row.every(isEmpty));
      const key = JSON.stringify(
        filled.map((row) => row.map((cell) => (typeof cell === "object" ? null : String(cell)))),
      );
      return singleCase({ rows, key }, `${name} (the table)`);
    },
  };
}

function numberIn<C extends string>(
  row: Row<C>,
  column: C,
  domain: Domain,
  read: NumberReader,
  blank?: number,
): number {
  const cell = row.cell(column);
  if (isEmpty(cell)) {
    if (blank === undefined) throw badInput(`${row.where(column)} is empty, but must be ${domain.wording}.`);
    return blank;
  }
  const isUnlimited = cell === Infinity || (typeof cell === "string" && asKey(cell) === "unlimited");
  return check(row.where(column), isUnlimited ? Infinity : read(cell, () => row.where(column)), domain);
}

function modelIn<C extends string, T>(row: Row<C>, column: C, read: (text: string) => T): T | undefined {
  const cell = row.cell(column);
  if (maybeEmpty(cell)) return undefined;
  const context = `${row.where(column)} is ${show(cell)}`;
  if (errorCode(cell)) throw badInput(`${context}. Mend that cell first.`);
  return within(
    () => context,
    () => read(typeof cell === "string" ? cell : "0"),
  );
}

function severityIn<C extends string>(row: Row<C>, column: C): Loss | undefined {
  return modelIn(row, column, (text) => {
    const isAmounts = isNumeric(text) || /^[\d\s.,;{}]+$/.test(text);
    const severity = isAmounts ? undefined : readModel(text, "loss").value;
    if (!severity || severity.parts().atoms.probabilities.some((probability) => probability > 0)) {
      throw badInput(
        "The game needs a severity with a density, which a list of claims or an amount with a probability of its " +
          'own does not have. Fit a model with RE.FIT(claims, family, "model"), and give its text.',
      );
    }
    checkNotNegative(severity);
    return severity;
  });
}

function mentionOf(cell: unknown, where: string): Mention {
  if (!isEmpty(cell) && (typeof cell === "string" || Number.isFinite(cell)))
    return { text: String(cell).trim(), where };
  throw badInput(`${where} is ${show(cell)}. Give an insurer's name.`);
}

export function insurersTable(help: string): Parameter<Listed<InsurerRow>> {
  return tableParameter("insurers", help, (range, name) => {
    const rows = readRows(range, name, {
      required: ["name", "risk_aversion", "weight", "systemic_rate", "systemic_severity"],
      optional: ["own_rate", "own_severity", "limit", "max_loading", "dependence"],
    });
    if (rows.length === 0 || rows.length > MOST_INSURERS) {
      throw badInput(`${name} has ${rows.length} rows under its header. Give from 1 to ${MOST_INSURERS} insurers.`);
    }
    const read = numberReader(range);
    const names = new Set<string>();
    const insurers = rows.map((row): InsurerRow => {
      const { text, where } = mentionOf(row.cell("name"), row.where("name"));
      if (names.has(asKey(text))) throw badInput(`${where} is ${quoted(text)} again. Give each insurer its own name.`);
      names.add(asKey(text));
      const stream = (origin: "systemic" | "own"): Stream => {
        const severity = severityIn(row, `${origin}_severity`);
        const rate = numberIn(row, `${origin}_rate`, NON_NEGATIVE, read, origin === "own" && !severity ? 0 : undefined);
        if (severity || rate === 0) return { rate, severity };
        throw badInput(
          `${row.where(`${origin}_severity`)} is empty, but ${origin}_rate is ${rate}. Give a loss model.`,
        );
      };
      return {
        name: text,
        riskAversion: numberIn(row, "risk_aversion", POSITIVE, read),
        weight: numberIn(row, "weight", NON_NEGATIVE, read),
        systemic: stream("systemic"),
        own: stream("own"),
        limit: numberIn(row, "limit", LIMIT, read, Infinity),
        maxLoading: numberIn(row, "max_loading", LIMIT, read, Infinity),
        dependence: modelIn(row, "dependence", (model) => readModel(model, "dependence").value),
      };
    });
    const total = sum(insurers.map(({ weight }) => weight));
    if (!(Math.abs(total - 1) <= 1e-6)) {
      throw badInput(
        `The weights in ${name} sum to ${brief(total)}, but must sum to 1. Each must be ${FRACTION.wording}.`,
      );
    }
    return insurers.map((insurer) => ({ ...insurer, weight: insurer.weight / total }));
  });
}

export function beliefsTable(help: string): Parameter<Listed<Belief>> {
  return tableParameter("beliefs", help, (range, name) => {
    const read = numberReader(range);
    const zerosAreReal = showsEmptyCells(range);
    const rows = readRows(range, name, {
      required: ["model", "insurer"],
      optional: ["own_rate", "own_severity", "systemic_severity"],
    });
    return rows.map((row) => {
      const [ownSeverity, systemicSeverity] = [severityIn(row, "own_severity"), severityIn(row, "systemic_severity")];
      const rate = row.cell("own_rate");
      if (rate === 0 && !zerosAreReal && (ownSeverity || systemicSeverity)) {
        throw badInput(
          `${row.where("own_rate")} is 0, which may be an empty cell. Write the rate, or "none" for no own losses.`,
        );
      }
      const isNone = typeof rate === "string" && asKey(rate) === "none";
      return {
        model: mentionOf(row.cell("model"), row.where("model")),
        insurer: mentionOf(row.cell("insurer"), row.where("insurer")),
        ownRate: isNone ? 0 : isEmpty(rate) ? undefined : numberIn(row, "own_rate", NON_NEGATIVE, read),
        ownSeverity,
        systemicSeverity,
      };
    });
  });
}

/** One insurer, by its name or by its number in the table. */
export function insurerMention(help: string): Parameter<Mention> {
  const read = (cell: unknown, where: () => string): Mention => mentionOf(cell, where());
  return {
    kind: "insurer",
    help,
    cases: (range, name, fallback) => eachCell(range, name, { help, fallback, read, isBlank: maybeEmpty }),
  };
}

export function findInsurer(insurers: readonly { name: string }[], { text, where }: Mention): number {
  const names = insurers.map(({ name }) => name);
  const named = names.findIndex((name) => asKey(name) === asKey(text));
  if (named >= 0) return named;
  if (/^\d+$/.test(text) && names[Number(text) - 1] !== undefined) return Number(text) - 1;
  throw badInput(
    `${where} is ${quoted(text)}, which is not an insurer. Give a name, such as ${quoted(nearest(text, names))}, ` +
      `or a number from 1 to ${names.length}.`,
  );
}

/** Each row's view applied to every insurer's losses, except where a belief says otherwise. */
export function marketOf(rows: readonly InsurerRow[], beliefs: readonly Belief[], dependence: Dependence): Insurer[] {
  const insurers = rows.map((row) => ({
    ...row,
    dependence: row.dependence ?? dependence,
    systemic: rows.map(() => row.systemic),
    own: rows.map(() => row.own),
  }));
  const pairs = new Set<string>();
  for (const belief of beliefs) {
    const [j, k] = [findInsurer(rows, belief.model), findInsurer(rows, belief.insurer)];
    const subject = `${belief.model.where} gives the view that ${rows[j].name} has of ${rows[k].name}`;
    if (pairs.has(`${j} ${k}`)) throw badInput(`${subject} a second time. Join the two rows.`);
    pairs.add(`${j} ${k}`);
    const { own, systemic } = insurers[j];
    own[k] = { rate: belief.ownRate ?? own[k].rate, severity: belief.ownSeverity ?? own[k].severity };
    systemic[k] = { ...systemic[k], severity: belief.systemicSeverity ?? systemic[k].severity };
    if (own[k].rate > 0 && !own[k].severity)
      throw badInput(`${subject}, with no own_severity in either table. Add one.`);
    if (belief.ownSeverity && belief.ownRate === undefined && own[k].rate === 0) {
      throw badInput(`${subject}, with no own_rate in either table. Add one.`);
    }
  }
  return insurers;
}
