import type { Inputs } from "../calculation/inputs";
import type { Section } from "../calculation/section";
import type { Field, Values } from "../form/fields";
import type { ReportPlan } from "../report/content";

/** One problem: its form, and what is calculated from it. */
export interface View {
  /** Its name in the saved settings. Like the keys of its fields, it is permanent. */
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly sheetName: string;
  readonly fields: readonly Field[];
  readonly report?: ReportPlan;
  /** The field that takes a file imported while this view is open. */
  importsTo?(values: Values): string;
  /** Whether it is to be given the workbook's renewal, if there is one. By default it is, if a line is chosen. */
  readsRenewal?(values: Values): boolean;
  calculate(body: Section, inputs: Inputs): Promise<void>;
}
