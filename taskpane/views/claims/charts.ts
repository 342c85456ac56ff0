import { call, max, minus, stepsTo, times, valueOf, type Expression } from "../../calculation/expression";
import { addWorking } from "../../calculation/figures";
import type { Section } from "../../calculation/section";
import { addColumn } from "../../calculation/tables";
import { isNumber } from "../papers/line";
import type { Best } from "./optimum";

interface Expiring {
  readonly contract: Expression;
  readonly top?: Expression;
}

/**
 * What the best contract pays and leaves of one claim, beside the best plain excess of loss.
 * @param expiring The expiring cover, which is drawn in the place of that excess of loss.
 */
export async function drawContracts(
  section: Section,
  perClaim: Expression,
  best: Best,
  expiring?: Expiring,
): Promise<void> {
  const rival = expiring?.contract ?? call("LAYER", best.xol_retention);
  const name = expiring ? "Expiring tower" : "Excess of loss";
  const ends = [
    call("QUANTILE", perClaim, 0.99),
    ...[best.attachment, best.xol_retention].filter(isNumber).map((each) => times(each, 3)),
  ];
  if (expiring?.top) ends.push(times(expiring.top, 1.3));
  // b is drawn unless it is so far out that the start of the cover would be lost at the edge.
  if (Number(valueOf(best.full_cover)) < 20 * Number(valueOf(best.attachment))) ends.push(times(best.full_cover, 1.2));
  const end = await addWorking(section, "Largest claim drawn", "money", max(...ends));
  const table = section.block("What each contract pays and leaves");
  const x = await addColumn(section, table, "Claim", "money", stepsTo(end, 60));
  const ceded = [
    await addColumn(section, table, "Optimal pays", "money", call("APPLY", best.contract, x)),
    await addColumn(section, table, `${name} pays`, "money", call("APPLY", rival, x)),
  ];
  const kept = [
    await addColumn(section, table, "Optimal leaves", "money", minus(x, ceded[0])),
    await addColumn(section, table, `${name} leaves`, "money", minus(x, ceded[1])),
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
        { name: expiring ? name : "Best excess of loss", x, y: plain, stroke: "dashed" },
      ],
    });
  }
  if (isNumber(best.full_cover)) {
    section.show({
      kind: "note",
      text: "From a to b the insurer keeps less as the claim grows. If no reinsurer will write that, the excess of loss is the cover to ask for.",
    });
  }
}
