// The game between the reinsurer and one line: what doubt adds to the price of today's cover, and where a reinsurer with
// no rival would take that price.
import { sentence } from "../../calculation/answer";
import { conclude } from "../../calculation/conclude";
import { Failure } from "../../calculation/evaluate";
import {
  below,
  builtIn,
  call,
  equals,
  max,
  minus,
  stepsTo,
  times,
  valueOf,
  when,
  type Area,
  type Expression,
} from "../../calculation/expression";
import { addFigure, addFigures, addWorking } from "../../calculation/figures";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { addColumn } from "../../calculation/tables";
import { fromRenewal, LOADING, RETENTION, TOP } from "../papers/fields";
import { Line } from "../papers/line";
import { showPlaceable } from "../papers/placeable";
import { aversionOf, loadingOf, retentionOf, topOf, unlikeTower } from "../papers/terms";
import { choiceField, numberField } from "../shared-fields";
import { USE } from "./answer";

const MAX_LOADING = fromRenewal("lineMaxLoading", "Highest loading", "percent");

export const LINE_FIELDS = [
  RETENTION,
  LOADING,
  choiceField(
    "doubt",
    "The reinsurer’s doubt from",
    { either: "The fit, or else today’s loading", fit: "The fit’s uncertainty", loading: "Today’s loading" },
    { shapes: true, wide: true },
  ),
  MAX_LOADING,
  numberField("doubtLevel", "Models that the doubt allows for", "percent", 0.95, {
    more: true,
    wide: true,
    isConvention: true,
    when: ({ doubt }) => doubt !== "loading",
  }),
  TOP,
];

/** A hard market has this many times today's loading, as in the advice. */
const HARD_MARKET = 2;

export async function priceOnLine(body: Section, inputs: Inputs): Promise<void> {
  const line = await Line.read(body, inputs);
  const { arrivals, severity } = line.facts;
  const retention = await retentionOf(line);
  const loading = await loadingOf(line);
  const top = await topOf(line, retention);
  const aversion = await aversionOf(line, retention, loading);
  const above = (attachment: Expression): Expression[] => [arrivals, severity, attachment, minus(top, attachment)];
  const layer = await addWorking(
    line.section,
    "Today’s cover as one layer",
    "plain",
    call("LAYER", retention, minus(top, retention)),
  );
  const isFromFit = await takesDoubtFromFit(line);
  const ambiguity = await ambiguityOf(line, above(retention), isFromFit ? undefined : loading);
  const priced = (attachment: Expression, field: Expression, highest: Expression = null): Expression =>
    call("STACKELBERG_LAYER", ...above(attachment), ambiguity, aversion, field, highest);

  const price = body.section("What doubt adds");
  const doubt = await addFigures(
    price,
    {
      expected_ceded: ["Recoveries that you expect", "money"],
      doubted_ceded: ["In the reinsurer’s worst case", "money"],
      doubted_frequency: ["Claims to the layer then, against yours", "percent"],
      break_even: ["Least premium that it can accept", "money"],
      break_even_loading: ["As a loading", "percent"],
    },
    (field) => priced(retention, field),
  );
  const added = await addFigure(price, "Added by doubt", "money", minus(doubt.break_even, doubt.expected_ceded));

  const highest = await line.term(MAX_LOADING, {
    value: times(HARD_MARKET, max(loading, doubt.break_even_loading)),
    hint: "That of a hard market.",
    said: (cell) =>
      sentence(
        "No loading is above {percent}, which is twice today’s or twice what the doubt needs, whichever is more.",
        cell,
      ),
  });
  const game = body.section("With no rival");
  const report = (field: Expression): Expression => priced(retention, field, highest);
  const best = await addFigures(
    game,
    {
      loading: ["Loading that it would set", "percent"],
      retention: ["Retention that you would choose", "money"],
      premium: ["Premium a year", "money"],
      gain: ["Reinsurer’s gain a year", "money"],
    },
    report,
  );

  const answer = isFromFit
    ? sentence(
        "Doubt about the fit of {text} adds {money} to the {money} that {text} is expected to pay, a loading of {percent} against today’s {percent}.",
        ...[line.name, added, doubt.expected_ceded, layer, doubt.break_even_loading, loading],
      )
    : sentence(
        "Today’s price for {text} on {text} is that of a reinsurer who guards against mean recoveries of {money} a year, where you expect {money}.",
        ...[layer, line.name, doubt.doubted_ceded, doubt.expected_ceded],
      );
  const losing = "Even at the highest loading the reinsurer does not cover its doubt, so it would decline.";
  await conclude(
    game,
    answer,
    line.beside({
      details: [USE, dealInWords(best, highest)],
      warnings: [
        when(below(best.gain, 0), losing, "none"),
        ...line.belowThreshold(builtIn("MIN", retention, best.retention)),
        ...unlikeTower(line),
      ],
      assumptions: [
        "The reinsurer gives a worst case less weight the further it is from your model, so it charges for only part of the gap.",
        "The line is the reinsurer’s only business, with Poisson claims and unlimited free reinstatements.",
      ],
    }),
  );
  await showPlaceable(body, report, { cost: "The difference costs the reinsurer {money} a year of its gain." });
  await body.optional("Against the retention", (section) =>
    drawLoadings(section, { top, aversion, retention, chosen: best.retention }, (x) => priced(x, "break_even_loading")),
  );
}

async function takesDoubtFromFit(line: Line): Promise<boolean> {
  const { doubt } = line.inputs.values;
  if (doubt === "loading") return false;
  const hasDraws = (await line.section.solve(line.field("draws"))).length > 1;
  if (hasDraws || doubt === "either") return hasDraws;
  throw new Failure({
    message: "This line has no draws of a fit. Take the doubt from today’s loading.",
    field: "doubt",
  });
}

/** @param loading The loading that the ambiguity is to explain. Without one, it comes from the fit's draws. */
async function ambiguityOf(line: Line, cover: readonly Expression[], loading?: Area): Promise<Area> {
  const { doubtLevel: level } = line.inputs.cells;
  const source = loading ? [loading] : [null, line.field("draws"), level];
  const implied = call("STACKELBERG_AMBIGUITY", ...cover, ...source);
  line.assumptions.unshift(
    loading
      ? sentence(
          "The ambiguity is the one at which the reinsurer just breaks even at a loading of {percent}, as if all of it paid for doubt.",
          loading,
        )
      : sentence(
          "The ambiguity is the one at which the reinsurer’s worst case has the mean recoveries that {percent} of the fit’s plausible models stay within.",
          level,
        ),
  );
  return addWorking(line.section, "Ambiguity (ε), per unit of money", "number", implied);
}

function dealInWords(best: Readonly<Record<"loading" | "retention" | "premium", Area>>, highest: Area): Expression {
  const { loading, retention, premium } = best;
  const isCapped = below(times(highest, 0.999999), loading);
  const charged = when(isCapped, "go to the highest loading,", "charge a loading of");
  const text = "With no rival it would {text} {percent}. You would then keep {money} of each claim, and pay {money}.";
  const declined = "With no rival it would price the cover so high that you bought none.";
  return when(equals(premium, 0), declined, sentence(text, charged, loading, retention, premium));
}

/** The loading that the reinsurer needs above each retention, and the one at which the insurer would choose it. */
async function drawLoadings(
  section: Section,
  { top, aversion, retention, chosen }: Readonly<Record<"top" | "aversion" | "retention" | "chosen", Area>>,
  needed: (retention: Area) => Expression,
): Promise<void> {
  const end = await addWorking(
    section,
    "Highest retention drawn",
    "money",
    builtIn("MIN", times(max(retention, chosen), 1.25), times(top, 0.95)),
  );
  const table = section.block("Loading by retention");
  const x = await addColumn(section, table, "Retention", "money", stepsTo(end, 12, 2));
  const series = async (name: string, source: Expression) => ({
    name,
    x,
    y: await addColumn(section, table, name, "percent", source),
  });
  section.show({
    kind: "chart",
    title: table.title,
    x: { label: "Retention", format: "money" },
    y: { label: "Loading", format: "percent" },
    series: [
      await series("At which you would choose it", minus(builtIn("EXP", times(aversion, x)), 1)),
      await series("That the reinsurer’s doubt needs", needed(x)),
    ],
    marks: [{ name: "Today’s", axis: "x", at: valueOf(retention) }],
  });
}
