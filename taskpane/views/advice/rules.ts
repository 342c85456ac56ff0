// The fields for the risk appetite and the budget that a tower must keep to.
import type { Field, Values } from "../../form/fields";
import { numberField } from "../shared-fields";

export const isTower = ({ pricing }: Values): boolean => pricing === "tower";

const limit = (key: string, label: string, hint: string): Field =>
  numberField(key, label, "money", "", { optional: true, hint, when: isTower });

/** A hint gives the name by which the answer and its tables call the rule. */
export const RULE_FIELDS: readonly Field[] = [
  limit("maxVar", "Most in a bad year", "max_var: the net VaR, with premiums."),
  limit("maxRetention", "Most on one claim", "max_retention: above and below the tower."),
  limit("budget", "Budget", "The most premium."),
  {
    kind: "text",
    key: "reinstatements",
    label: "Reinstatements wanted",
    initial: "",
    optional: true,
    wide: false,
    placeholder: "Enough, at 100%",
    suggestions: ["1@100%", "2@100%", "3 free"],
    when: isTower,
  },
];
