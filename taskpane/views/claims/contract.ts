import { shortAmount } from "../../../src/wording/amounts";
import { Failure } from "../../calculation/evaluate";
import { call, max, minus, stepsTo, times, valueOf, type Area, type Expression } from "../../calculation/expression";
import { addFigure, addFigures, addWorking } from "../../calculation/figures";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { addColumn } from "../../calculation/tables";

/** Cover that starts at this many times the largest listed claim says more about the fit than about the claims. */
const ABSURD_RATIO = 10;

/** The best contract for each claim, drawn beside the best plain excess of loss. */
export async function bestContract(
  section: Section,
  arrivals: Area,
  severity: Expression,
  amounts: Expression,
  { cells }: Inputs,
): Promise<void> {
  const { horizon, loading, budgetShare, riskAversion } = cells;
  const market = [arrivals, severity, horizon, loading];
  const count = call("HAWKES_MOMENTS", arrivals, severity, horizon, "expected_count");
  const perClaim = severity === amounts ? call("EMPIRICAL", amounts, "drop") : severity;
  const expected = await addFigure(
    section,
    "Expected claims",
    "money",
    times(count, call("DESCRIBE", perClaim, "mean")),
  );
  const best = await addFigures(
    section,
    {
      premium: ["Premium", "money"],
      attachment: ["Cover starts at (a)", "money"],
      full_cover: ["Whole claim ceded from (b)", "money"],
      xol_retention: ["Best excess of loss: retention", "money"],
      gain_over_xol: ["Gain over it", "money"],
      status: ["Status", "plain"],
      contract: ["Contract", "plain"],
    },
    (field) =>
      budgetShare
        ? call("HAWKES_FOR_BUDGET", ...market, times(budgetShare, expected), field)
        : call("HAWKES_CONTRACT", ...market, riskAversion, field),
  );

  const [[largest]] = await section.solve(call("QUANTILE", call("EMPIRICAL", amounts, "drop"), 1));
  const ratio = Number(valueOf(best.attachment)) / Number(largest);
  const listed = `the largest listed claim, ${shortAmount(Number(largest))}`;
  if (ratio > ABSURD_RATIO) {
    const message = `The cover would start at ${shortAmount(ratio, 2)} times ${listed}, so no contract is given. Give the policy limit, or ask for more cover.`;
    throw new Failure({ message, field: "limit" });
  }
  if (ratio > 1)
    section.show({ kind: "note", text: `The cover starts above ${listed}, so it rests wholly on the fitted tail.` });

  const isFinite = (area: Area): boolean => typeof valueOf(area) === "number";
  await section.attempt(async () => {
    const ends = [
      call("QUANTILE", perClaim, 0.99),
      ...[best.attachment, best.xol_retention].filter(isFinite).map((each) => times(each, 3)),
    ];
    // b is drawn unless it is so far out that the start of the cover would be lost at the edge.
    if (Number(valueOf(best.full_cover)) < 20 * Number(valueOf(best.attachment)))
      ends.push(times(best.full_cover, 1.2));
    const end = await addWorking(section, "Largest claim drawn", "money", max(...ends));
    const table = section.block("What each contract pays and leaves");
    const x = await addColumn(section, table, "Claim", "money", stepsTo(end, 60));
    const ceded = [
      await addColumn(section, table, "Optimal pays", "money", call("APPLY", best.contract, x)),
      await addColumn(
        section,
        table,
        "Excess of loss pays",
        "money",
        call("APPLY", call("LAYER", best.xol_retention), x),
      ),
    ];
    const kept = [
      await addColumn(section, table, "Optimal leaves", "money", minus(x, ceded[0])),
      await addColumn(section, table, "Excess of loss leaves", "money", minus(x, ceded[1])),
    ];
    for (const [title, label, [optimal, plain]] of [
      ["What the insurer keeps", "Kept", kept],
      ["What the reinsurer pays", "Ceded", ceded],
    ] as const) {
      section.show({
        kind: "chart",
        title,
        x: { label: "Claim", format: "money" },
        y: { label, format: "money" },
        series: [
          { name: "Optimal contract", x, y: optimal },
          { name: "Best excess of loss", x, y: plain, stroke: "dashed" },
        ],
      });
    }
    if (isFinite(best.full_cover)) {
      section.show({
        kind: "note",
        text: "From a to b the insurer keeps less as the claim grows. If no reinsurer will write that, the excess of loss is the cover to ask for.",
      });
    }
  });
}
