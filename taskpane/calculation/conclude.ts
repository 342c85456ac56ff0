// Steps that give the answer. It stands above every section, whichever one solves it.
import { statementsOf } from "../../src/notation/lines";
import { BESIDE, type Answer, type Beside, type Placing, type Said } from "./answer";
import { isRefused, type Expression } from "./expression";
import type { Section } from "./section";

/**
 * Gives the answer, which shows at once while the rest is calculated. Each expression is one text or a column of
 * them, of which the empty ones and "none" are left out.
 */
export async function conclude(
  section: Section,
  sentence: Expression,
  beside: Partial<Beside<Expression>> = {},
): Promise<void> {
  const bare = { sentence: await say(section, sentence), details: [], warnings: [], assumptions: [] };
  section.shared.answer = await extended(section, bare, {
    ...beside,
    warnings: [...section.shared.warnings, ...(beside.warnings ?? [])],
  });
}

/** Adds to the answer what took longer to find, such as a range. */
export async function addToAnswer(
  section: Section,
  beside: Partial<Beside<Expression>>,
  placing?: Placing,
): Promise<void> {
  if (section.shared.answer) section.shared.answer = await extended(section, section.shared.answer, beside, placing);
}

async function say(section: Section, formula: Expression): Promise<Said> {
  const texts = (await section.solve(formula))
    .flat()
    .map((cell) => (isRefused(cell) ? cell.message : String(cell ?? "")));
  return { formula, statements: statementsOf(texts) };
}

async function extended(
  section: Section,
  answer: Answer,
  beside: Partial<Beside<Expression>>,
  placing?: Placing,
): Promise<Answer> {
  for (const kind of BESIDE) {
    for (const each of beside[kind] ?? []) {
      const said = { ...(await say(section, each)), ...placing };
      answer = { ...answer, [kind]: [...answer[kind], said] };
    }
  }
  return answer;
}
