import { bound, defineFunction, defineReport, FIELD } from "../../cells/declaration";
import { readTable, type Row } from "../../cells/headed-table";
import { moneyReader } from "../../cells/numbers";
import { optional } from "../../cells/parameter";
import type { Range } from "../../cells/range";
import { numberIn, wholeTable } from "../../cells/table-cells";
import type { Columns } from "../../cells/table-columns";
import { ownUnit, plainNumber, unitNotes, type Clue } from "../../cells/table-units";
import { limit, money, number } from "../../cells/value-parameters";
import { finiteDomain, LIMIT, NON_NEGATIVE, POSITIVE } from "../../core/domains";
import { matchTower } from "../../core/rating/tower/match-tower";
import { paretoAlpha, paretoExtrapolate } from "../../core/rating/tower/pareto-layers";
import type { TowerLayer } from "../../core/rating/tower/slices";
import { badInputAt, brief } from "../../core/refusal";
import { statusFrom } from "../shared";
import { call, poissonText } from "./severity-text";

const ATTACHMENT = finiteDomain("greater than 0, since no Pareto starts at 0", (x) => x > 0);
const MAX = optional(limit("The largest possible claim. The Pareto is conditioned to lie below it."), Infinity);

export const PARETO_ALPHA = defineFunction({
  name: "PARETO_ALPHA",
  summary: "The Pareto index that the expected losses of two layers imply.",
  parameters: {
    attachment1: money(ATTACHMENT, "The first layer's attachment."),
    limit1: limit('Its limit, or "unlimited".'),
    loss1: money(POSITIVE, "Its expected loss."),
    attachment2: money(ATTACHMENT, "The second layer's attachment."),
    limit2: limit('Its limit, or "unlimited".'),
    loss2: money(POSITIVE, "Its expected loss."),
    max: MAX,
  },
  solve: (args) =>
    paretoAlpha(
      { attachment: args.attachment1, limit: args.limit1, expectedLoss: args.loss1 },
      { attachment: args.attachment2, limit: args.limit2, expectedLoss: args.loss2 },
      args.max,
    ),
  example: [10, 30, 26.66, 40, 60, 15.95],
});

export const PARETO_EXTRAPOLATE = defineFunction({
  name: "PARETO_EXTRAPOLATE",
  summary: "The expected loss of one layer from that of another, under a Pareto severity.",
  parameters: {
    attachment: money(ATTACHMENT, "The attachment of the layer whose loss is known."),
    limit: limit('Its limit, or "unlimited".'),
    loss: money(POSITIVE, "Its expected loss."),
    alpha: number(POSITIVE, "The Pareto index."),
    toAttachment: money(ATTACHMENT, "The attachment of the layer to price."),
    toLimit: limit('Its limit, or "unlimited".'),
    max: MAX,
  },
  solve: ({ attachment, limit, loss, alpha, toAttachment, toLimit, max }) =>
    paretoExtrapolate(
      { attachment, limit, expectedLoss: loss },
      alpha,
      { attachment: toAttachment, limit: toLimit },
      max,
    ),
  example: [1000, 4000, 500, 2, 5000, 5000],
});

const EXPECTED_LOSS = finiteDomain("greater than 0; leave out a layer that has no price", (x) => x > 0);

type Column = "attachment" | "limit" | "expected_loss" | "name";

const COLUMNS: Columns<Column> = {
  required: ["attachment", "limit", "expected_loss"],
  optional: ["name"],
  spellings: {
    attachment: ["attachment point", "retention", "priority", "deductible", "excess", "xs"],
    limit: ["cover"],
    expected_loss: ["loss", "el", "loss cost", "pure premium", "risk premium"],
    name: ["layer"],
  },
  money: ["attachment", "limit", "expected_loss"],
  labels: /^(layer )?(no|number|ref|id|description)$/,
  unused: /^(premium|quote|rol|rate on line|lol|loss on line|multiple|payback|reinsurer|market)$/,
  refused: [
    [
      /\b(reinst\w*|aa[dl]|agg(regate)?|share|placed)\b/,
      "but each expected loss must be for 100% of its layer, before annual terms. Give it so, and remove the column.",
    ],
  ],
};

/** A layer is about as wide as its attachment, and expects to lose about this share of that. */
const USUAL_LOSS_ON_LINE = 0.1;

/** No layer expects to be used up so many times a year. */
const MOST_LOSS_ON_LINE = 100;

function cluesIn(row: Row<Column>): Clue<Column>[] {
  const attachment = plainNumber(row.cell("attachment")) ?? NaN;
  return [
    ["limit", plainNumber(row.cell("limit")), attachment],
    ["expected_loss", plainNumber(row.cell("expected_loss")), USUAL_LOSS_ON_LINE * attachment],
  ];
}

function readLayers(range: Range, name: string): { layers: TowerLayer[]; notes: string[] } {
  const read = moneyReader(range);
  const table = readTable(range, name, COLUMNS);
  const unit = ownUnit(table, ["attachment"], () => table.rows().flatMap(cluesIn));
  const layers = table.rows(unit).map((row) => ({
    attachment: numberIn(row, "attachment", NON_NEGATIVE, read),
    limit: numberIn(row, "limit", LIMIT, read),
    expectedLoss: numberIn(row, "expected_loss", EXPECTED_LOSS, read),
    place: row.where("expected_loss"),
  }));
  const isBare = unit > 1 && table.units.unstated.includes("expected_loss");
  const stray = layers.find(({ limit, expectedLoss }) => expectedLoss > MOST_LOSS_ON_LINE * limit);
  if (isBare && stray)
    throw badInputAt(stray.place, "is far above the layer's limit. Give its unit in its header, as the layers have.");
  return { layers, notes: [...table.notes, ...unitNotes(table.units, unit, "")] };
}

function assumedTail(from: number, index: number): string {
  return `The prices imply no tail with a finite mean, so above ${brief(from)} an index of ${brief(index)} is assumed.`;
}

export const MATCH_TOWER = defineReport({
  name: "MATCH_TOWER",
  summary: "A frequency and a piecewise Pareto severity that give each layer of a tower its expected loss.",
  parameters: {
    layers: wholeTable(
      "layers",
      "A table of attachment, limit and expected_loss, with a row for each layer.",
      readLayers,
    ),
    field: FIELD,
  },
  solve: ({ layers: table }) => ({ ...matchTower(table.layers), ...table }),
  fields: {
    arrivals: ["Claims above the threshold, as model text.", ({ rate }) => poissonText(rate)],
    severity: [
      "The size of such a claim, as model text.",
      ({ from, alpha }) => call("piecewisepareto", ...from.flatMap((amount, i) => [amount, alpha[i]])),
    ],
    frequency: ["Claims a year above the threshold.", ({ rate }) => rate],
    threshold: ["The smallest claim of the model. It says nothing of layers below this.", ({ from }) => from[0]],
    tail_index: ["The Pareto index of the largest claims.", ({ alpha }) => alpha[alpha.length - 1]],
    status: [
      '"ok", or what the model assumes because the prices do not settle it, and what in the table was not used.',
      ({ tailIsAssumed, from, alpha, notes }) =>
        statusFrom([...(tailIsAssumed ? [assumedTail(from[from.length - 1], alpha[alpha.length - 1])] : []), ...notes]),
    ],
    layers: [
      "A row for each layer, repriced by the model.",
      ({ layers, repriced, rate, severity }) => [
        ["attachment", "limit", "expected_loss", "repriced", "frequency"],
        ...layers.map(({ attachment, limit, expectedLoss }, i) => [
          ...[attachment, bound(limit), expectedLoss],
          ...[repriced[i], rate * severity.survival(attachment)],
        ]),
      ],
      "table",
      {
        attachment: "The layer's attachment.",
        limit: "Its limit.",
        expected_loss: "Its expected loss as given.",
        repriced: "Its expected loss under the model.",
        frequency: "Claims a year that enter it.",
      },
    ],
  },
  example: [
    [
      ["attachment", "limit", "expected_loss"],
      [1000, 1000, 420],
      [2000, 3000, 390],
      [5000, 5000, 120],
    ],
  ],
});
