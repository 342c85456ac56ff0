// The typed solver core, as the package offers it. Everything exported here is public.
export { compound } from "./aggregate/compound";
export { binomial, hawkes, negativeBinomial, poisson, type Arrivals } from "./arrivals/arrivals";
export { chain, changeLoss, franchise, layer, quota, threePiece, tower, type Contract } from "./contracts/contracts";
export { valueAt as amountCeded } from "./numerics/piecewise-linear";
export { premium, type Principle } from "./contracts/premium";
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
export { arrowDeductible } from "./problems/one-period/arrow";
export { leastRiskContract, type LeastRisk } from "./problems/one-period/least-risk";
export { maxPremium } from "./problems/one-period/max-premium";
export { cara, crra, quadratic, type Utility } from "./problems/one-period/utility";
export { optimalUtilityContract } from "./problems/one-period/utility-contract";
export type { UtilityContract } from "./problems/one-period/utility-problem";
export { compareOffers, type Comparison, type Offer } from "./problems/programme/compare";
export { optimalLayer, type BestLayer } from "./problems/programme/optimal-layer";
export { portfolio, type Portfolio } from "./problems/programme/portfolio";
export { insurerHedge, pairedHedge, reinsurerHedge } from "./problems/stop-loss/hedge";
export { insurerLoss, midTerm, reinsurerLoss, type MidTerm } from "./problems/stop-loss/position";
export { layerTotal, priceLayer, type AggregateTerms, type LayerPrice } from "./problems/treaties/layer-price";
