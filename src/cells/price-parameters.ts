// Arguments that say what cover costs: a price curve alone, or in place of a principle or a loading.
import { PRINCIPLES, type Principle } from "../core/contracts/premium";
import { PRICE_LEVEL, type PriceCurve } from "../core/contracts/price-curve";
import { model } from "./model-parameters";
import { mapParameter, type Parameter } from "./parameter";
import { choice, number } from "./value-parameters";

/** The text `pricecurve(…)` in each cell. */
export function prices(help: string): Parameter<PriceCurve> {
  return mapParameter(model("prices", help), ({ value }) => value);
}

export function principleOrCurve(help: string): Parameter<Principle | PriceCurve> {
  return { ...orCurve(choice(PRINCIPLES, help)), kind: "prices" };
}

export function loadingOrCurve(help: string): Parameter<number | PriceCurve> {
  return orCurve(number(PRICE_LEVEL, help));
}

const isMeantAsCurve = (cell: unknown): boolean =>
  typeof cell === "string" && /^\s*(price.?curve|[a-z]\w*\s*\()/i.test(cell);

/** Each cell holds a curve, or else what `other` reads. A form asks for it as it does for `other`. */
export function orCurve<T>(other: Parameter<T>): Parameter<T | PriceCurve> {
  return {
    kind: other.kind,
    help: other.help,
    choices: other.choices,
    cases(range, name, fallback) {
      const curves = prices(other.help).cases(range, name);
      const others = other.cases(range, name, fallback as { value: T } | undefined);
      return { ...others, at: (row, column) => (isMeantAsCurve(range[row][column]) ? curves : others).at(row, column) };
    },
  };
}
