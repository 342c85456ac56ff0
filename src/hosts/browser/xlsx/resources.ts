// What Univer's plugins store beside the sheets, each as JSON under the plugin's name.
import type { IDefinedNamesServiceParam } from "@univerjs/preset-sheets-core";
import type { IRange, IWorkbookData } from "@univerjs/presets";

export interface Resources {
  /** By the name's id. */
  SHEET_DEFINED_NAME_PLUGIN: Record<string, IDefinedNamesServiceParam>;
  /** By the sheet's id, as are the rest. */
  SHEET_FILTER_PLUGIN: Record<
    string,
    { ref: IRange; filterColumns?: unknown[]; cachedFilteredOut?: number[] } | undefined
  >;
  SHEET_RANGE_PROTECTION_PLUGIN: Record<string, unknown[] | undefined>;
}

export function resourceOf<Name extends keyof Resources>(
  resources: IWorkbookData["resources"],
  name: Name,
): Resources[Name] {
  return JSON.parse(resources?.find((each) => each.name === name)?.data || "{}") as Resources[Name];
}

export function asResource<Name extends keyof Resources>(
  name: Name,
  data: Resources[Name],
): { name: string; data: string } {
  return { name, data: JSON.stringify(data) };
}
