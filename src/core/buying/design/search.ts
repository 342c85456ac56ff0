// Chooses a tower for each line, on the sampled years.
//
// A descent changes one line's tower at a time while that helps. A VaR or a premium above its limit is charged for, at a
// rate that starts low and rises until the limits are kept, so that the cheapest ways of keeping them are taken first.
// The best of several descents is then polished. Each line tries towers far from its own, and other cuts of those near
// it, and pairs of lines move together, as when one buys less so that another can buy more. The pairs to try are picked
// by adding up the effects of their two moves.
import { NO_TOWER, type Menu, type Tower } from "./menu";
import type { Figures, Trial, Trials } from "./trials";

/** What is sought, and the limits on the sample's figures. */
export interface Aim {
  readonly least: "cost" | "valueAtRisk";
  readonly maxVar: number;
  readonly budget: number;
  /** The keys of programmes that may not be chosen. */
  readonly barred: ReadonlySet<string>;
}

/** The charge for each unit of money beyond a limit. At `STRICT`, no saving makes up for any that matters. */
const CHARGE = { first: 0.004, growth: 1.5, last: 30 };
const STRICT = 1e6;
/** Of programmes with nearly the same VaR, the cheaper is preferred. */
const WEIGHT_OF_COST = 0.01;
/** Descents start with no cover, and with towers from the amounts that are passed this often a year. */
const STARTS = [2, 0.1];
/** The least VaR may lie with lower towers, among many local minima. So it has a further start, and every descent is polished. */
const STARTS_FOR_VAR = [5, ...STARTS];
/** On one line with up to this many ends, polishing tries every tower. */
const FEW_ENDS = 30;
/** Otherwise, on one or two lines, it moves both ends of a tower at once by up to this many steps. */
const STEPS_ON_FEW_LINES = 3;
const PAIRS_TRIED = 40;

type Score = (figures: Figures) => number;

/** A change of one line's tower, with the figures after it. */
interface Move {
  readonly line: number;
  readonly trial: Trial;
}

export class Search {
  /** @param perLayer What a layer must save to be worth placing. */
  constructor(
    private readonly menus: readonly Menu[],
    readonly trials: Trials,
    private readonly perLayer: number,
  ) {}

  /** The best programme found, which breaks the limits only if none was found that keeps them. */
  best(aim: Aim): Trial {
    const lean = this.menus.map((menu) => menu.leanest() as Tower);
    const isForVar = aim.least === "valueAtRisk";
    const towered = (isForVar ? STARTS_FOR_VAR : STARTS).map((often) =>
      this.menus.map((menu, line) => menu.fromPassed(often) ?? lean[line]),
    );
    const starts = [lean, ...towered].map((towers) => this.trials.of(towers));
    const free = this.scoring(aim, 0);
    const strict = this.scoring(aim, STRICT);
    const finished = (trials: readonly Trial[]): Trial => {
      const likely = isForVar ? [...new Set(trials)] : [leastOf(trials, strict)];
      return leastOf(
        likely.map((trial) => this.improve(trial, aim)),
        strict,
      );
    };
    const descended = starts.map((start) => this.descend(start, free));
    let found = leastOf(descended, free);
    if (breach(found, aim) === 0) return finished(descended);

    for (let charge = CHARGE.first; charge < CHARGE.last && breach(found, aim) > 0; charge *= CHARGE.growth)
      found = this.descend(found, this.scoring(aim, charge));
    const kept = [found, ...starts].map((start) => this.descend(start, strict));
    return finished([this.improve(kept[0], aim), ...kept]);
  }

  /** The best programme that can be reached from one found before, as when the limits have moved a little. */
  improve(start: Trial, aim: Aim): Trial {
    const strict = this.scoring(aim, STRICT);
    return this.polish(start, (figures) => (aim.barred.has((figures as Trial).key) ? Infinity : strict(figures)));
  }

  /** What is minimised, with no charge for the limits. */
  worth(figures: Figures, aim: Aim): number {
    return this.scoring(aim, 0)(figures);
  }

  /** The programmes that differ from this one by a like tower on one line. */
  neighbours(trial: Trial): Trial[] {
    return this.movesFrom(trial, (menu, tower) => menu.around(tower)).map((move) => move.trial);
  }

  private scoring(aim: Aim, charge: number): Score {
    const weight = aim.least === "cost" ? 1 : WEIGHT_OF_COST;
    return (figures) => {
      const risk = aim.least === "cost" ? 0 : figures.valueAtRisk;
      return risk + weight * figures.cost + this.perLayer * figures.trouble + charge * breach(figures, aim);
    };
  }

  private descend(start: Trial, score: Score, choices: Choices = (menu, tower) => menu.near(tower)): Trial {
    let best = start;
    for (let line = 0, unchanged = 0; unchanged < this.menus.length; line = (line + 1) % this.menus.length) {
      const next = leastOf([best, ...this.trialsOn(line, best, choices)], score);
      unchanged = next === best ? unchanged + 1 : 0;
      best = next;
    }
    return best;
  }

  private polish(start: Trial, score: Score): Trial {
    const near: Choices = (menu, tower) => menu.near(tower);
    const far: Choices = (menu, tower) => [...this.farFrom(menu, tower), ...menu.recut(tower)];
    for (let best = this.descend(start, score); ;) {
      let next = this.inPairs(best, score, near);
      if (next === best) next = this.descend(best, score, far);
      if (next === best) next = this.inPairs(best, score, far);
      if (next === best) return best;
      best = this.descend(next, score);
    }
  }

  private farFrom(menu: Menu, tower: Tower): readonly Tower[] {
    if (this.menus.length === 1 && menu.ends.length <= FEW_ENDS) return menu.all();
    return menu.around(tower, this.menus.length <= 2 ? STEPS_ON_FEW_LINES : 1);
  }

  private trialsOn(line: number, { towers }: Trial, choices: Choices): Trial[] {
    const others = towers.with(line, NO_TOWER);
    const offered = choices(this.menus[line], towers[line]).filter((tower) => tower !== towers[line]);
    return offered.map((tower) => this.trials.of(towers.with(line, tower), others));
  }

  private movesFrom(from: Trial, choices: Choices): Move[] {
    return this.menus.flatMap((_, line) => this.trialsOn(line, from, choices).map((trial) => ({ line, trial })));
  }

  /** The best of the programme and the likeliest changes to two of its lines. */
  private inPairs(from: Trial, score: Score, choices: Choices): Trial {
    const moves = this.movesFrom(from, choices);
    const likeliest: { first: Move; second: Move; expected: number }[] = [];
    for (const first of moves) {
      for (const second of moves) {
        if (second.line >= first.line) break;
        const expected = score(together(from, first.trial, second.trial));
        if (likeliest.length === PAIRS_TRIED && expected >= likeliest[PAIRS_TRIED - 1].expected) continue;
        likeliest.push({ first, second, expected });
        likeliest.sort((a, b) => a.expected - b.expected).splice(PAIRS_TRIED);
      }
    }
    const tried = likeliest.map(({ first, second }) =>
      this.trials.of(first.trial.towers.with(second.line, second.trial.towers[second.line]), from.towers),
    );
    return leastOf([from, ...tried], score);
  }
}

type Choices = (menu: Menu, tower: Tower) => readonly Tower[];

/** By how much money the figures pass the limits. */
export function breach({ valueAtRisk, premium }: Figures, { maxVar, budget }: Aim): number {
  return Math.max(0, valueAtRisk - maxVar) + Math.max(0, premium - budget);
}

/** The figures after two changes, if their effects added up. */
function together(before: Figures, first: Figures, second: Figures): Figures {
  return {
    cost: first.cost + second.cost - before.cost,
    valueAtRisk: first.valueAtRisk + second.valueAtRisk - before.valueAtRisk,
    premium: first.premium + second.premium - before.premium,
    trouble: first.trouble + second.trouble - before.trouble,
  };
}

/** The first of those with the least score. */
function leastOf(trials: readonly Trial[], score: Score): Trial {
  return trials.reduce((least, each) => (score(each) < score(least) ? each : least));
}
