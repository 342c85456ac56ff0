import type { Value, Values } from "../form/fields";

const VERSION = 1;

/** What the pane keeps in the workbook. Entries that this version does not know are kept as they are. */
export interface Settings {
  readonly version: typeof VERSION;
  readonly view?: string;
  /** The function that is open in the Functions view. */
  readonly function?: string;
  /** By view, or by RE.NAME for a function's form: the values of its fields, once one has been changed. */
  readonly inputs: Readonly<Record<string, Values | undefined>>;
}

export const NO_SETTINGS: Settings = { version: VERSION, inputs: {} };

/** The view to open, if the settings say. Version 0.1.0 opened on "claims", and saved its inputs without naming it. */
export const viewIn = ({ view, inputs }: Settings): string | undefined => view ?? (inputs.claims && "claims");

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isEntry = (value: unknown): boolean => typeof value === "string" || Number.isFinite(value);
const isValue = (value: unknown): value is Value =>
  isEntry(value) || (Array.isArray(value) && value.every((row) => Array.isArray(row) && row.every(isEntry)));

export function parseSettings(text: string | undefined): Settings | "newer" | "unreadable" {
  if (!text) return NO_SETTINGS;
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return "unreadable";
  }
  if (!isRecord(data)) return "unreadable";
  if (typeof data.version === "number" && data.version > VERSION) return "newer";
  const isSound =
    data.version === VERSION &&
    [data.view, data.function].every((name) => name === undefined || typeof name === "string") &&
    isRecord(data.inputs) &&
    Object.values(data.inputs).every((values) => isRecord(values) && Object.values(values).every(isValue));
  return isSound ? (data as unknown as Settings) : "unreadable";
}
