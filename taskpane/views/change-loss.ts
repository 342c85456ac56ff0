import { across, call, max, minus, stepsTo, times, valueOf, type Expression } from "../calculation/expression";
import { addFigure, addFigures, addWorking } from "../calculation/figures";
import { addColumn, addColumns } from "../calculation/tables";
import { choiceField, lossField, numberField } from "./shared-fields";
import type { View } from "./view";

export const CHANGE_LOSS: View = {
  id: "change-loss",
  title: "Change loss against quota share",
  sheetName: "Change loss",
  summary: "The cover that leaves the least variance for a budget, beside the quota share of the same price.",
  fields: [
    lossField("loss", "Loss for the period", "lognormal(mean=2000000, cv=1)"),
    choiceField(
      "zeros",
      "A 0 in the range is",
      { refuse: "A mistake", keep: "A period with no loss", drop: "An empty cell" },
      { shapes: true, wide: true, when: ({ loss }) => String(loss).trim().startsWith("=") },
    ),
    numberField("budget", "Budget", "money", 400_000),
    numberField("beta", "Loading on the sd", "percent", 0.3),
  ],

  async calculate(body, { cells, values }) {
    const { budget, beta } = cells;
    const hasZeros = values.zeros !== "refuse" && typeof cells.loss.place === "string";
    const loss = hasZeros ? call("EMPIRICAL", cells.loss, String(values.zeros)) : cells.loss;
    const report = (spent: Expression, field: Expression): Expression =>
      call("CHANGELOSS_CONTRACT", loss, spent, beta, field);

    const contract = body.section("Best change loss");
    const best = await addFigures(
      contract,
      {
        point: ["Cover starts at (M)", "money"],
        retained_share: ["Share kept above it (r)", "percent"],
        premium: ["Premium", "money"],
        retained_mean: ["Mean kept", "money"],
        retained_sd: ["Standard deviation kept", "money"],
        status: ["Status", "plain"],
        contract: ["Contract", "plain"],
      },
      (field) => report(budget, field),
    );

    await body.optional("Against a quota share", async (section) => {
      const quota = await addFigures(
        section,
        {
          quota_share: ["Quota share for the same price", "percent"],
          gain_over_quota: ["Risk removed, times the quota’s", "number"],
        },
        (field) => report(budget, field),
      );
      const grossSd = await addFigure(section, "Standard deviation, no cover", "money", call("DESCRIBE", loss, "sd"));
      await addFigure(section, "Standard deviation, quota share", "money", times(grossSd, minus(1, quota.quota_share)));

      const end = await addWorking(
        section,
        "Largest loss drawn",
        "money",
        max(call("QUANTILE", loss, 0.99), times(best.point, 2)),
      );
      const paid = section.block("What each contract pays");
      const x = await addColumn(section, paid, "Loss", "money", stepsTo(end, 40));
      section.show({
        kind: "chart",
        title: paid.title,
        x: { label: "Loss", format: "money" },
        y: { label: "Paid by the reinsurer", format: "money" },
        series: [
          {
            name: "Change loss",
            x,
            y: await addColumn(section, paid, "Change loss", "money", call("APPLY", best.contract, x)),
          },
          {
            name: "Quota share",
            x,
            y: await addColumn(section, paid, "Quota share", "money", times(x, quota.quota_share)),
            stroke: "dashed",
          },
        ],
      });

      const sweep = section.block("Risk kept, by budget");
      const budgets = await addColumn(section, sweep, "Budget", "money", stepsTo(times(best.premium, 3), 15, 1));
      const [kept, share] = await addColumns(
        section,
        sweep,
        [
          { label: "Change loss", format: "money" },
          { label: "Quota ceded", format: "percent" },
        ],
        report(budgets, across(["retained_sd", "quota_share"])),
      );
      const keptByQuota = await addColumn(section, sweep, "Quota share", "money", times(grossSd, minus(1, share)));
      section.show({
        kind: "chart",
        title: sweep.title,
        x: { label: "Budget", format: "money" },
        y: { label: "Standard deviation kept", format: "money" },
        series: [
          { name: "Change loss", x: budgets, y: kept },
          { name: "Quota share", x: budgets, y: keptByQuota, stroke: "dashed" },
        ],
        marks: [{ name: "Your premium", axis: "x", at: valueOf(best.premium) }],
      });
    });
  },
};
