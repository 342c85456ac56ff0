import { across, call, max, stepsTo, times, valueOf, type Area, type Expression } from "../calculation/expression";
import { addFigure, addFigures } from "../calculation/figures";
import type { Format } from "../calculation/formats";
import type { Mark } from "../calculation/parts";
import { addColumn, addColumns } from "../calculation/tables";
import { lossField, numberField } from "./shared-fields";
import type { View } from "./view";

export const STOP_LOSS: View = {
  id: "stop-loss",
  title: "Stop loss in mid-term",
  sheetName: "Stop loss",
  summary: "Where the term’s net loss is heading under a stop loss, given the claims paid so far.",
  fields: [
    lossField("severity", "Size of a claim", "gamma(mean=100000, cv=1)"),
    numberField("rate", "Claims a year", "number", 20),
    numberField("timeLeft", "Years left", "number", 0.5),
    numberField("paid", "Claims paid so far", "money", 1_200_000),
    numberField("priority", "Priority", "money", 2_500_000),
    numberField("share", "Share ceded above it", "percent", 0.8),
    numberField("upper", "Reinsurer’s own priority", "money", "", {
      optional: true,
      more: true,
      wide: true,
      hint: "Shows the reinsurer, who passes on the same share above this total.",
    }),
  ],

  async calculate(body, { cells: { rate, severity, timeLeft, paid, priority, share, upper } }) {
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

    await body.optional("Against claims paid", async (section) => {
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
        ...(await addColumns(
          section,
          table,
          own.slice(0, 2),
          at("STOPLOSS_RISK", x, share, across(["mean", "variance"])),
        )),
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
    });
  },
};
