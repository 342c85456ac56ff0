// Kroell, Jaimungal and Pesenti, "Optimal robust reinsurance with multiple insurers" (2024).
import type { Loss } from "../../losses/loss";
import type { Dependence } from "./dependence";

/** A stream of losses. Its severity may be missing only where its rate is 0. */
export interface Stream {
  readonly rate: number;
  readonly severity?: Loss;
}

export interface Insurer {
  readonly name: string;
  /** γ */
  readonly riskAversion: number;
  /** π, the reinsurer's trust in this insurer's model. */
  readonly weight: number;
  readonly limit: number;
  readonly maxLoading: number;
  /** This insurer's model of every insurer's losses, in their order. The systemic streams share one rate. */
  readonly systemic: readonly Stream[];
  readonly own: readonly Stream[];
  readonly dependence: Dependence;
}

export type ContractForm = "quota" | "xol";

export interface Game {
  readonly insurers: readonly Insurer[];
  readonly form: ContractForm;
  /** ε */
  readonly ambiguity: number;
  /** m */
  readonly reinsurerAversion: number;
}

export type Origin = "systemic" | "own";

/** A model's part in a geometric mean. */
export interface Share {
  readonly severity: Loss;
  readonly weight: number;
}

/** The insurers whose models count for the reinsurer. */
export const trusted = ({ insurers }: Game): Insurer[] => insurers.filter(({ weight }) => weight > 0);

/** The geometric mean of the rates of insurer k's losses. */
export function pooledRate(game: Game, origin: Origin, k: number): number {
  return trusted(game).reduce((product, model) => product * model[origin][k].rate ** model.weight, 1);
}

/** The severities of insurer k's losses, with their weights. */
export function sharesOf(game: Game, origin: Origin, k: number): Share[] {
  const weights = new Map<Loss, number>();
  for (const model of trusted(game)) {
    const { severity } = model[origin][k];
    if (severity) weights.set(severity, (weights.get(severity) ?? 0) + model.weight);
  }
  return Array.from(weights, ([severity, weight]) => ({ severity, weight }));
}

/** Whether every model that counts gives insurers k and l the same severity. */
export function alike(game: Game, origin: Origin, k: number, l: number): boolean {
  return game.insurers.every((model) => model.weight === 0 || model[origin][k].severity === model[origin][l].severity);
}

/** A value for each insurer, computed once for those that are alike. */
export function forEachAlike<T>(game: Game, origin: Origin, compute: (k: number) => T): T[] {
  const values: T[] = [];
  game.insurers.forEach((_, k) => {
    const first = values.findIndex((_, l) => alike(game, origin, k, l));
    values.push(first < 0 ? compute(k) : values[first]);
  });
  return values;
}

/** The losses that insurer k itself expects: equation (3). */
export function ownView({ insurers }: Game, k: number): Required<Stream>[] {
  return [insurers[k].systemic[k], insurers[k].own[k]].flatMap(({ rate, severity }) =>
    rate > 0 && severity ? [{ rate, severity }] : [],
  );
}
