import type { Loss } from "../../losses/loss";
import { amountOf, rangeOf } from "../../losses/piece";
import { lazy } from "../../memo";
import { gaussLegendre } from "../../numerics/gauss-legendre";
import { distinctAscending } from "../../numerics/sorted";
import { notConverged } from "../../refusal";
import { fitCells, logDensityIn, Stretch, type Cell } from "./log-density";
import type { Share } from "./market";

/** A part of an integrand this far below its peak, in logarithms, is left out. */
const DEPTH = 38;

/** An integrand beyond e to this power is taken for infinite. */
const OVERFLOW = 650;

const MOST_SPLITS = 3000;

/** Positions in a cell that one Gauss–Legendre rule of `order` points integrates. */
export interface Panel {
  readonly cell: Cell;
  readonly from: number;
  readonly to: number;
  readonly order: number;
  /** How far the integrand is below its peak here, in logarithms. */
  readonly depth: number;
}

/** The logarithm of the factor by which the density is multiplied, or of one that varies as fast. */
export type Guide = (amount: number) => number;

export type Visit = (amount: number, logWeight: number) => void;

interface Probe {
  readonly position: number;
  readonly plain: number;
  readonly guided: number;
}

/** Each piece's amounts with these shares of the piece above them. */
export function pieceQuantiles(loss: Loss, levels: readonly number[]): number[] {
  return loss.parts().pieces.flatMap((piece) => {
    const { base, lo, hi } = piece;
    const [below, mass, above] = [base.cdf(lo), base.probability(lo, hi), base.survival(hi)];
    return levels.map((level) => amountOf(piece, base.quantile(below + mass * (1 - level), above + mass * level)));
  });
}

export const breaksOf = (loss: Loss): number[] => loss.parts().pieces.flatMap(rangeOf);

/** The weighted geometric mean of severities' densities, over the amounts above 0, and integrals against it. */
export class PooledDensity {
  readonly max: number;
  /** An amount in its body. */
  readonly typical: number;
  private readonly stretches: { stretch: Stretch; cells: Cell[] }[] = [];

  constructor(private readonly shares: readonly Share[]) {
    const severities = shares.map(({ severity }) => severity);
    const min = Math.max(0, ...severities.map((severity) => severity.min));
    this.max = Math.min(...severities.map((severity) => severity.max));
    const heaviest = shares.reduce((best, each) => (each.weight > best.weight ? each : best));
    this.typical = Math.max(heaviest.severity.quantile(0.5), 1e-300);
    const landmarks = severities
      .filter((severity) => severity.parts().pieces.length > 1)
      .flatMap((severity) => pieceQuantiles(severity, [1 - 1e-9, 0.99, 0.5, 0.01, 1e-9]));
    const inner = distinctAscending(severities.flatMap(breaksOf)).filter((x) => x > min && x < this.max);
    const edges = [min, ...inner, this.max];
    for (let i = 1; i < edges.length; i++) {
      if (!(edges[i] > edges[i - 1] * (1 + 1e-12))) continue;
      const stretch = new Stretch(edges[i - 1], edges[i]);
      const cells = fitCells((amount) => this.logDensity(amount), stretch, this.typical, landmarks);
      this.stretches.push({ stretch, cells });
    }
  }

  logDensity(amount: number): number {
    let total = 0;
    for (const { severity, weight } of this.shares) total += weight * severity.logDensity(amount);
    return total;
  }

  /** At most 1, and less the more the models disagree. */
  readonly mass = lazy(() => {
    let total = 0;
    this.integrate(0, Infinity, undefined, (_, logWeight) => (total += Math.exp(logWeight)));
    return total;
  });

  /** The guide for a factor that grows like the amount. */
  readonly growth: Guide = (amount) => Math.log(amount + this.typical) - Math.log(this.typical);

  /** Visits the nodes of a rule for the density times a smooth factor. False if that integral is infinite. */
  integrate(lo: number, hi: number, guide: Guide | undefined, visit: Visit): boolean {
    const panels = this.panels(lo, hi, guide);
    for (const panel of panels ?? []) visitNodes(panel, visit);
    return panels !== undefined;
  }

  /** Ascending panels, halved until the integrand's logarithm is nearly straight and not steep over each. */
  panels(lo: number, hi: number, guide: Guide | undefined, deepest = DEPTH): Panel[] | undefined {
    let peak = -Infinity;
    const probe = (cell: Cell, position: number): Probe => {
      const plain = logDensityIn(cell, position);
      const guided = guide ? plain + guide(cell.stretch.amountAt(position)) : plain;
      peak = Math.max(peak, guided);
      return { position, plain, guided };
    };
    const spans: [Cell, Probe, Probe][] = [];
    for (const { stretch, cells } of this.stretches) {
      if (stretch.hi <= lo || stretch.lo >= hi) continue;
      const [start, end] = [stretch.positionOf(lo), stretch.positionOf(hi)];
      for (const cell of cells) {
        if (cell.to <= start || cell.from >= end) continue;
        spans.push([cell, probe(cell, Math.max(cell.from, start)), probe(cell, Math.min(cell.to, end))]);
      }
    }

    const panels: Panel[] = [];
    let splits = 0;
    const divide = (cell: Cell, left: Probe, right: Probe): void => {
      if (!(peak < OVERFLOW)) return;
      const middle = probe(cell, (left.position + right.position) / 2);
      const width = right.position - left.position;
      const spread = cell.isEnd ? 0 : width;
      const guided = shape(left.guided, middle.guided, right.guided, spread);
      const depth = Math.max(0, Math.max(peak, -OVERFLOW) - guided.top);
      if (depth > deepest) return;
      const plain = shape(left.plain, middle.plain, right.plain, spread);
      const size = Math.max(guided.size / (1 + depth / 12), plain.size / (1 + Math.max(0, peak - plain.top) / 12));
      if (size > 10 && width > 1e-13 * Math.abs(middle.position)) {
        if (splits++ > MOST_SPLITS + 20 * spans.length) throw notConverged("An integral over a severity");
        divide(cell, left, middle);
        divide(cell, middle, right);
      } else {
        const order = size < 0.4 ? 4 : size < 2 ? 7 : 12;
        panels.push({ cell, from: left.position, to: right.position, order, depth });
      }
    };
    for (const span of spans) divide(...span);
    const isCutShort = hi === Infinity && this.max === Infinity && spans.length > 0;
    const remainder = isCutShort ? spans[spans.length - 1][2].guided : -Infinity;
    return peak < OVERFLOW && !(remainder > Math.max(peak - 25, -OVERFLOW)) ? panels : undefined;
  }
}

/** From three values of a logarithm: about how high it may reach, and how hard it is to integrate. */
function shape(left: number, middle: number, right: number, width: number): { top: number; size: number } {
  const bend = middle - (left + right) / 2;
  return {
    top: Math.max(left, right) + 2 * Math.max(0, bend),
    size: Math.max(Math.abs(right - left), 8 * Math.sqrt(Math.abs(bend)), 3 * width),
  };
}

export function visitNodes({ cell, from, to, order }: Panel, visit: Visit): void {
  const { nodes } = gaussLegendre(order);
  const logWeights = (LOG_WEIGHTS[order] ??= gaussLegendre(order).weights.map(Math.log));
  const logWidth = Math.log(to - from);
  for (let i = 0; i < order; i++) {
    const position = from + (to - from) * nodes[i];
    visit(cell.stretch.amountAt(position), logDensityIn(cell, position) + logWidth + logWeights[i]);
  }
}

const LOG_WEIGHTS: Float64Array[] = [];

/** The panel in equal parts. */
export function partsOf(panel: Panel, count: number): Panel[] {
  const edge = (i: number): number => panel.from + ((panel.to - panel.from) * i) / count;
  return Array.from({ length: count }, (_, i) => ({ ...panel, from: edge(i), to: edge(i + 1) }));
}

export function amountsOf({ cell, from, to }: Panel): [number, number] {
  return [cell.stretch.amountAt(from), cell.stretch.amountAt(to)];
}
