import { roomFor } from "../calculation/block";
import { across, call, cellsOf, stepsTo, times, valueOf, type Expression } from "../calculation/expression";
import { addFigures } from "../calculation/figures";
import { addColumn, addColumns, addReport } from "../calculation/tables";
import type { Values } from "../form/fields";
import {
  choiceField,
  levelField,
  loadingFields,
  lossField,
  numberField,
  pricingIn,
  principleFields,
} from "./shared-fields";
import type { View } from "./view";

const RISKS = { tvar: "TVaR", var: "VaR", sd: "Sd" } as const;
const CONTRACTS = [
  "1.5m xs 500k",
  "unlimited xs 250k",
  "30% QS",
  "changeloss(point=300000, share=0.8)",
  "chain(20% QS, unlimited xs 400k)",
];
const isTyped = ({ source }: Values): boolean => source === "typed";

export const PROGRAMME: View = {
  id: "programme",
  title: "Compare programmes",
  sheetName: "Programmes",
  summary: "Per-claim contracts side by side, and the best layer that each budget can buy.",
  fields: [
    {
      kind: "text",
      key: "arrivals",
      label: "Claims a year",
      initial: "20",
      hint: "A Poisson rate, or a model.",
      range: "allowed",
      suggestions: ["poisson(20)", "negbin(mean=20, variance=40)", "hawkes(base=12, decay=10, constant=4)"],
    },
    lossField("severity", "Size of a claim", "lognormal(mean=100000, cv=2)"),
    choiceField("source", "Contracts from", { typed: "This pane", range: "A range" }, { shapes: true, wide: true }),
    {
      kind: "rows",
      key: "contracts",
      label: "Contracts",
      noun: "contract",
      when: isTyped,
      columns: [
        { key: "contract", label: "Contract", suggestions: CONTRACTS },
        { key: "quoted_premium", label: "Quoted premium", format: "money", optional: true },
      ],
      initial: [
        ["15% QS", ""],
        ["750k xs 250k", ""],
        ["4.5m xs 500k", ""],
      ],
      added: () => ["4m xs 1m", ""],
    },
    {
      kind: "text",
      key: "contractRange",
      grows: true,
      label: "Range of contracts",
      initial: "",
      range: "only",
      hint: "A column of contracts, with any quoted premiums beside them.",
      when: (values) => !isTyped(values),
    },
    ...principleFields(),
    ...loadingFields(0.3),
    numberField("budget", "Budget for a layer", "money", 300_000, { limit: true }),
    choiceField("risk", "Risk measure", RISKS, { shapes: true }),
    levelField("Level of the VaR"),
  ],

  async calculate(body, { cells, values }) {
    const { arrivals, severity, budget, level } = cells;
    const [principle, loading] = pricingIn(cells);
    const risk = values.risk as keyof typeof RISKS;
    const contracts = cells.contracts ?? cells.contractRange;
    const capital = risk === "var" ? "var" : "tvar";
    const layer = (spent: Expression, field: Expression): Expression =>
      call("OPTIMAL_LAYER", arrivals, severity, spent, principle, loading, field, risk, level);

    const netCost = body.section("The year’s net cost");
    netCost.show({
      kind: "note",
      text: `Net cost is the claims kept plus the premium. Capital is its ${RISKS[capital]} less its mean. “gross” is no cover.`,
    });
    const comparison = call("COMPARE", arrivals, severity, contracts, principle, loading, level, capital);
    const offers = await addReport(
      netCost,
      "Contracts compared",
      comparison,
      {
        contract: ["Contract", "plain"],
        premium: ["Premium", "money"],
        mean: ["Mean", "money"],
        sd: ["Sd", "money"],
        var: ["VaR", "money"],
        tvar: ["TVaR", "money"],
        capital_freed: [`${RISKS[capital]} capital freed`, "money"],
        cost_of_capital: ["Cost of that capital", "percent"],
        efficient: ["Efficient", "plain"],
        beaten_by: ["Beaten by", "plain"],
      },
      {
        shown: [
          "contract",
          "premium",
          "mean",
          "sd",
          "var",
          "tvar",
          "capital_freed",
          "cost_of_capital",
          "efficient",
          "beaten_by",
        ],
        cards: true,
        slips: ["contract", "beaten_by"],
        room: roomFor(contracts) + 1,
      },
    );

    // The table ends in a column of warnings only if it has any.
    const [heads, ...rows] = await netCost.solve(comparison);
    const warnings = heads.includes("warning") ? rows.map((row) => String(row.at(-1))) : [];
    for (const text of warnings) if (text !== "none") netCost.show({ kind: "note", text });

    await body.optional("Best layer for the budget", async (section) => {
      const best = await addFigures(
        section,
        {
          attachment: ["Attachment", "money"],
          limit: ["Limit", "money"],
          premium: ["Premium", "money"],
          risk: [`${RISKS[risk]} with it`, "money"],
          gross_risk: [`${RISKS[risk]} with no cover`, "money"],
          status: ["Status", "plain"],
          contract: ["Contract", "plain"],
        },
        (field) => layer(budget, field),
      );

      await section.optional("Frontier", async (frontier) => {
        const table = frontier.block("Best layer for each budget");
        const scale = Number(valueOf(best.premium)) > 0 ? best.premium : cellsOf(offers.mean)[0];
        const budgets = await addColumn(frontier, table, "Budget", "money", stepsTo(times(scale, 2), 6, 1));
        const [x, y, names] = await addColumns(
          frontier,
          table,
          [
            { label: "Premium", format: "money" },
            { label: RISKS[risk], format: "money" },
            { label: "Layer", format: "plain" },
          ],
          cellsOf(budgets).map((each) => layer(each, across(["premium", "risk", "contract"]))),
        );
        frontier.show({
          kind: "chart",
          title: "Risk against premium",
          x: { label: "Premium", format: "money" },
          y: { label: `${RISKS[risk]} of net cost`, format: "money" },
          series: [
            { name: "Best layers", x, y, names },
            {
              name: "Your contracts, and no cover",
              x: offers.premium,
              y: offers[risk],
              names: offers.contract,
              stroke: "points",
            },
          ],
        });
      });
    });
  },
};
