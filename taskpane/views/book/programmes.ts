import { nameInWords } from "../../../src/wording/headings";
import { roomFor } from "../../calculation/block";
import { addToAnswer } from "../../calculation/conclude";
import {
  across,
  builtIn,
  call,
  equals,
  isRefused,
  minus,
  slice,
  valueOf,
  wholeColumn,
  type Area,
  type Expression,
} from "../../calculation/expression";
import type { Format } from "../../calculation/formats";
import type { Inputs } from "../../calculation/inputs";
import { GREY, type Series } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { addColumns, addReport, headed } from "../../calculation/tables";
import { pricingIn } from "../shared-fields";
import { programmeInWords, PRICES, STANDINGS, TERMS, type Standings, type Terms } from "./columns";
import { GROSS_ROW, lacksQuote, recommend, showRanking } from "./recommendation";
import { SHARES_HEADING, showShares } from "./shares";
import { drawnTreaty, towerDrawing, type DrawnTreaty } from "./tower";

export const PROGRAMMES_HEADING = "The programmes";
const CURVES_TITLE = "Net cost by return period";

/** More curves than this cannot be told apart, so only the gross one and the best are then drawn. */
const MOST_CURVES = 5;
const STROKES = ["solid", "broad", "dotted", "dash-dot"] as const;

const MEDIAN = 0.5;

/** The book's functions, with the form's inputs in their places. */
function callsOf({
  cells,
}: Inputs): Record<
  "programme" | "price" | "allocate",
  (field: Expression, row?: Expression, level?: Expression) => Expression
> {
  const { treaties, level, dependence } = cells;
  const [principle, loading] = pricingIn(cells);
  const book = cells.lines ?? cells.lineRange;
  const losses = cells.losses ?? null;
  return {
    programme: (field, row = null, at = level) =>
      call("PROGRAMME", book, treaties, field, row, principle, loading, at, dependence, null, losses, "tvar"),
    price: (field) => call("TREATY_PRICE", book, treaties, field, null, principle, loading, dependence, null, losses),
    allocate: (field, row = null) =>
      call("ALLOCATE", book, treaties, field, null, principle, loading, level, dependence, null, row, losses),
  };
}

export async function compareProgrammes(body: Section, inputs: Inputs): Promise<void> {
  const calls = callsOf(inputs);
  const programmes = body.section(PROGRAMMES_HEADING);
  const room = roomFor(inputs.cells.treaties);
  const standings = await addReport(programmes, "Programmes in full", calls.programme(null), STANDINGS, { room });
  const terms = await readTerms(programmes, calls.price, room);
  await showRanking(programmes, inputs, standings);
  const ranking = programmes.workings("Ranking the programmes", "The best programme");
  const best = await recommend(ranking, inputs, calls.programme(null), calls.price);
  // Each function repeats the warnings on a year table, so they are kept only in PROGRAMME's. TREATY_PRICE has no level, and
  // so warns as PROGRAMME does of a level that every table can show.
  const unlessSaid = (warning: Expression, level?: number): Expression => {
    const said = calls.programme("warning", "gross", level);
    const rest = builtIn("IF", equals(said, "none"), warning, builtIn("SUBSTITUTE", warning, said, ""));
    return inputs.cells.losses ? rest : warning;
  };
  await addToAnswer(ranking, { warnings: [unlessSaid(calls.price("warning"), MEDIAN), calls.programme("warning")] });
  // With no cover best, the first programme is the one shown in detail.
  const shown = builtIn("MAX", 1, minus(best, GROSS_ROW));
  const name = String(standings.programme.values[Math.max(1, Number(valueOf(best)) - GROSS_ROW)][0]);

  const allocation = await ranking.solve(calls.allocate(across(["item", "kind"]), 1));
  const lines = allocation.filter(([, kind]) => kind === "line").map(([item]) => String(item));
  const drawn = { name: programmeInWords(name), colour: 0, treaties: drawnTreaties(terms, name, lines) };
  const title = `The tower of ${name === "net" ? "the programme" : name}`;
  ranking.show({ kind: "drawing", ...towerDrawing(title, lines, [drawn]) });

  await ranking.attempt(() => showCurves(ranking, calls.programme("curve"), standings, { name, row: best }));
  const points = pointsOf(standings);
  const inserted = [allPoints(standings)];
  if (terms.quoted.values.every(([quoted]) => quoted === "yes")) {
    await body.optional(SHARES_HEADING, async (section) => {
      const shares = await showShares(section, inputs, "Free to take any share of any quote, buy");
      const ifQuoted = (text: Expression): Expression => builtIn("IF", lacksQuote(calls.price("quoted")), "", text);
      const warning = unlessSaid(shares.warning);
      await addToAnswer(section, { details: [ifQuoted(shares.sentence)], warnings: [ifQuoted(warning)] });
      const point: Series = { name: "The best shares", x: shares.tvar, y: shares.mean, stroke: "points" };
      points.push({ ...point, colour: points.length - Number(points.length > 1) });
      inserted.push(point);
    });
  }
  if (standings.tvar.values.some(([tvar]) => !isRefused(tvar))) {
    body.show({
      kind: "chart",
      title: "Cost against risk",
      x: { label: "TVaR of the net cost", format: "money" },
      y: { label: "Mean net cost", format: "money" },
      series: points,
      inserted,
    });
  }

  await body.optional("Each treaty", async (section) => {
    const ofProgramme = standings.programme.values.length > 2 ? (["programme"] as const) : [];
    await addReport(section, "Treaties, at their shares", calls.price(null), PRICES, {
      room,
      shown: [
        "treaty",
        ...ofProgramme,
        "premium",
        "expected_loss",
        "reinsurer_margin",
        "rate_on_line",
        "attach_probability",
        "exhaust_probability",
      ],
    });
  });
  await body.optional("Where the cost and the risk come from", async (section) => {
    await addReport(
      section,
      "Lines and treaties of the programme drawn",
      calls.allocate(null, shown),
      { item: ["Line or treaty", "plain"], mean: ["In the mean", "money"], tvar: ["In the TVaR", "money"] },
      { shown: ["item", "mean", "tvar"], room: room + roomFor(inputs.cells.lines ?? inputs.cells.lineRange) },
    );
  });
}

async function readTerms(section: Section, price: (field: Expression) => Expression, room: number): Promise<Terms> {
  const formats = { attachment: "money", limit: "money", share: "percent", cover_share: "percent" } as const;
  const heads = TERMS.map((field) => ({
    label: nameInWords(field),
    format: field in formats ? formats[field as keyof typeof formats] : ("plain" as const),
  }));
  const table = section.block("The treaties as they were read", true);
  table.room = room;
  const columns = await addColumns(section, table, heads, price(across(TERMS)));
  return Object.fromEntries(TERMS.map((field, i) => [field, columns[i]])) as Terms;
}

function drawnTreaties(terms: Terms, programme: string, lines: readonly string[]): DrawnTreaty[] {
  return terms.treaty.values
    .map((_, row) => Object.fromEntries(TERMS.map((field) => [field, terms[field].values[row][0]])))
    .filter((row) => String(row.programme) === programme && row.share !== 0)
    .map((row) => drawnTreaty(row, lines));
}

function allPoints({ programme, mean, tvar }: Standings): Series {
  return { name: "Programmes, and no cover", x: tvar, y: mean, names: programme, stroke: "points" };
}

/** Each programme as a point, in the colour of its curve where there are few enough to name. */
function pointsOf(standings: Standings): Series[] {
  const { programme, mean, tvar } = standings;
  if (programme.values.length > MOST_CURVES) return [allPoints(standings)];
  return programme.values.map(([name], row) => ({
    ...lookOf(String(name), row),
    mayRunOff: false,
    x: slice(tvar, row, 0),
    y: slice(mean, row, 0),
    stroke: "points",
  }));
}

function lookOf(name: string, row: number): Pick<Series, "name" | "colour" | "stroke" | "mayRunOff"> {
  if (row === 0) return { name: "No cover", colour: GREY, stroke: "dashed", mayRunOff: true };
  return { name: programmeInWords(name), colour: row - 1, stroke: STROKES[row - 1] };
}

/** The pane draws a curve for each programme. The sheet's chart draws the best, whichever that comes to be. */
async function showCurves(
  section: Section,
  curve: Expression,
  standings: Standings,
  best: { name: string; row: Area },
): Promise<void> {
  const names = standings.programme.values.map(([name]) => String(name));
  const all = section.block(`${CURVES_TITLE}, for each programme`, true);
  const inWords = headed(curve, { gross: "No cover", net: "With the programme" });
  const values = await section.solve(inWords);
  const formats = values[0].map((_, c): Format => (c === 0 ? "count" : "money"));
  const area = all.formula(0, 0, inWords, values, { across: formats, header: true });
  const [x, ...curves] = values[0].map((_, c) => slice(area, 1, c, values.length - 1));

  // The programme in a row of PROGRAMME's table has its curve in the column of that number.
  const pair = section.block(CURVES_TITLE);
  const columns: Area[] = [];
  for (const [c, number] of [1, GROSS_ROW, builtIn("MAX", GROSS_ROW, best.row)].entries()) {
    const column = wholeColumn(inWords, number);
    const cells = await section.solve(column);
    const written = pair.formula(0, c, column, cells, { across: [c === 0 ? "count" : "money"], header: true });
    columns.push(slice(written, 1, 0, cells.length - 1));
  }
  const drawn = names.length <= MOST_CURVES ? names : [names[0], best.name];
  section.show({
    kind: "chart",
    title: CURVES_TITLE,
    x: { label: "Return period, years", format: "count", log: true },
    y: { label: "Net cost of the year", format: "money" },
    series: drawn.map((name, i) => ({ ...lookOf(name, i), x, y: curves[names.indexOf(name)] })),
    inserted: ["gross", "The best choice"].map((name, i) => ({ ...lookOf(name, i), x: columns[0], y: columns[i + 1] })),
  });
}
