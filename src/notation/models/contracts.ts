import { chain, changeLoss, franchise, layer, quota, threePiece, tower } from "../../core/contracts/contracts";
import { defineModel, defineRepeatingModel, instantiate, numberSlot, slot, type Model, type ModelSpec } from "../model";

export const QUOTA = defineModel(
  {
    name: "quota",
    kind: "contract",
    summary: "A quota share.",
    slots: { share: numberSlot("The share ceded, from 0 to 1.") },
    example: [0.25],
  },
  ({ share }) => quota(share),
);

export const LAYER = defineModel(
  {
    name: "layer",
    kind: "contract",
    summary: "An excess of loss: share of limit in excess of attachment.",
    slots: {
      attachment: numberSlot("The amount above which the reinsurer pays."),
      limit: slot("limit", "The width of the layer, before the share.", Infinity),
      share: numberSlot("The share of the layer that is ceded.", 1),
    },
    example: [350000, 250000],
  },
  ({ attachment, limit, share }) => layer(attachment, limit, share),
);

export const CHANGE_LOSS = defineModel(
  {
    name: "changeloss",
    kind: "contract",
    summary: "A share of the loss above a point.",
    slots: {
      point: numberSlot("The amount above which the reinsurer pays."),
      share: numberSlot("The share ceded, 1 − r."),
    },
    example: [15000, 0.26],
  },
  ({ point, share }) => changeLoss(point, share),
);

export const THREE_PIECE = defineModel(
  {
    name: "threepiece",
    kind: "contract",
    summary: "Nothing up to attachment, the whole claim from full_cover, and a straight line between.",
    slots: {
      attachment: numberSlot("The claim above which the reinsurer pays."),
      full_cover: slot("limit", "The claim from which the reinsurer pays everything."),
    },
    example: [1.3, 3.9],
  },
  ({ attachment, full_cover }) => threePiece(attachment, full_cover),
);

export const TOWER = defineRepeatingModel(
  {
    name: "tower",
    kind: "contract",
    summary: "Several contracts, each on the gross loss.",
    slots: { contract: slot("contract", "A contract.") },
    example: ["layer(500, 500)", "layer(1000, 4000)"],
  },
  ({ contract }) => tower(contract),
);

export const CONTRACTS: readonly ModelSpec<"contract">[] = [
  QUOTA,
  LAYER,
  CHANGE_LOSS,
  THREE_PIECE,
  defineModel(
    {
      name: "franchise",
      kind: "contract",
      summary: "The whole of any claim that exceeds a threshold.",
      slots: { threshold: numberSlot("The largest claim on which nothing is paid.") },
      example: [10000],
    },
    ({ threshold }) => franchise(threshold),
  ),
  TOWER,
  defineRepeatingModel(
    {
      name: "chain",
      kind: "contract",
      summary: "Several contracts, each on what the one before leaves.",
      slots: { contract: slot("contract", "A contract.") },
      example: ["quota(0.25)", "layer(1000, 4000)"],
    },
    ({ contract }) => chain(contract),
  ),
];

/** A search that ends on a round amount misses it in the last digits, as in 2499999.9999999995. */
function withoutNoise(term: number): number {
  const round = Number(term.toPrecision(7));
  return Math.abs(round - term) <= 1e-13 * Math.abs(term) ? round : term;
}

/** A contract with the terms that a solver found. */
export function solvedContract(spec: ModelSpec<"contract">, terms: readonly number[]): Model<"contract"> {
  return instantiate(spec, terms.map(withoutNoise));
}
