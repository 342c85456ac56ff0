// The renewal's decision. It shows the fields of RENEWAL and works nothing out, so it cannot differ from the sheet.
import { sentence } from "../../calculation/answer";
import { addToAnswer, conclude } from "../../calculation/conclude";
import { Failure } from "../../calculation/evaluate";
import { builtIn, equals, type Expression } from "../../calculation/expression";
import type { Part } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { decisionField } from "../../renewal/cells";
import type { View } from "../view";
import { showCurves, showEffect, showLines, showPastYears } from "./effect";
import { HEADINGS } from "./headings";
import { showDesignedLayers, showLayers } from "./layers";
import { showDesign, showOptions, showRange } from "./options";
import { readParticulars } from "./particulars";
import { readRows, type Decision } from "./rows";

const UNFOLDED_WARNINGS = 2;
/** For what the pane and the report both show under a heading of its own. */
const ELSEWHERE = { unfolded: 0, only: "pane" } as const;

/** Whether it is a close call and keeps the appetite, in a line. The details that explain both are folded away. */
function standingOf(decision: Decision): Expression {
  const when = (field: string, value: string, text: string, otherwise: Expression = ""): Expression =>
    builtIn("IF", equals(decision(field), value), text, otherwise);
  // The recommendation's own sentence says when it breaks the appetite.
  const unset = when("appetite", "none set", "No risk appetite is set.");
  const appetite = when("appetite", "kept", "It keeps the risk appetite.", unset);
  return builtIn(
    "IF",
    equals(decision("close_call"), "yes"),
    sentence("It is a close call. {text}", appetite),
    appetite,
  );
}

async function giveAnswer(section: Section, decision: Decision): Promise<void> {
  await conclude(section, decision("sentence"));
  await addToAnswer(section, { details: [standingOf(decision)] }, { only: "pane" });
  await addToAnswer(section, { details: [decision("details")] }, { unfolded: 1 });
  await addToAnswer(section, { details: [decision("past")] }, ELSEWHERE);
  await addToAnswer(section, { warnings: [decision("warning")] }, { unfolded: UNFOLDED_WARNINGS });
  await addToAnswer(section, { assumptions: [decision("assumptions")] });
}

/** What a report says while it lacks a part. */
const unfinished = (what: string): Part => ({
  kind: "note",
  text: `This report is unfinished: it lacks ${what}. Open it again when the pane has finished calculating.`,
  only: "report",
});

export const DECISION: View = {
  id: "renewal",
  title: "The renewal",
  sheetName: "Decision",
  summary: "Which programme to buy, beside the expiring one.",
  fields: [],
  readsRenewal: () => true,
  report: {
    title: "Reinsurance renewal: a recommendation",
    sections: [
      HEADINGS.layers,
      HEADINGS.effect,
      HEADINGS.options,
      HEADINGS.design,
      HEADINGS.certainty,
      HEADINGS.past,
      HEADINGS.lines,
    ],
    hasWarningsLast: true,
  },

  async calculate(body, { renewal }) {
    if (!renewal) throw new Failure({ message: "This workbook holds no renewal. Start one.", isQuestion: true });
    const decision: Decision = (field) => decisionField(renewal, field);
    const notice = body.workings("Deciding", "The decision");
    let lacking = unfinished("most of its figures");
    const lack = (next?: Part): void => {
      notice.replace(lacking, ...(next ? [next] : []));
      lacking = next ?? lacking;
    };
    notice.show(lacking);
    await giveAnswer(notice, decision);

    const particulars = await readParticulars(body, decision);
    const addDesigned = showOptions(body.section(HEADINGS.options), particulars);
    await body.optional(HEADINGS.layers, (section) => showLayers(section, decision, particulars));
    await body.optional(HEADINGS.effect, async (section) => {
      await showEffect(section, decision, particulars);
      await section.attempt(() => showCurves(section, decision, particulars));
    });
    await body.optional(HEADINGS.past, (section) => showPastYears(section, decision, particulars));
    showLines(body.section(HEADINGS.lines), particulars);

    lack(unfinished("the designed programme, and how the recommendation fares under other models"));
    body.shared.leaveToBackground("the design and the range");
    await body.optional(HEADINGS.design, async (headed) => {
      const section = headed.workings("Designing a programme", HEADINGS.design);
      await addToAnswer(section, { details: [decision("design")] }, ELSEWHERE);
      await showDesign(section, decision);
      await showDesignedLayers(section, decision, particulars);
      addDesigned(await readRows(section, decision("design_option")));
    });
    lack(unfinished("how the recommendation fares under other models"));
    await body.optional(HEADINGS.certainty, async (headed) => {
      const section = headed.workings("Trying the other plausible models", HEADINGS.certainty);
      await addToAnswer(section, { details: [decision("range")] }, { unfolded: 0 });
      await showRange(section, decision);
    });
    lack();
  },
};
