import {
  across,
  call,
  cellsOf,
  minus,
  plus,
  stepsTo,
  times,
  valueOf,
  type Expression,
} from "../calculation/expression";
import { addFigures, addWorking } from "../calculation/figures";
import { addColumns, addReport } from "../calculation/tables";
import type { TextField } from "../form/fields";
import { choiceField, loadingFields, numberField } from "./shared-fields";
import type { View } from "./view";

const varying = (key: string, label: string, initial: string, rest?: Partial<TextField>): TextField => ({
  kind: "text",
  key,
  label,
  initial,
  ...rest,
});

export const FACTOR: View = {
  id: "factor",
  title: "Retention in a factor model",
  sheetName: "Factor model",
  summary:
    "The best excess of loss when a random factor y drives claims and income. The first five fields may use t and y.",
  fields: [
    varying("drift", "Drift of y", "0.3", { wide: false }),
    varying("vol", "Volatility of y", "0.3", { wide: false }),
    varying("intensity", "Claims a year", "0.1*exp(y/2)", { wide: false }),
    varying("income", "Income a year", "1", { wide: false }),
    varying("severity", "Size of a claim", "exponential(rate=exp(y)+1)", { range: "allowed", picks: "column" }),
    choiceField("principle", "Premium principle", { variance: "Variance", expected: "Expected" }),
    ...loadingFields(0.1),
    numberField("riskAversion", "Risk aversion (η)", "number", 0.5),
    numberField("rate", "Interest", "percent", 0.05),
    numberField("horizon", "Horizon, years", "number", 5),
    numberField("wealth", "Wealth now", "money", 2),
    numberField("y", "Factor now (y)", "number", 1),
    numberField("spread", "Draw y within ±", "number", 1, { more: true, isConvention: true }),
    numberField("seed", "Seed of the path", "count", 1, { more: true, isConvention: true }),
  ],

  async calculate(body, { cells }) {
    const { riskAversion, loading, rate, horizon, wealth, y, principle, spread, seed } = cells;
    const now = body.section("Retention and value");
    const model = await addWorking(
      now,
      "Model",
      "plain",
      call("FACTOR", cells.drift, cells.vol, cells.intensity, cells.severity, cells.income),
    );
    const problem = [model, riskAversion, loading, rate, horizon, wealth];
    const report = (level: Expression, field: Expression, time: Expression = null): Expression =>
      call("XOL_VALUE", ...problem, level, field, principle, time);
    await addFigures(
      now,
      {
        retention: ["Best retention now", "money"],
        premium: ["Premium a year", "money"],
        certainty_equivalent: ["Certainty equivalent", "money"],
        value: ["Value (v), lower is better", "number"],
        status: ["Status", "plain"],
      },
      (field) => report(y, field),
    );

    const retention = { label: "Retention", format: "money" } as const;
    await body.optional("Against the factor", async (section) => {
      const table = section.block("By level of the factor");
      const axis = { label: "Factor (y)", format: "number" } as const;
      const worth = { label: "Certainty equivalent", format: "money" } as const;
      const levels = stepsTo(times(spread, 2), 8).map((step) => plus(minus(y, spread), step));
      const [x] = await addColumns(section, table, [axis], levels);
      const fields = across(["retention", "certainty_equivalent"]);
      const columns = await addColumns(
        section,
        table,
        [retention, worth],
        cellsOf(x).map((level) => report(level, fields)),
      );
      [retention, worth].forEach((head, i) =>
        section.show({
          kind: "chart",
          title: `${head.label} by factor`,
          x: axis,
          y: head,
          series: [{ name: head.label, x, y: columns[i] }],
          marks: [{ name: "Factor now", axis: "x", at: valueOf(y) }],
        }),
      );
    });

    await body.optional("Through time", async (section) => {
      const years = { label: "Years from now", format: "number" } as const;
      const table = section.block("Retention if the factor stays put");
      const [x] = await addColumns(section, table, [years], stepsTo(horizon, 10));
      const [steady] = await addColumns(section, table, [retention], report(y, "retention", x));
      section.show({
        kind: "chart",
        title: table.title,
        x: years,
        y: retention,
        series: [{ name: "Retention", x, y: steady }],
      });

      await section.attempt(async () => {
        const path = await addReport(
          section,
          "One simulated path",
          call("XOL_PATH", ...problem, y, principle, 50, seed),
          {
            time: ["Time", "number"],
            factor: ["Factor", "number"],
            retention: ["Retention", "money"],
            wealth: ["Wealth", "money"],
          },
        );
        section.show({
          kind: "chart",
          title: "Retention on one simulated path",
          x: years,
          y: retention,
          series: [{ name: "Retention", x: path.time, y: path.retention }],
        });
      });
    });
  },
};
