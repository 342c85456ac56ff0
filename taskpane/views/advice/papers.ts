import { builtIn, call, max, stepsTo, times, valueOf, type Area, type Expression } from "../../calculation/expression";
import { addFigures, addWorking } from "../../calculation/figures";
import type { Section } from "../../calculation/section";
import { addColumn, addReport } from "../../calculation/tables";
import type { Fitted } from "./listing";

export const PAPERS = "The optimal contract for the same premium";
const POINTS_DRAWN = 25;
/** The quantile at this probability is the largest possible claim where there is one, and is finite where there is not. */
const NEARLY_CERTAIN = 0.999999999;

/** The contract of least variance (Bernis, Di Girolami and Scotti) for the advice's premium and recoveries, beside it. */
export async function optimalContract(
  section: Section,
  { model: { arrivals, insured_severity: severity } }: Fitted,
  advised: Record<"contract" | "premium" | "implied_loading" | "attachment" | "limit", Area>,
  level: Expression,
): Promise<void> {
  const { contract, premium, implied_loading: loading } = advised;
  const optimal = await addFigures(
    section,
    { contract: ["Optimal contract", "plain"], attachment: ["It starts at", "money"] },
    (field) => call("HAWKES_FOR_BUDGET", arrivals, severity, 1, loading, premium, field),
    { shown: [] },
  );
  const pair = section.block("The advice and the optimal contract, at their premium", true);
  [contract, optimal.contract].forEach((each, row) => {
    pair.formula(row, 0, each, each.values, { down: ["plain"] });
    pair.formula(row, 1, premium, premium.values, { down: ["money"] });
  });
  const offers = pair.area(
    0,
    0,
    [contract, optimal.contract].map((each) => [valueOf(each), valueOf(premium)]),
  );
  await addReport(
    section,
    "No cover, the advice and the optimal contract",
    call("COMPARE", arrivals, severity, offers, "net", 0, level, "tvar"),
    {
      contract: ["Cover", "plain"],
      premium: ["Premium", "money"],
      mean: ["Mean", "money"],
      sd: ["Sd", "money"],
      var: ["VaR", "money"],
      tvar: ["TVaR", "money"],
      capital_freed: ["TVaR capital freed", "money"],
      cost_of_capital: ["Cost of that capital", "percent"],
      efficient: ["Efficient", "plain"],
      beaten_by: ["Beaten by", "plain"],
    },
    { shown: ["contract", "sd", "var", "tvar"], slips: ["contract", "beaten_by"] },
  );
  section.show({
    kind: "note",
    text: "The rows are no cover, the advice, and the contract of least standard deviation (Sd) by Bernis, Di Girolami and Scotti. That is an unlimited excess of loss, unless large claims set off more claims. It pays no least rate on line, so a market may not offer it.",
  });

  const limit = valueOf(advised.limit);
  const top =
    typeof limit === "number" ? times(max(advised.limit, advised.attachment), 2) : times(advised.attachment, 4);
  const end = await addWorking(
    section,
    "Largest claim drawn",
    "money",
    builtIn("MIN", max(top, times(optimal.attachment, 3)), call("QUANTILE", severity, NEARLY_CERTAIN)),
  );
  const table = section.block("What each contract pays on a claim");
  const x = await addColumn(section, table, "Claim", "money", stepsTo(end, POINTS_DRAWN));
  section.show({
    kind: "chart",
    title: table.title,
    x: { label: "Claim", format: "money" },
    y: { label: "Paid by the reinsurer", format: "money" },
    series: [
      { name: "The advice", x, y: await addColumn(section, table, "The advice", "money", call("APPLY", contract, x)) },
      {
        name: "Optimal contract",
        x,
        y: await addColumn(section, table, "Optimal", "money", call("APPLY", optimal.contract, x)),
        stroke: "dashed",
      },
    ],
  });
}
