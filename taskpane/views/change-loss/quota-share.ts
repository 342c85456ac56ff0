import { sentence } from "../../calculation/answer";
import { addToAnswer } from "../../calculation/conclude";
import {
  across,
  call,
  max,
  minus,
  stepsTo,
  times,
  valueOf,
  type Area,
  type Expression,
} from "../../calculation/expression";
import { addFigure, addFigures, addWorking } from "../../calculation/figures";
import type { Section } from "../../calculation/section";
import { addColumn, addColumns } from "../../calculation/tables";

export interface Problem {
  readonly loss: Expression;
  readonly budget: Expression;
  /** A field of the best contract for a budget. */
  report(budget: Expression, field: Expression): Expression;
}

/** The quota share of the same price: what each contract pays, and the risk that each leaves as the budget grows. */
export async function compareWithQuota(
  section: Section,
  { loss, budget, report }: Problem,
  best: Readonly<Record<"point" | "contract" | "premium", Area>>,
): Promise<void> {
  const quota = await addFigures(
    section,
    {
      quota_share: ["Quota share for the same price", "percent"],
      gain_over_quota: ["Risk removed, times the quota’s", "number"],
    },
    (field) => report(budget, field),
  );
  const grossSd = await addFigure(section, "Standard deviation, no cover", "money", call("DESCRIBE", loss, "sd"));
  const quotaSd = await addFigure(
    section,
    "Standard deviation, quota share",
    "money",
    times(grossSd, minus(1, quota.quota_share)),
  );
  const said = "A quota share of the same price would cede {percent}, and leave a standard deviation of {money}.";
  await addToAnswer(section, { details: [sentence(said, quota.quota_share, quotaSd)] });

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
}
