/** About what fits beside the pane on a laptop's screen, in a sheet's default font. */
const LINE_LENGTH = 115;
/** The same in bold, which is wider. */
export const HEADLINE_LENGTH = 105;
const HANGING_INDENT = "    ";

/** The separate statements in some texts: one for each line, less the empty ones and a report's "none". */
export function statementsOf(texts: readonly string[]): string[] {
  return texts.flatMap((text) => text.split("\n").map((line) => line.trim())).filter((line) => line && line !== "none");
}

/** Each statement broken at spaces into lines, of which all but the first are indented. */
export function linesOf(texts: readonly string[], length = LINE_LENGTH): string[] {
  return statementsOf(texts).flatMap((statement) => {
    const lines: string[] = [];
    for (const word of statement.split(/\s+/)) {
      const last = lines.length - 1;
      if (last >= 0 && lines[last].length + word.length < length) lines[last] += ` ${word}`;
      else lines.push(last < 0 ? word : HANGING_INDENT + word);
    }
    return lines;
  });
}
