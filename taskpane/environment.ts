// The only use of @microsoft/office-js-helpers, which is archived: replacing it means changing this file alone.
import { HostType, PlatformType, Storage, Utilities } from "@microsoft/office-js-helpers";

export function isInExcel(): boolean {
  return Utilities.host === HostType.EXCEL;
}

/** There a pane can neither print nor download, and is not told that it failed. */
export function isInExcelForApple(): boolean {
  return isInExcel() && [PlatformType.MAC, PlatformType.IOS].includes(Utilities.platform);
}

/** Preferences belong to the user, not the workbook. Where storage is blocked they last until the pane closes. */
function store(): Storage<string> | undefined {
  try {
    return new Storage<string>("cedant.preferences.v1");
  } catch {
    return undefined;
  }
}

export function readPreference(key: string): string | undefined {
  return store()?.get(key) ?? undefined;
}

export function writePreference(key: string, value: string): void {
  store()?.set(key, value);
}
