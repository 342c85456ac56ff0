// The renewal's decision. It shows the fields of RENEWAL and works nothing out, so it cannot differ from the sheet.
import { addToAnswer, conclude } from "../../calculation/conclude";
import { Failure } from "../../calculation/evaluate";
import type { Described } from "../../calculation/parts";
import { decisionField } from "../../renewal/cells";
import type { View } from "../view";
import { HEADINGS } from "./headings";
import { readRows, tableOf, type Decision } from "./rows";

const TABLES: [heading: string, field: string, columns: Described<string>][] = [
  [
    HEADINGS.options,
    "options",
    { option: ["Option", "plain"], premium: ["Premium", "money"], var: ["VaR", "money"], saving: ["Saves", "money"] },
  ],
  [
    HEADINGS.layers,
    "layers",
    { option: ["Option", "plain"], treaty: ["Treaty", "plain"], premium: ["Premium", "money"] },
  ],
  [
    HEADINGS.effect,
    "effect",
    { measure: ["", "plain"], expiring: ["Expiring", "money"], recommended: ["Recommended", "money"] },
  ],
];

export const DECISION: View = {
  id: "renewal",
  title: "The renewal",
  sheetName: "Decision",
  summary: "Which programme to buy, beside the expiring one.",
  fields: [],
  readsRenewal: () => true,
  report: { title: "Reinsurance renewal", sections: Object.values(HEADINGS) },

  async calculate(body, { renewal }) {
    if (!renewal) throw new Failure({ message: "This workbook holds no renewal. Start one.", isQuestion: true });
    const decision: Decision = (field) => decisionField(renewal, field);
    await conclude(body, decision("sentence"));
    await addToAnswer(body, {
      details: [decision("details"), decision("past")],
      warnings: [decision("warning")],
      assumptions: [decision("assumptions")],
    });
    for (const [title, field, columns] of TABLES) {
      await body.optional(title, async (section) => {
        const rows = await readRows(section, decision(field));
        if (rows.length > 0) section.show({ kind: "table", title, ...tableOf(rows, columns) });
      });
    }
    body.shared.leaveToBackground("the design and the range");
    await body.attempt(() => addToAnswer(body, { details: [decision("design"), decision("range")] }));
  },
};
