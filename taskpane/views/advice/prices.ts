// The price curve that last year's layers imply under the fitted model, and the layers beside it.
import { sentence } from "../../calculation/answer";
import { roomFor } from "../../calculation/block";
import { Failure } from "../../calculation/evaluate";
import { call, isRefused, valueOf, type Area, type Expression } from "../../calculation/expression";
import { addFigures } from "../../calculation/figures";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { addReport } from "../../calculation/tables";
import type { Fitted } from "./listing";

export const PRICES = "The price of cover";
export const LAYERS_BESIDE_CURVE = "Last year’s layers beside the curve";
/** What the book of one line calls it, and so the designed tower too. */
export const LINE_NAME = "Listing";
const CURVE_CHART = "Rate on line against loss on line";

const CURVE_FIGURES = {
  curve: ["Price curve", "plain"],
  sentence: ["The curve in words", "plain"],
  warning: ["Warnings on the curve", "plain"],
  notes: ["Notes on the layers", "plain"],
} as const;

export interface Priced extends Record<keyof typeof CURVE_FIGURES, Area> {
  /** The fitted model as a book of one line. */
  readonly book: Area;
  readonly layers: Area;
  /** A field of PRICE_CURVE. */
  field(name: Expression): Expression;
}

function bookOf(body: Section, { model }: Fitted, premium: Area | undefined): Area {
  const block = body.block("The model as a book", true);
  const cells = { arrivals: model.arrivals, severity: model.insured_severity, ...(premium && { premium }) };
  const header = ["line", ...Object.keys(cells)];
  header.forEach((text, column) => block.label(0, column, text, "heading"));
  block.label(1, 0, LINE_NAME);
  Object.values(cells).forEach((cell, i) =>
    block.formula(1, i + 1, cell, cell.values, { down: [cell === premium ? "money" : "plain"] }),
  );
  return block.area(0, 0, [header, [LINE_NAME, ...Object.values(cells).map(valueOf)]]);
}

/** The curve, if last year's layers were given. */
export async function fitPrices(body: Section, { cells }: Inputs, fitted: Fitted): Promise<Priced | undefined> {
  const layers: Area | undefined = cells.layers ?? cells.layerRange;
  if (!layers) return undefined;
  const book = bookOf(body, fitted, cells.subjectPremium);
  const field = (name: Expression): Expression =>
    call("PRICE_CURVE", book, layers, name, cells.curveLoading, fitted.model.complete_from);
  const section = body.workings("Fitting the prices", "The fitted prices");
  const figures = await addFigures(section, CURVE_FIGURES, field, { shown: [] });
  const curve = valueOf(figures.curve);
  if (isRefused(curve)) throw new Failure(curve);
  return { ...figures, book, layers, field };
}

/**
 * What stands beside the answer.
 * @param choice What the answer chooses among. Quotes have their own premiums, and only a layer has a range.
 */
export function besideCurve(
  priced: Priced,
  choice: "layer" | "tower" | "quotes",
): Record<"details" | "warnings" | "assumptions", Expression[]> {
  return {
    details: [
      sentence(
        `${choice === "quotes" ? "For comparison, take" : "The prices come from"} last year’s layers. {text}`,
        priced.sentence,
      ),
    ],
    warnings: [priced.warning],
    assumptions: [
      "Last year’s premiums are set against next year’s claims. Raise them if the business, its values or the market have grown since.",
      ...(choice === "layer"
        ? [
            "The 90% range keeps this curve under every model, so it overstates the doubt in the price of layers like last year’s.",
          ]
        : []),
      priced.notes,
    ],
  };
}

export async function showCurve(section: Section, { field, layers }: Priced): Promise<void> {
  const quotes = await addReport(
    section,
    LAYERS_BESIDE_CURVE,
    field("quotes"),
    {
      treaty: ["Layer", "plain"],
      premium: ["Premium", "money"],
      expected_loss: ["Expected loss", "money"],
      loss_on_line: ["Loss on line", "percent"],
      rate_on_line: ["Rate on line", "percent"],
      free_rate_on_line: ["With free reinstatements", "percent"],
      multiple: ["Multiple", "number"],
      curve_premium: ["On the curve", "money"],
      above_curve: ["Above it by", "percent"],
      verdict: ["Verdict", "plain"],
    },
    {
      shown: ["treaty", "premium", "curve_premium", "verdict"],
      printed: [
        "treaty",
        "premium",
        "loss_on_line",
        "rate_on_line",
        "free_rate_on_line",
        "multiple",
        "curve_premium",
        "verdict",
      ],
      room: roomFor(layers),
    },
  );
  const curve = await addReport(section, CURVE_CHART, field("points"), {
    loss_on_line: ["Loss on line", "percent"],
    rate_on_line: ["Rate on line", "percent"],
  });
  section.show({
    kind: "chart",
    title: CURVE_CHART,
    x: { label: "Loss on line", format: "percent", log: true },
    y: { label: "Rate on line", format: "percent", log: true },
    series: [
      { name: "Price curve", x: curve.loss_on_line, y: curve.rate_on_line, isSmooth: true },
      {
        name: "Last year’s layers",
        x: quotes.loss_on_line,
        y: quotes.free_rate_on_line,
        stroke: "points",
        names: quotes.treaty,
      },
    ],
  });
  section.show({
    kind: "note",
    text: "Each layer is drawn as if its reinstatements were unlimited and free. The curve prices thin slices of cover, so a wide layer at the curve’s price lies a little below the line.",
  });
}
