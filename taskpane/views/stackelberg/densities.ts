import type { Calculation } from "../../calculation/calculation";
import { call, cellsOf, max, stepsTo, valueOf, type Area, type Expression } from "../../calculation/expression";
import { GREY, type Mark, type Series } from "../../calculation/parts";

import { MOST_DRAWN, type Case, type Market } from "./market";

const CONTOUR_STEPS = 30;

export const quantileOf = (market: Market, level: number): Expression =>
  max(
    ...market
      .cells("systemic_severity")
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
  sheet: Calculation,
  market: Market,
  { title, names, cases, marks }: Drawing,
): Promise<void> {
  const end = await sheet.working("Largest loss drawn", "money", quantileOf(market, market.isQuota ? 0.99 : 0.999));
  const table = sheet.block(title);
  const x = await sheet.column(table, "Loss", "money", stepsTo(end, 60, 1));
  const series: Series[] = [];
  const add = async (name: string, density: Expression, look: Partial<Series>): Promise<void> =>
    void series.push({ name, x, y: await sheet.column(table, name, "number", density), ...look });

  for (const [colour, each] of cases.entries())
    await add(`Reinsurer, ${each.name}`, market.density(each, x), { colour });
  for (const [k, severity] of market.cells("systemic_severity").slice(0, MOST_DRAWN).entries()) {
    if (valueOf(severity))
      await add(`${names[k]}’s model`, call("DENSITY", severity, x), {
        colour: k < 2 ? GREY : cases.length + k - 2,
        stroke: k % 2 ? "dotted" : "dashed",
      });
  }
  // Excess-of-loss cover bends the density only in the tail, which a plain scale would hide.

  const y = { label: "Density", format: "number", log: !market.isQuota } as const;
  sheet.chart({ title, x: { label: "Systemic loss", format: "money" }, y, series, marks });
}

/** Where each excess of loss starts and ends. */
export function coverMarks(market: Market, retentions: Area): Mark[] {
  if (market.isQuota) return [];
  const limits = market.cells("limit").map(valueOf);
  return cellsOf(retentions)
    .slice(0, MOST_DRAWN)
    .map(valueOf)
    .flatMap((at, k): Mark[] => {
      const limit = limits[k];
      const top: Mark[] =
        typeof at === "number" && typeof limit === "number"
          ? [{ name: "Tops of cover", axis: "x", at: at + limit, colour: 4 }]
          : [];
      return [{ name: "Retentions", axis: "x", at, colour: 3 }, ...top];
    });
}

/** The joint density of two insurers' systemic losses (Figures 4 and 6). */
export async function drawContours(sheet: Calculation, market: Market, names: readonly string[]): Promise<void> {
  const cases = market.levels();
  const end = await sheet.working("Largest joint loss drawn", "money", quantileOf(market, 0.95));
  const steps = stepsTo(end, CONTOUR_STEPS, 1);
  const amounts = await sheet.solveEach(steps);
  const axis = amounts.map(([[amount]]) => Number(amount));
  const surfaces = [];
  const marks: Mark[] = [];
  for (const [colour, each] of cases.entries()) {
    const grid = sheet.block(`Joint density, ${each.name}`, true);
    grid.label(0, 0, "First insurer’s loss ↓  second’s →", "heading");
    grid.column(1, 0, steps, amounts.flat(), ["money"]);
    steps.forEach((step, i) => grid.formula(0, i + 1, step, amounts[i], { across: ["money"] }));
    const density = market.density(each, grid.area(1, 0, amounts.flat()), grid.area(0, 1, [axis]));
    const values = await sheet.solve(density);
    grid.formula(1, 1, density, values, { across: axis.map(() => "number") });
    surfaces.push({ name: each.name, values });
    if (market.isQuota) continue;
    const [[first], [second]] = await sheet.solve(market.equilibrium(each, "retention"));
    marks.push(
      { name: "Retentions", axis: "x", at: first, colour },
      { name: "Retentions", axis: "y", at: second, colour },
    );
  }
  const [x, y] = names.map((name) => ({ label: `Loss of ${name}`.slice(0, 32), format: "money" as const }));
  sheet.show({ kind: "contours", title: "The reinsurer’s joint density", x, y, xs: axis, ys: axis, surfaces, marks });
}
