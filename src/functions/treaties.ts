import { defineFunction, type Declaration } from "../cells/declaration";
import { contract } from "../cells/model-parameters";
import { amountsInPlace } from "../cells/value-parameters";
import { valueAt } from "../core/contracts/piecewise-linear";

export const TREATY_FUNCTIONS: readonly Declaration[] = [
  defineFunction({
    name: "APPLY",
    summary: "What a contract pays on each amount, in the same shape. Headings and empty cells stay blank.",
    parameters: { contract: contract(), amounts: amountsInPlace("The gross amounts.") },
    solve: ({ contract, amounts }) => (amounts === undefined ? "" : valueAt(contract, amounts)),
    example: ["layer(350000, 250000)", [[300000], [500000], [700000]]],
  }),
];
