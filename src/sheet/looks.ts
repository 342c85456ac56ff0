import type { Role } from "./sheet";

export interface Look {
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** In points. */
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
}

/** How both hosts show each role of a cell. */
export const LOOKS: Readonly<Record<Role, Look>> = {
  title: { bold: true, size: 14 },
  heading: { bold: true, fill: "#e3ecf3" },
  header: { bold: true, color: "#33475b", fill: "#f5f8fa" },
  note: { italic: true, size: 9, color: "#5f6b76" },
  tint: { fill: "#d5e4f2" },
  shade: { fill: "#a3c2e0" },
  input: { color: "#0b4fd0" },
};
