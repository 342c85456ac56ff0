// The typed solver core, as the package offers it. Everything exported here is public.
export { hawkes, poisson, type Arrivals } from "./arrivals/arrivals";
export { chain, changeLoss, franchise, layer, quota, threePiece, tower, type Contract } from "./contracts/contracts";
export { valueAt as amountCeded } from "./contracts/piecewise-linear";
export { ceded, mixture, retained, scaled, shifted, splice, truncated } from "./losses/built";
export { discrete, fixed, listing } from "./losses/discrete";
export * from "./losses/families";
export type { Loss } from "./losses/loss";
export { limitedMoment, sample, stopLoss, tailValueAtRisk } from "./losses/measures";
export { clusteredMarket, position, type Market, type Position } from "./problems/clustered/market";
export { bestExcessOfLoss, optimalThreePiece, type ThreePiece } from "./problems/clustered/optimal-contract";
export { aversionToday, expectedValueRetention, varianceRetention } from "./problems/excess-of-loss/retention";
export {
  changeLossOutcome,
  optimalChangeLoss,
  type ChangeLoss,
  type ChangeLossOutcome,
} from "./problems/one-period/change-loss";
