// The three ways of rating one layer. Each adds its own section, and gives its expected loss with what to say beside it.
import { sentence } from "../../calculation/answer";
import { roomFor, SPARE_ROWS } from "../../calculation/block";
import { Failure } from "../../calculation/evaluate";
import {
  builtIn,
  call,
  inUsedRows,
  max,
  minus,
  over,
  times,
  valueOf,
  type Area,
  type Expression,
} from "../../calculation/expression";
import { addFigure, addFigures } from "../../calculation/figures";
import { showNumber } from "../../calculation/formats";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { addColumn, addReport } from "../../calculation/tables";
import { requireAll, unlessOk } from "./shared";

export interface Price {
  /** Completes "by". */
  readonly method: string;
  readonly expectedLoss: Area;
  /** Claims a year that enter the layer. */
  readonly frequency: Expression;
  readonly details?: Expression[];
  readonly warnings: Expression[];
  readonly assumptions: Expression[];
}

/** The fields' cells, with the invented tables in place of ranges that are not given. */
export type Cells = Inputs["cells"];

/** A listing as FIT_LISTING reads it. */
export interface Fitted {
  readonly field: (name: Expression) => Expression;
  readonly figures: Record<
    "arrivals" | "insured_severity" | "years" | "complete_from" | "undated" | "warning" | "notes",
    Area
  >;
  /** Next year's premium over the mean of the past years', where premiums are given. */
  readonly growth?: Area;
}

const layerOf = ({ attachment, limit }: Cells): Expression => call("LAYER", attachment, limit);
const column = (table: Expression, number: number): Expression => builtIn("INDEX", table, 0, number);

/** The places of the columns `year` and `insured` in FIT_LISTING's table of claims. */
const [YEAR_COLUMN, INSURED_COLUMN] = [2, 4];

/** Reads and fits the listing. A layer that starts below the claims that it reports has no price from it. */
export async function fitListing(section: Section, cells: Cells): Promise<Fitted> {
  const { listing, maxClaim = null, threshold = null, from = null, to = null, inflation, basis = null } = cells;
  const field = (name: Expression): Expression =>
    call(
      "FIT_LISTING",
      listing,
      name,
      maxClaim,
      threshold,
      from,
      to,
      null,
      null,
      cells.years ?? null,
      inflation,
      basis,
    );
  const figures = await addFigures(
    section,
    {
      amount_column: ["Column of amounts", "plain"],
      count: ["Claims", "count"],
      years: ["Years", "plain"],
      complete_from: ["Complete above, at next year’s prices", "money"],
      largest: ["Largest claim, at next year’s prices", "money"],
      description: ["Fitted model", "plain"],
      undated: ["Claims with no date", "count"],
      warning: ["Warnings", "plain"],
      notes: ["Notes", "plain"],
      arrivals: ["Arrivals", "plain"],
      insured_severity: ["Severity", "plain"],
    },
    field,
    { shown: ["amount_column", "count", "years", "complete_from", "largest", "description"] },
  );
  requireAll(Object.values(figures));
  const completeFrom = Number(valueOf(figures.complete_from));
  if (Number(valueOf(cells.attachment)) < completeFrom) {
    throw new Failure({
      field: "attachment",
      message:
        `At next year’s prices the listing is complete only above ${showNumber(completeFrom, "money")}, so it lacks ` +
        "some of this layer’s claims. Raise the attachment, or leave out the earliest years.",
    });
  }
  if (!cells.premiums) return { field, figures };
  await requireSameYears(section, cells, field);
  const pastPremium = burningCost(field, cells)("premium");
  const growth = await addFigure(
    section,
    "Next year’s premium over the past mean",
    "percent",
    over(times(cells.premium, figures.years), pastPremium),
  );
  return { field, figures, growth };
}

/** A year with a premium but outside the listing's period would pass for a year with no claims, and lower the price. */
async function requireSameYears(section: Section, cells: Cells, field: Fitted["field"]): Promise<void> {
  const yearsOf = async (table: Expression): Promise<unknown[]> =>
    (await section.solve(table)).slice(1).map(([year]) => year);
  const [listed, given] = [await yearsOf(field("yearly")), await yearsOf(burningCost(field, cells)("years"))];
  const [extra, absent] = [given.find((year) => !listed.includes(year)), listed.find((year) => !given.includes(year))];
  if (extra === undefined && absent === undefined) return;
  const period = `The listing’s period is ${listed[0]} to ${listed.at(-1)}`;
  throw new Failure({
    field: "premiums",
    message:
      extra === undefined
        ? `${period}, but ${absent} has no premium. Add it, since a year with no claims counts.`
        : `${period}, but the premiums include ${extra}. Leave that year out, or set the first and last years under More options.`,
  });
}

function burningCost(field: Fitted["field"], cells: Cells, years: Expression = cells.premiums) {
  const [dates, amounts] = [YEAR_COLUMN, INSURED_COLUMN].map((number) => column(field("claims"), number));
  return (name: Expression): Expression => call("BURNING_COST", dates, amounts, years, layerOf(cells), name);
}

export async function byExperience(
  section: Section,
  cells: Cells,
  fitted: Fitted,
): Promise<Price & { years?: Area; costs?: Area }> {
  const { field, figures } = fitted;
  const warnings = [
    builtIn(
      "IF",
      max(minus(figures.complete_from, cells.attachment), 0),
      sentence(
        "The listing is complete only above {money}, so its prices for this layer are too low.",
        figures.complete_from,
      ),
      "",
    ),
  ];
  const hasYears = (await section.solve(field("exposures"))).length > 1;
  if (!hasYears || Number(valueOf(figures.undated)) > 0) {
    const paid = call("APPLY", layerOf(cells), field("insured_amounts"));
    const count = builtIn("SUM", builtIn("IF", paid, 1, 0));
    const expectedLoss = await addFigure(
      section,
      "Burning cost a year",
      "money",
      over(builtIn("SUM", paid), figures.years),
    );
    const assumptions = [
      "Some claims have no year of their own, so the burning cost is their total over the years, at even exposure.",
    ];
    return { method: "experience", expectedLoss, frequency: over(count, figures.years), warnings, assumptions };
  }

  const cost = burningCost(field, cells, cells.premiums ?? field("exposures"));
  const report = await addFigures(
    section,
    {
      count: ["Claims that reached the layer", "count"],
      rate: cells.premiums ? ["Burning cost, on premium", "percent"] : ["Burning cost a year", "money"],
      standard_error: ["Its standard error", cells.premiums ? "percent" : "money"],
      premium: ["Past premium", "money"],
      status: ["Status", "plain"],
    },
    cost,
    { shown: ["count", "rate", "standard_error"] },
  );
  const forNextYear = (figure: Expression): Expression => (cells.premiums ? times(figure, cells.premium) : figure);
  const expectedLoss = cells.premiums
    ? await addFigure(section, "On next year’s premium", "money", forNextYear(report.rate))
    : report.rate;
  const byYear = await addReport(
    section,
    "Burning cost by year",
    cost("years"),
    {
      year: ["Year", "year"],
      premium: [cells.premiums ? "Premium" : "Exposure", "money"],
      count: ["Claims", "count"],
      to_cover: ["To the layer", "money"],
      development: ["Development", "number"],
      recoveries: ["Developed", "money"],
      rate: ["Burning cost", cells.premiums ? "percent" : "money"],
    },
    { spare: SPARE_ROWS },
  );
  const costs = cells.premiums
    ? await addColumn(
        section,
        byYear.year.place,
        "On next year’s premium",
        "money",
        inUsedRows(byYear.year, forNextYear(byYear.rate)),
      )
    : byYear.rate;
  const hasError = typeof valueOf(report.standard_error) === "number";
  return {
    method: "experience",
    expectedLoss,
    frequency: forNextYear(over(report.count, report.premium)),
    details: hasError
      ? [
          sentence(
            "The burning cost has a standard error of {money}, from the scatter between years.",
            forNextYear(report.standard_error),
          ),
        ]
      : [],
    warnings: [...warnings, unlessOk(report.status)],
    assumptions: [
      cells.premiums
        ? "The premiums are at next year’s rates. Any development enters only the burning cost."
        : "The book was the same size in every year. Give premiums by year if it was not.",
    ],
    years: byYear.year,
    costs,
  };
}

const grown = ({ growth }: Fitted, figure: Expression): Expression => (growth ? times(figure, growth) : figure);

const modelPrice = (cells: Cells, arrivals: Expression, severity: Expression): Expression =>
  call("LAYER_PRICE", arrivals, severity, cells.attachment, cells.limit, "expected_loss");

export async function byModel(section: Section, cells: Cells, fitted: Fitted): Promise<Price> {
  const { arrivals, insured_severity: severity, warning, notes } = fitted.figures;
  const price = grown(fitted, modelPrice(cells, arrivals, severity));
  const claims = times(fitted.field("claims_a_year"), call("SURVIVAL", severity, cells.attachment));
  return {
    method: "the fitted model",
    expectedLoss: await addFigure(section, "Expected loss by the model", "money", price),
    frequency: grown(fitted, claims),
    warnings: [warning],
    assumptions: [notes],
  };
}

/** Of the 200 draws, this many lie beyond each end of the 90% range. */
const BEYOND_RANGE = 10;

/** The 90% range of the model's price, over the models that the listing could as well have come from. */
export async function modelRange(section: Section, cells: Cells, fitted: Fitted): Promise<Expression> {
  const block = section.block("The price under each plausible model", true);
  const draws = fitted.field("insured_draws");
  const prices = await addColumn(
    section,
    block,
    "Expected loss",
    "money",
    grown(fitted, modelPrice(cells, column(draws, 1), column(draws, 2))),
  );
  requireAll([prices]);
  const low = await addFigure(section, "Low, at 5%", "money", builtIn("SMALL", prices, BEYOND_RANGE));
  const high = await addFigure(section, "High, at 95%", "money", builtIn("LARGE", prices, BEYOND_RANGE));
  return sentence("The fitted model’s 90% range is {money} to {money}.", low, high);
}

export async function byExposure(section: Section, cells: Cells): Promise<Price> {
  const { profile, attachment, limit, lossRatio = null, curve = null, surplus = null, premium } = cells;
  const rate = (field: Expression): Expression =>
    call("EXPOSURE_RATE", profile, attachment, limit, field, lossRatio, curve, surplus);
  const report = await addFigures(
    section,
    {
      premium: ["Premium in the profile", "money"],
      rate: ["Exposure rate, on premium", "percent"],
      expected_loss: ["Expected loss on the profile", "money"],
      frequency: ["Claims a year into the layer", "number"],
      status: ["Status", "plain"],
    },
    rate,
    { shown: premium ? ["premium", "rate"] : ["premium", "rate", "expected_loss"] },
  );
  const expectedLoss = premium
    ? await addFigure(section, "At that rate next year", "money", times(report.rate, premium))
    : report.expected_loss;
  await addReport(
    section,
    "Where the layer’s loss comes from",
    rate("bands"),
    {
      sum_insured: ["Sum insured", "money"],
      premium: ["Premium", "money"],
      claims: ["Claims a year", "number"],
      frequency: ["Into the layer", "number"],
      expected_loss: ["Expected loss", "money"],
      rate: ["Rate", "percent"],
    },
    {
      shown: profile.values.length <= MOST_BANDS_SHOWN ? ["sum_insured", "expected_loss", "rate"] : [],
      room: roomFor(profile),
    },
  );
  return {
    method: "exposure",
    expectedLoss,
    frequency: premium ? over(times(report.frequency, premium), report.premium) : report.frequency,
    warnings: [unlessOk(report.status)],
    assumptions: [
      "Each risk of the profile is of its band’s size.",
      ...(surplus && cells.listing
        ? ["The listed claims and the premiums by year are already net of the surplus."]
        : []),
    ],
  };
}

/** A longer profile is a list of risks, which the sheet has room for and the pane has not. */
const MOST_BANDS_SHOWN = 40;
