import type { Arrivals } from "../core/arrivals/arrivals";
import type { Contract } from "../core/contracts/contracts";
import { discrete, listing } from "../core/losses/discrete";
import type { Loss } from "../core/losses/loss";
import { badInputAt, caught, Refusal, within, type Place, type Subject } from "../core/refusal";
import { instantiate, type Model, type ModelKind } from "../notation/model";
import { POISSON } from "../notation/models";
import { DISCRETE, LISTING } from "../notation/models/built-losses";
import { readModel } from "../notation/read";
import { readData, type Data } from "./data";
import { refuseNegatives } from "./list";
import { isNumeric, numberReader } from "./numbers";
import { eachCell, mapParameter, singleCase, type Parameter } from "./parameter";
import { describeCell, errorCode, isEmpty, maybeEmpty, show, type Range } from "./range";

/** Model text of one kind, in each cell. */
export function model<K extends ModelKind>(kind: K, help: string): Parameter<Model<K>> {
  return {
    kind,
    help,
    cases(range, name, fallback) {
      const readNumber = numberReader(range);
      const read = (cell: unknown, where: () => Place): Model<K> => {
        const context = (): Subject => describeCell(where(), cell);
        if (kind === "arrivals" && isNumeric(cell)) {
          const rate = readNumber(cell, where);
          return within(context, () => instantiate(POISSON, [rate])) as Model<K>;
        }
        if (typeof cell === "string" || typeof cell === "number")
          return within(context, () => readModel(String(cell), kind));
        throw badInputAt(
          where(),
          `is ${show(cell)}, which is not a model. ${errorCode(cell) ? "Mend that cell first." : "Give its text."}`,
        );
      };
      return eachCell(range, name, { help, fallback, read, isBlank: kind === "arrivals" ? isEmpty : maybeEmpty });
    },
  };
}

export function arrivals(help = "How claims arrive: a Poisson rate a year, or model text."): Parameter<Arrivals> {
  return mapParameter(model("arrivals", help), ({ value }) => value);
}

export function contract(help = 'The contract, such as "layer(1000, 4000)".'): Parameter<Contract> {
  return mapParameter(model("contract", help), ({ value }) => value);
}

export interface LossModel extends Model<"loss"> {
  /** How many zeros of a claims list were left out. */
  readonly zerosLeftOut?: number;
  /** How many totals and subtotals were. */
  readonly totalsLeftOut?: number;
}

/** A loss as model text in each cell, or as one range of data. */
export function lossModel(help: string, zeros: "refuse" | "drop" = "refuse"): Parameter<LossModel> {
  const asText = model("loss", help);
  return {
    ...asText,
    cases(range, name, fallback) {
      if (!holdsData(range) && (fallback || !allZero(range))) return asText.cases(range, name, fallback);
      return singleCase(fromData(readData(range, name), name, zeros), `${name} (the data range)`);
    },
  };
}

export function loss(
  help = "The loss: model text, a list of amounts, or a table of amounts and probabilities.",
): Parameter<Loss> {
  return mapParameter(lossModel(help), ({ value }) => value);
}

/** The size of one claim. Zeros in a list are not claims, and are left out. */
export function severity(
  help = "The size of a claim: model text, a list of claims, or a table of amounts and probabilities.",
): Parameter<LossModel> {
  return lossModel(help, "drop");
}

/** A range of data that is used whole. */
export function data(help: string): Parameter<Data> {
  return { kind: "data", help, cases: (range, name) => singleCase(readData(range, name), `${name} (the data range)`) };
}

/** Data has a number other than 0, and no model. A header such as "Ceded (EUR)" only looks like one. */
function holdsData(range: Range): boolean {
  const isModel = (cell: unknown): boolean =>
    typeof cell === "string" &&
    /^\s*[a-z]\w*\s*\(/i.test(cell) &&
    !(caught(() => readModel(cell, "loss")) instanceof Refusal);
  return (
    range.some((row) => row.some((cell) => cell !== 0 && isNumeric(cell))) && !range.some((row) => row.some(isModel))
  );
}

function allZero(range: Range): boolean {
  return range.every((row) => row.every(maybeEmpty)) && (range.length > 1 || !range[0].every(isEmpty));
}

function fromData({ amounts, probabilities, totals, where }: Data, name: string, zeros: "refuse" | "drop"): LossModel {
  // A table is a distribution set down on purpose, so as a `loss` it may hold gains. In a list one is a slip.
  if (!probabilities || zeros === "drop") refuseNegatives(amounts, where);
  if (probabilities) {
    return {
      value: within(
        () => name,
        () => discrete(amounts, probabilities),
      ),
      text: () =>
        instantiate(
          DISCRETE,
          amounts.flatMap((amount, i) => [amount, probabilities[i]]),
        ).text(),
      totalsLeftOut: totals.length,
    };
  }
  const kept = amounts.includes(0) ? amounts.filter((amount) => amount !== 0) : amounts;
  if (kept !== amounts && zeros === "refuse") {
    throw badInputAt(
      where(amounts.indexOf(0)),
      `is 0, which may be a loss of 0 or an empty cell. ` +
        'Say which with RE.EMPIRICAL(range, "keep") or RE.EMPIRICAL(range, "drop").',
    );
  }
  if (kept.length === 0) throw badInputAt(name, `holds no amount above 0. Select the cells that hold the claims.`);
  return {
    value: listing(kept),
    text: () => instantiate(LISTING, kept).text(),
    zerosLeftOut: amounts.length - kept.length,
    totalsLeftOut: totals.length,
  };
}
