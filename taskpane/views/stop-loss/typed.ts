// De Waegenaere and Delbaen's position and hedges, for Poisson claims that the user types.
import { conclude } from "../../calculation/conclude";
import { across, call, max, stepsTo, times, valueOf, type Area, type Expression } from "../../calculation/expression";
import { addFigure, addFigures } from "../../calculation/figures";
import type { Format } from "../../calculation/formats";
import type { Inputs } from "../../calculation/inputs";
import type { Mark } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { addColumn, addColumns } from "../../calculation/tables";
import { addOutlook, inWords, showHedge, USE } from "./outlook";

export async function typedStopLoss(body: Section, { cells }: Inputs): Promise<void> {
  const { rate, severity, timeLeft, paid, priority, share, upper } = cells;
  const at = (name: string, soFar: Expression, ...rest: Expression[]): Expression =>
    call(name, rate, severity, timeLeft, soFar, priority, ...rest);

  const insurer = body.section("The insurer’s final net loss");
  await addFigures(
    insurer,
    { mean: ["Mean", "money"], sd: ["Standard deviation", "money"], variance: ["Variance", "number"] },
    (field) => at("STOPLOSS_RISK", paid, share, field),
  );
  await insurer.attempt(() => addFigure(insurer, "Hedge ratio (j)", "number", at("STOPLOSS_HEDGE", paid)));
  insurer.show({
    kind: "note",
    text: "The hedge ratio is the amount of cover that would leave the least variance from now on. It is 1 or more: a measure, not a share that can be bought.",
  });

  const outlook = (field: Expression): Expression => at("STOPLOSS_OUTLOOK", paid, share, field);
  await insurer.attempt(async () => {
    const cover = await addOutlook(insurer, outlook);
    await conclude(insurer, inWords(cover, { paid, priority, share }), { details: [USE] });
  });
  await showHedge(body, outlook);

  if (upper) {
    const reinsurer = body.section("The reinsurer’s final loss");
    await addFigures(
      reinsurer,
      {
        mean: ["Reinsurer’s mean", "money"],
        variance: ["Reinsurer’s variance", "number"],
        hedge: ["Reinsurer’s hedge ratio", "number"],
      },
      (field) => at("STOPLOSS_REINSURER", paid, upper, share, field),
    );
  }

  await body.optional("Against claims paid", (section) => drawByPaid(section, cells, at));
}

/** @param at One of the paper's functions, at an amount paid so far and with its further arguments. */
async function drawByPaid(
  section: Section,
  { paid, priority, share, upper }: Inputs["cells"],
  at: (name: string, soFar: Expression, ...rest: Expression[]) => Expression,
): Promise<void> {
  const table = section.block("By claims paid");
  const x = await addColumn(
    section,
    table,
    "Claims paid",
    "money",
    stepsTo(times(max(upper ?? priority, paid), 1.2), 24),
  );
  const heads = (who: string) =>
    [
      { label: `${who} mean`, format: "money" },
      { label: `${who} variance`, format: "number" },
      { label: `${who} hedge`, format: "number" },
    ] as const;
  const own = heads("Insurer’s");
  const insurer = [
    ...(await addColumns(section, table, own.slice(0, 2), at("STOPLOSS_RISK", x, share, across(["mean", "variance"])))),
    ...(await addColumns(section, table, own.slice(2), at("STOPLOSS_HEDGE", x))),
  ];
  const fields = across(["mean", "variance", "hedge"]);
  const reinsurer: Area[] = upper
    ? await addColumns(section, table, heads("Reinsurer’s"), at("STOPLOSS_REINSURER", x, upper, share, fields))
    : [];
  const marks: Mark[] = [
    { name: "Paid so far", axis: "x", at: valueOf(paid), colour: 2 },
    { name: "Priority", axis: "x", at: valueOf(priority) },
  ];
  const plots: [title: string, label: string, Format][] = [
    ["Mean of the final loss", "Mean", "money"],
    ["Variance of the final loss", "Variance", "number"],
    ["Hedge ratio", "Hedge ratio (j)", "number"],
  ];
  plots.forEach(([title, label, format], i) =>
    section.show({
      kind: "chart",
      title,
      x: { label: "Claims paid", format: "money" },
      // Far below the priority the cover is all but worthless, and the hedge ratio runs to many powers of ten.
      y: {
        label,
        format,
        log: i === 2 && [insurer[i], reinsurer[i]].some((y) => y?.values.some(([j]) => Number(j) > 30)),
      },
      series: [
        { name: "Insurer", x, y: insurer[i] },
        ...(upper ? [{ name: "Reinsurer", x, y: reinsurer[i], stroke: "dashed" as const }] : []),
      ],
      marks,
    }),
  );
}
