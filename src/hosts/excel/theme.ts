import type { Theme } from "../../../taskpane/workbook";

/** Excel has no event for a change of theme, so it is looked at this often, in milliseconds. */
const INTERVAL = 2000;

/** Office's theme where the host tells it, or else the system's. */
export function officeTheme(): Theme {
  const channels = /^#(\w\w)(\w\w)(\w\w)$/.exec(backgroundColor() ?? "")?.slice(1);
  const isDark = channels
    ? channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) < 3 * 128
    : matchMedia("(prefers-color-scheme: dark)").matches;
  return isDark ? "dark" : "light";
}

function backgroundColor(): string | undefined {
  try {
    return Office.context.officeTheme?.bodyBackgroundColor;
  } catch {
    return undefined;
  }
}

export function watchTheme(onChange: () => void): void {
  let last = officeTheme();
  setInterval(() => {
    if (last !== (last = officeTheme())) onChange();
  }, INTERVAL);
}
