import type { Block } from "../../calculation/block";
import { Failure } from "../../calculation/evaluate";
import {
  across,
  builtIn,
  cellsOf,
  equals,
  minus,
  over,
  plus,
  stepsTo,
  times,
  valueOf,
  type Area,
  type Expression,
} from "../../calculation/expression";
import { addWorking } from "../../calculation/figures";
import { showNumber } from "../../calculation/formats";
import type { Axis, Column, Mark, Stroke } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { addColumns } from "../../calculation/tables";
import { drawDensities, quantileOf } from "./densities";
import { MOST_DRAWN, type Case, type Market } from "./market";

const STEPS = 8;
const FIELDS = ["retention", "loading", "premium"];
const STROKES: readonly Stroke[] = ["solid", "dashed", "dotted"];
const RATE: Column = { label: "Systemic events a year", format: "number" };

/** The equilibria along one line of a sweep. */
interface Curve {
  readonly name?: string;
  readonly games: readonly Omit<Case, "name">[];
}

/** Retention, loading, premium and the reinsurer's intensity against one input (Kroell et al., Figures 2, 3, 5 and 8). */
class Sweep {
  private readonly drawn: readonly string[];
  private readonly heads: readonly Column[];

  constructor(
    private readonly section: Section,
    private readonly market: Market,
    names: readonly string[],
  ) {
    this.drawn = names.slice(0, MOST_DRAWN);
    this.heads = [
      market.retention,
      { label: "Loading", format: "percent" },
      { label: "Premium a year", format: "money" },
    ];
  }

  /** For each field, a column for each insurer; then the rate. */
  async solve(table: Block, { name, games }: Curve): Promise<Area[][]> {
    const { drawn, heads } = this;
    const insurers = drawn.map((_, k) => this.market.mention(k));
    const fields = across([...FIELDS.flatMap((field) => drawn.map(() => field)), "systemic_rate"]);
    const whose = across([...FIELDS.flatMap((): readonly (string | number)[] => insurers), insurers[0]]);
    const labels = [
      ...heads.flatMap((head) => drawn.map((each) => ({ ...head, label: `${head.label}, ${each}` }))),
      RATE,
    ];
    const columns = await addColumns(
      this.section,
      table,
      labels.map((head) => (name ? { ...head, label: `${head.label}, ${name}` } : head)),
      games.map((game) => this.market.equilibrium(game, fields, whose)),
    );
    return [...FIELDS, "rate"].map((_, i) => columns.slice(i * drawn.length, (i + 1) * drawn.length));
  }

  async draw(
    table: Block,
    x: Area,
    axis: Axis,
    curves: readonly Curve[],
    marks: (field: number) => Mark[],
  ): Promise<void> {
    const solved: Area[][][] = [];
    for (const curve of curves) solved.push(await this.solve(table, curve));
    [...this.heads, RATE].forEach((head, field) => {
      const series = curves.flatMap(({ name }, c) =>
        solved[c][field].map((y, k) => ({
          name: [head === RATE ? "Reinsurer" : this.drawn[k], name].filter(Boolean).join(", "),
          x,
          y,
          colour: head === RATE ? 2 : k,
          stroke: STROKES[curves.length - 1 - c],
        })),
      );
      this.section.show({
        kind: "chart",
        title: `${head.label} ${table.title.toLowerCase()}`,
        x: axis,
        y: head,
        series,
        marks: marks(field),
      });
    });
  }
}

export async function sweepAmbiguity(section: Section, market: Market, names: readonly string[]): Promise<void> {
  const table = section.block("By ambiguity");
  const axis: Axis = { label: "Ambiguity aversion (ε)", format: "number" };
  const given = valueOf(market.ambiguity);
  const end = given === 0 ? times(market.cells("risk_aversion")[0], 0.4) : times(market.ambiguity, 2);
  const [x] = await addColumns(section, table, [axis], stepsTo(end, STEPS));
  const games = cellsOf(x).map((ambiguity) => ({ table: market.table, ambiguity }));
  await new Sweep(section, market, names).draw(table, x, axis, [{ games }], () => [
    { name: "Yours", axis: "x", at: given },
  ]);
}

/** One insurer's weight runs from 0 to 1, and the others keep their proportions. */
export async function sweepWeight(
  section: Section,
  market: Market,
  names: readonly string[],
  position: number,
): Promise<void> {
  const weights = market.cells("weight");
  const own = weights[position - 1];
  if (weights.length < 2)
    throw new Failure({ message: "A sweep over weight needs two insurers or more.", field: "sweep" });
  if (!own) throw new Failure({ message: `Give a number from 1 to ${weights.length}.`, field: "weighted" });

  const table = section.block("By weight");
  const axis: Axis = { label: `Weight on ${names[position - 1]}`.slice(0, 32), format: "percent" };
  const [x] = await addColumns(section, table, [axis], stepsTo(1, STEPS));
  const all = market.column("weight") as Area;
  const isOwn = equals(market.column("name") as Area, market.cells("name")[position - 1]);
  const variants: Case[] = [];
  for (const weight of cellsOf(x)) {
    // Where the insurer had all the weight, the others have no proportions to keep, and share the rest equally.
    const scaled = times(all, builtIn("IFERROR", over(minus(1, weight), minus(1, own)), 0));
    const equal = builtIn("IF", equals(own, 1), over(minus(1, weight), minus(builtIn("COUNT", all), 1)), 0);
    const shared = builtIn("IF", isOwn, weight, plus(scaled, equal));
    const name = `weight ${showNumber(100 * Number(valueOf(weight)), "plain")}%`;
    variants.push({
      name,
      table: await market.variant(section, `Insurers at ${name}`, "weight", shared),
      ambiguity: market.ambiguity,
    });
  }
  const levels = market.levels().slice(names.length > 2 ? -1 : 0);
  const curves = levels.map(({ name, ambiguity }) => ({
    name: levels.length > 1 ? name : undefined,
    games: variants.map((each) => ({ ...each, ambiguity })),
  }));
  await new Sweep(section, market, names).draw(table, x, axis, curves, () => []);
  const cases = variants.filter((_, i) => i % (STEPS / 2) === STEPS / 4 || i === STEPS / 2);
  await section.attempt(() =>
    drawDensities(section, market, { title: `Severity by weight on ${names[position - 1]}`, names, cases }),
  );
}

/** Every insurer gets the same limit. */
export async function sweepLimit(section: Section, market: Market, names: readonly string[]): Promise<void> {
  if (market.isQuota)
    throw new Failure({ message: "A quota share has no limit. Choose excess of loss.", field: "sweep" });
  const end = await addWorking(section, "Largest limit drawn", "money", quantileOf(market, "systemic", 0.99));
  const table = section.block("By limit");
  const axis: Axis = { label: "Limit", format: "money" };
  const [x] = await addColumns(section, table, [axis], stepsTo(end, 12, 1));
  const gameAt = async (limit: Expression, title: string): Promise<Omit<Case, "name">> => ({
    table: await market.variant(section, title, "limit", limit),
    ambiguity: market.ambiguity,
  });
  const games = [];
  for (const [i, limit] of cellsOf(x).entries())
    games.push(await gameAt(limit, `Insurers at limit ${i + 1} of ${x.values.length}`));

  const sweep = new Sweep(section, market, names);
  let unlimited: Area[][] = [];
  await section.attempt(async () => {
    unlimited = await sweep.solve(section.block("With no limit"), {
      games: [await gameAt("unlimited", "Insurers with no limit")],
    });
  });
  await sweep.draw(table, x, axis, [{ games }], (field) =>
    (unlimited[field] ?? []).map((cell, k) => ({
      name: "With no limit",
      axis: "y",
      at: valueOf(cell),
      colour: field < FIELDS.length ? k : 2,
    })),
  );
}
