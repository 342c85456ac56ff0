// One insurer's side of the product rule for two insurers: Gauss–Legendre panels that are short enough to resolve the
// ridge along the diagonal of each copula's density. The same panels serve every cover, except that those which hold
// a kink of the cover, or over which the penalty is steep, are divided.
import { BoundedCache } from "../../../memo";
import { clamp, sum } from "../../../numerics/elementary";
import { notConverged } from "../../../refusal";
import { ceded, kinksOf, type Cover } from "../cost/cover";
import type { Penalty } from "../cost/penalty";
import { logDensityIn } from "../pooling/log-density";
import { amountsOf, splitPanel, visitNodes, type Panel } from "../pooling/panels";
import type { PooledDensity } from "../pooling/pooled-density";
import { cannotIntegrateCopula, logSingles, scoresOf, type CopulaModel } from "./models";

/** A copula that needs more panels than this is too near comonotonic. */
const MOST_PANELS = 1000;

/** The widths of the ridge that a panel may span: `atPeak` in the body, and `atCutoff` where little accuracy is needed. */
const RIDGE_WIDTHS = { atPeak: 4, atCutoff: 16 };

/** A panel is divided where ln φ′ rises over it by more than this, beyond what the density's fall makes up for. */
const MOST_PENALTY_RISE = 6;

/** Besides one for each panel, this many divided panels are kept: enough for every retention on a search's grid. */
const KEPT_DIVISIONS = 200;

/** How fine a rule is. */
export interface Resolution {
  /** The points in each panel. */
  readonly order: number;
  /** How far below its peak each density is followed, in logarithms. */
  readonly cutoff: number;
}

/** A panel's nodes, with everything about them that depends on this insurer's loss alone. */
export interface PanelNodes {
  /** Panels are numbered as they are made. */
  readonly serial: number;
  readonly panel: Panel;
  readonly amounts: readonly number[];
  readonly logWeights: readonly number[];
  /** For each node, each model's score. */
  readonly scores: readonly (readonly number[])[];
  /** The product rule's weights against panels that were made no later, by their serial numbers. */
  readonly blocks: Map<number, Block>;
  /** The nodes' weights with the other insurer's loss integrated out, once the product rule has computed them. */
  marginalWeights?: readonly number[];
}

/** The weights of one panel's nodes against another's. */
export interface Block {
  /** The logarithm of the largest weight at a corner. */
  readonly logCorner: number;
  /** A row for each node of the panel that keeps the block. They are computed only if they can matter. */
  weights?: readonly number[];
  /** The logarithm of the largest weight, once they are known. */
  logLargest: number;
}

let panelsMade = 0;

/** A panel's end amounts, and the change in the log-density between them. */
function extentOf(panel: Panel): { lo: number; hi: number; fall: number } {
  const [lo, hi] = amountsOf(panel);
  return { lo, hi, fall: Math.abs(logDensityIn(panel.segment, panel.from) - logDensityIn(panel.segment, panel.to)) };
}

export class Axis {
  /** The undivided panels, ascending. */
  readonly panels: readonly PanelNodes[];
  private readonly extents: readonly ReturnType<typeof extentOf>[];
  private readonly divisions: BoundedCache<PanelNodes[]>;

  constructor(
    readonly density: PooledDensity,
    private readonly models: readonly CopulaModel[],
    private readonly k: number,
    hasLimit: boolean,
    { order, cutoff }: Resolution,
  ) {
    const whole = density.panels(0, Infinity, hasLimit ? undefined : density.logLinearFactor, cutoff);
    if (!whole) throw notConverged("The mean of the systemic loss");
    const alongRidges = (amount: number): number[] =>
      scoresOf(models, k, amount).map((score, j) => models[j].copula.ridge(score) * Math.sqrt(models[j].weight));
    const { atPeak, atCutoff } = RIDGE_WIDTHS;
    const counts = whole.map((panel) => {
      const [from, to] = amountsOf(panel).map(alongRidges);
      const widths = Math.hypot(...from.map((start, j) => to[j] - start));
      return Math.max(1, Math.ceil(widths / (atPeak + ((atCutoff - atPeak) * panel.belowPeak) / cutoff)));
    });
    if (!(sum(counts) <= MOST_PANELS)) throw cannotIntegrateCopula();
    this.panels = whole.flatMap((panel, i) => splitPanel(panel, counts[i], order)).map((panel) => this.nodesOf(panel));
    this.extents = this.panels.map(({ panel }) => extentOf(panel));
    this.divisions = new BoundedCache(KEPT_DIVISIONS + this.panels.length);
  }

  /**
   * The panels for one cover, with an edge at each of its kinks.
   * @param otherPaid The most that is paid to the other insurer, where that makes the penalty steeper.
   * @param from The least amount that is wanted: 0, or the cover's attachment.
   */
  panelsFor(cover: Cover, penalty: Penalty, otherPaid: number, from: number): PanelNodes[] {
    const kinks = kinksOf(cover);
    const partsNeeded = ({ lo, hi, fall }: ReturnType<typeof extentOf>, most: number): number => {
      const rise = penalty.logSlope(otherPaid + ceded(cover, hi)) - penalty.logSlope(otherPaid + ceded(cover, lo));
      return clamp(Math.ceil(rise / (MOST_PENALTY_RISE + fall)) || 1, 1, most);
    };
    const chosen: PanelNodes[] = [];
    this.panels.forEach((nodes, i) => {
      const [{ panel }, extent] = [nodes, this.extents[i]];
      if (extent.hi <= from) return;
      const inner = kinks.filter((amount) => amount > extent.lo && amount < extent.hi);
      if (inner.length === 0) {
        const count = partsNeeded(extent, panel.order);
        chosen.push(...(count === 1 ? [nodes] : this.divided(i, panel, count)));
        return;
      }
      const cuts = inner.map((amount) => clamp(panel.segment.interval.coordinateOf(amount), panel.from, panel.to));
      const edges = [...(extent.lo < from ? [] : [panel.from]), ...cuts, panel.to];
      for (let j = 1; j < edges.length; j++) {
        const part = { ...panel, from: edges[j - 1], to: edges[j] };
        if (part.from < part.to) chosen.push(...this.divided(i, part, partsNeeded(extentOf(part), panel.order)));
      }
    });
    return chosen;
  }

  /** A part of the panel with this index, in `count` equal panels. */
  private divided(index: number, part: Panel, count: number): PanelNodes[] {
    const key = `${index} ${part.from} ${part.to} ${count}`;
    let panels = this.divisions.get(key);
    if (!panels) {
      panels = splitPanel(part, count, part.order).map((panel) => this.nodesOf(panel));
      this.divisions.set(key, panels);
    }
    return panels;
  }

  private nodesOf(panel: Panel): PanelNodes {
    const amounts: number[] = [];
    const logWeights: number[] = [];
    const scores: number[][] = [];
    visitNodes(panel, (amount, logWeight) => {
      const each = scoresOf(this.models, this.k, amount);
      amounts.push(amount);
      scores.push(each);
      logWeights.push(logWeight + logSingles(this.models, each));
    });
    return { serial: panelsMade++, panel, amounts, logWeights, scores, blocks: new Map(), marginalWeights: undefined };
  }
}
