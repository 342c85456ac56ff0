/** About what fits beside the pane on a laptop's screen, in a sheet's default font. */
const LINE_LENGTH = 115;
/** The same in bold, which is wider. */
const HEADLINE_LENGTH = 100;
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

/** An answer in lines. They break between sentences where they can, and a longer sentence is broken into even parts. */
export function headlineOf(texts: readonly string[]): string[] {
  const lines: string[] = [];
  for (const sentence of statementsOf(texts).flatMap((statement) => statement.split(/(?<=\.) (?=\p{Lu})/u))) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + sentence.length < HEADLINE_LENGTH) lines[last] += ` ${sentence}`;
    else lines.push(...linesOf([sentence], evenLength(sentence)));
  }
  return lines;
}

/** What a line loses at most, as a rule, to its indent and to a word that does not fit. */
const SLACK = 12;

function evenLength({ length }: string): number {
  if (length <= HEADLINE_LENGTH) return HEADLINE_LENGTH;
  return Math.min(HEADLINE_LENGTH, length / Math.ceil(length / HEADLINE_LENGTH) + SLACK);
}
