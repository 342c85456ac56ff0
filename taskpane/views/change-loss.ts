import { across, call, max, minus, stepsTo, times, valueOf, type Expression } from "../calculation/expression";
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

  async calculate(sheet, { cells, values }) {
    const { budget, beta } = cells;
    const hasZeros = values.zeros !== "refuse" && typeof cells.loss.place === "string";
    const loss = hasZeros ? call("EMPIRICAL", cells.loss, String(values.zeros)) : cells.loss;
    const report = (spent: Expression, field: Expression): Expression =>
      call("CHANGELOSS_CONTRACT", loss, spent, beta, field);

    sheet.heading("Best change loss");
    const best = await sheet.figures(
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

    await sheet.optional("Against a quota share", async () => {
      const quota = await sheet.figures(
        {
          quota_share: ["Quota share for the same price", "percent"],
          gain_over_quota: ["Risk removed, times the quota’s", "number"],
        },
        (field) => report(budget, field),
      );
      const grossSd = await sheet.figure("Standard deviation, no cover", "money", call("DESCRIBE", loss, "sd"));
      await sheet.figure("Standard deviation, quota share", "money", times(grossSd, minus(1, quota.quota_share)));

      const end = await sheet.working(
        "Largest loss drawn",
        "money",
        max(call("QUANTILE", loss, 0.99), times(best.point, 2)),
      );
      const paid = sheet.block("What each contract pays");
      const x = await sheet.column(paid, "Loss", "money", stepsTo(end, 40));
      sheet.chart({
        title: paid.title,
        x: { label: "Loss", format: "money" },
        y: { label: "Paid by the reinsurer", format: "money" },
        series: [
          {
            name: "Change loss",
            x,
            y: await sheet.column(paid, "Change loss", "money", call("APPLY", best.contract, x)),
          },
          {
            name: "Quota share",
            x,
            y: await sheet.column(paid, "Quota share", "money", times(x, quota.quota_share)),
            stroke: "dashed",
          },
        ],
      });

      const sweep = sheet.block("Risk kept, by budget");
      const budgets = await sheet.column(sweep, "Budget", "money", stepsTo(times(best.premium, 3), 15, 1));
      const [kept, share] = await sheet.columns(
        sweep,
        [
          { label: "Change loss", format: "money" },
          { label: "Quota ceded", format: "percent" },
        ],
        report(budgets, across(["retained_sd", "quota_share"])),
      );
      const keptByQuota = await sheet.column(sweep, "Quota share", "money", times(grossSd, minus(1, share)));
      sheet.chart({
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
