import { broadcastShape, describeIn, valueIn } from "../cells/broadcast";
import { defineFunction, type Declaration } from "../cells/declaration";
import { lossModel, model, severity } from "../cells/model-parameters";
import { isNumeric, numberReader } from "../cells/numbers";
import { eachCell, mapParameter, missing, optional, singleCase, type Cases, type Parameter } from "../cells/parameter";
import { describeCell, isEmpty, maybeEmpty, toRange, type Range } from "../cells/range";
import { limit, money, number } from "../cells/value-parameters";
import { REAL } from "../core/domains";
import { within, type Place } from "../core/refusal";
import { steadyLoss, steadyNumber } from "../notation/expression";
import { instantiate, printNumber, type ModelSpec, type Slot, type SlotKind, type SlotValue } from "../notation/model";
import { MODELS } from "../notation/models";
import { DISCRETE, LISTING } from "../notation/models/built-losses";
import { readVaryingLoss, readVaryingNumber } from "../notation/read";

/** The parameters of models that are amounts of money, and so may be written like 5m. */
const MONEY_SLOTS = new Set("amount at attachment bliss from max mean min point scale sd threshold".split(" "));

/** For each model, the function of the same name and parameters that writes its text from cell values. */
export const CONSTRUCTORS: readonly Declaration[] = MODELS.map((spec) => {
  const description = {
    name: spec.name.toUpperCase(),
    summary: `${spec.summary} Returns its model text.`,
    example: spec.example,
  };
  if (spec === LISTING || spec === DISCRETE) return dataConstructor(spec, description);
  if (spec.repeats) {
    return defineFunction({
      ...description,
      parameters: { parts: parts(spec) },
      solve: ({ parts }) => instantiate(spec, parts).text(),
    });
  }
  return defineFunction({
    ...description,
    parameters: Object.fromEntries(Object.entries(spec.slots).map(([name, slot]) => [name, parameterFor(slot, name)])),
    solve: (args) => instantiate(spec, Object.values(args)).text(),
  });
});

function parameterFor({ kind, help, fallback }: Slot, name: string): Parameter<SlotValue | undefined> {
  const parameter = parameterOfKind(kind, name, help);
  if (fallback === undefined) return parameter;
  const text = typeof fallback === "number" ? printNumber(fallback) : fallback;
  return { ...optional(parameter), fallback: { value: undefined, text } };
}

function parameterOfKind(kind: SlotKind, name: string, help: string): Parameter<SlotValue> {
  if (kind === "number") return MONEY_SLOTS.has(name) ? money(REAL, help) : number(REAL, help);
  if (kind === "limit") return limit(help);
  // A severity is read as it is in every other function, which leaves the zeros out of a list.
  if (kind === "loss") return name === "severity" ? severity(help) : lossModel(help);
  if (kind === "varying_number") return varyingNumber(help);
  if (kind === "varying_loss") return varyingLoss(help);
  return model(kind, help);
}

/** A number, or text in t and y, in each cell. */
function varyingNumber(help: string): Parameter<SlotValue> {
  return {
    kind: "expression",
    help,
    cases(range, name, fallback) {
      const readNumber = numberReader(range);
      const read = (cell: unknown, where: () => Place): SlotValue =>
        typeof cell === "string" && !isNumeric(cell)
          ? within(
              () => describeCell(where(), cell),
              () => readVaryingNumber(cell),
            )
          : steadyNumber(readNumber(cell, where));
      return eachCell(range, name, { help, fallback, read });
    },
  };
}

/** Model text that may hold t and y in each cell, or one range of claims. */
function varyingLoss(help: string): Parameter<SlotValue> {
  const steady: Parameter<SlotValue> = mapParameter(severity(help), steadyLoss);
  const read = (cell: unknown, where: () => Place): SlotValue =>
    within(
      () => describeCell(where(), cell),
      () => readVaryingLoss(String(cell)),
    );
  const isText = (cell: unknown): boolean => typeof cell === "string" && !isEmpty(cell) && !isNumeric(cell);
  return {
    ...steady,
    cases(range, name, fallback) {
      const cells = range.flat().filter((cell) => !maybeEmpty(cell));
      return cells.length > 0 && cells.every(isText)
        ? eachCell(range, name, { help, fallback, read, isBlank: maybeEmpty })
        : steady.cases(range, name, fallback);
    },
  };
}

function dataConstructor(spec: ModelSpec, description: { name: string; summary: string }): Declaration {
  const isList = spec === LISTING;
  return defineFunction({
    ...description,
    parameters: {
      range: isList
        ? severity("The claims, in a column or a row. Zeros are left out.")
        : lossModel("Two columns: amounts and probabilities."),
    },
    solve: ({ range }) => range.text(),
    example: [
      isList
        ? [[120], [450], [3000]]
        : [
            [0, 0.9],
            [1000, 0.1],
          ],
    ],
  });
}

/**
 * The parts of a repeating model. Given one after another, they broadcast like any arguments. One range, or one
 * range for each slot, lists them instead: a tower of a single contract is never what was meant.
 */
function parts(spec: ModelSpec): Parameter<(SlotValue | undefined)[]> {
  const slots = Object.entries(spec.slots);
  const names = slots.map(([name]) => name).join(", ");
  const help = `The parts: ${names}, ${names} and so on, or a range that lists them.`;
  const read = (range: Range, index: number): { name: string; cases: Cases<SlotValue | undefined> } => {
    const [slotName, slot] = slots[index % slots.length];
    const name = `${slotName} ${Math.floor(index / slots.length) + 1}`;
    return { name, cases: parameterFor(slot, slotName).cases(range, name) };
  };

  const listed = (ranges: Range[]): unknown[] => {
    const lists = ranges.map((range) => range.flat());
    const length = Math.max(...lists.map((list) => list.length));
    const cells = Array.from({ length }, (_, i) => lists.map((list) => list[i])).flat();
    const groups = Array.from({ length: Math.ceil(cells.length / slots.length) }, (_, i) =>
      cells.slice(i * slots.length, (i + 1) * slots.length),
    );
    return groups.filter((group) => !group.every(maybeEmpty)).flat();
  };

  return {
    kind: "parts",
    help,
    repeats: true,
    cases([args], name) {
      const given = args.slice(0, args.findLastIndex((arg) => !isEmpty(arg)) + 1).map(toRange);
      if (given.length === 0) throw missing(name, help);
      if (given.length <= slots.length) {
        return singleCase(
          listed(given).map((cell, i) => read([[cell]], i).cases.at(0, 0)),
          name,
        );
      }
      const each = given.map(read);
      return {
        ...broadcastShape(each.map(({ cases }) => cases)),
        at: (row, column) => each.map(({ name, cases }) => valueIn(cases, name, row, column)),
        describe: (row, column) => describeIn(each[0].cases, row, column),
      };
    },
  };
}
