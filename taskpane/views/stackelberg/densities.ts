import { Failure } from "../../calculation/evaluate";
import { call, cellsOf, max, stepsTo, valueOf, type Area, type Expression } from "../../calculation/expression";
import { addWorking } from "../../calculation/figures";
import { GREY, type Mark, type Series } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { addColumn } from "../../calculation/tables";
import { MOST_DRAWN, type Case, type Market } from "./market";

const CONTOUR_STEPS = 30;

/** An axis label longer than this would not fit the pane. */
const LONGEST_LABEL = 32;

/** The largest of the insurers' quantiles of one kind of loss. */
export const quantileOf = (market: Market, source: Market["source"], level: number): Expression =>
  max(
    ...market
      .cells(`${source}_severity`)
      .flatMap((severity) => (valueOf(severity) ? [call("QUANTILE", severity, level)] : [])),
  );

interface Drawing {
  readonly title: string;
  readonly names: readonly string[];
  readonly cases: readonly Case[];
  readonly marks?: readonly Mark[];
}

/** The insurers' severities and the reinsurer's (Kroell et al., Figures 1 and 7). */
export async function drawDensities(
  section: Section,
  market: Market,
  { title, names, cases, marks }: Drawing,
): Promise<void> {
  const { source } = market;
  const severities = market.cells(`${source}_severity`);
  if (!severities.some(valueOf)) {
    const message = `No insurer has ${source === "own" ? "an own" : "a systemic"} severity. Choose the other kind of loss.`;
    throw new Failure({ message, field: "densityOf" });
  }
  const largest = quantileOf(market, source, market.isQuota ? 0.99 : 0.999);
  const end = await addWorking(section, "Largest loss drawn", "money", largest);
  const table = section.block(title);
  const x = await addColumn(section, table, "Loss", "money", stepsTo(end, 60, 1));
  const series: Series[] = [];
  const add = async (name: string, density: Expression, look: Partial<Series>): Promise<void> =>
    void series.push({ name, x, y: await addColumn(section, table, name, "number", density), ...look });

  for (const [colour, each] of cases.entries())
    await add(`Reinsurer, ${each.name}`, market.density(each, x), { colour });
  for (const [k, severity] of severities.slice(0, MOST_DRAWN).entries()) {
    if (valueOf(severity))
      await add(`${names[k]}’s model`, call("DENSITY", severity, x), {
        colour: k < 2 ? GREY : cases.length + k - 2,
        stroke: k % 2 ? "dotted" : "dashed",
      });
  }
  // Excess-of-loss cover bends the density only in the tail, which a plain scale would hide.
  const y = { label: "Density", format: "number", log: !market.isQuota } as const;
  const label = `${source === "own" ? "Own" : "Systemic"} loss of ${names[market.drawnInsurer]}`.slice(
    0,
    LONGEST_LABEL,
  );
  section.show({ kind: "chart", title, x: { label, format: "money" }, y, series, marks });
}

/** Where each excess of loss starts and ends. Only an insurer's own cover bears on its own losses. */
export function coverMarks(market: Market, retentions: Area): Mark[] {
  if (market.isQuota) return [];
  const limits = market.cells("limit").map(valueOf);
  return cellsOf(retentions)
    .map(valueOf)
    .flatMap((at, k): Mark[] => {
      if (k !== market.drawnInsurer && (market.source === "own" || k >= MOST_DRAWN)) return [];
      const limit = limits[k];
      const top: Mark[] =
        typeof at === "number" && typeof limit === "number"
          ? [{ name: "Tops of cover", axis: "x", at: at + limit, colour: 4 }]
          : [];
      return [{ name: "Retentions", axis: "x", at, colour: 3 }, ...top];
    });
}

/** The joint density of two insurers' systemic losses (Figures 4 and 6). */
export async function drawContours(
  section: Section,
  market: Market,
  names: readonly string[],
  pair: readonly number[],
): Promise<void> {
  // Among three or more insurers each surface takes seconds, so only the user's own ambiguity is drawn.
  const cases = market.levels().slice(names.length > 2 ? -1 : 0);
  const end = await addWorking(section, "Largest joint loss drawn", "money", quantileOf(market, "systemic", 0.95));
  const steps = stepsTo(end, CONTOUR_STEPS, 1);
  const amounts = await section.solveEach(steps);
  const axis = amounts.map(([[amount]]) => Number(amount));
  const surfaces = [];
  const marks: Mark[] = [];
  for (const [colour, each] of cases.entries()) {
    const grid = section.block(`Joint density, ${each.name}`, true);
    grid.label(0, 0, `Loss of ${names[pair[0]]} ↓  of ${names[pair[1]]} →`, "heading");
    grid.column(1, 0, steps, amounts.flat(), ["money"]);
    steps.forEach((step, i) => grid.formula(0, i + 1, step, amounts[i], { across: ["money"] }));
    const density = market.density(each, grid.area(1, 0, amounts.flat()), grid.area(0, 1, [axis]));
    const values = await section.solve(density);
    grid.formula(1, 1, density, values, { across: axis.map(() => "number") });
    surfaces.push({ name: each.name, values });
    if (market.isQuota) continue;
    const retentions = await section.solve(market.equilibrium(each, "retention"));
    const [first, second] = pair.map((k) => retentions[k][0]);
    marks.push(
      { name: "Retentions", axis: "x", at: first, colour },
      { name: "Retentions", axis: "y", at: second, colour },
    );
  }
  const [x, y] = pair.map((k) => ({ label: `Loss of ${names[k]}`.slice(0, LONGEST_LABEL), format: "money" as const }));
  section.show({ kind: "contours", title: "The reinsurer’s joint density", x, y, xs: axis, ys: axis, surfaces, marks });
}
