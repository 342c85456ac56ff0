import { hawkes, poisson } from "../../core/arrivals/arrivals";
import { defineModel, numberSlot, type ModelSpec } from "../model";

export const POISSON = defineModel(
  {
    name: "poisson",
    kind: "arrivals",
    summary: "Claims that arrive independently at a steady rate. A plain number means the same.",
    slots: { rate: numberSlot("Claims a year.") },
    example: [20],
  },
  ({ rate }) => poisson(rate),
);

export const HAWKES = defineModel(
  {
    name: "hawkes",
    kind: "arrivals",
    summary: "Claims that cluster: one of size z lifts the intensity by constant + linear × z, and the lift decays.",
    slots: {
      base: numberSlot("The intensity when no claim is recent, a year."),
      decay: numberSlot("The rate at which a lift fades, a year: 12 means that it lasts about a month."),
      linear: numberSlot("The lift for each unit of money in a claim.", 0),
      constant: numberSlot("The lift from any claim, whatever its size.", 0),
      start: numberSlot("The intensity today.", "base"),
    },
    example: [2, 3, 1.5],
  },
  ({ base, decay, linear, constant, start }) => hawkes(base, decay, linear, constant, start),
);

export const ARRIVALS: readonly ModelSpec<"arrivals">[] = [POISSON, HAWKES];
