// A line from a catastrophe model's table, from a risk profile or from a typed model.
import { sentence } from "../../calculation/answer";
import { ask, evaluate } from "../../calculation/evaluate";
import { below, call, copy, isRefused, valueOf, when, type Area, type Expression } from "../../calculation/expression";
import { addFigures, addWorking } from "../../calculation/figures";
import { textOf } from "../../calculation/formats";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { ofRates, ofYears } from "../../views/rating/event-models";
import { requireAll, unlessOk } from "../../views/rating/shared";
import { meanOfYear, type Source } from "./source";

/** A model has no largest loss of its own, so it is described by that of this many years. */
const RETURN_PERIOD = 200;

const IDLE_SURPLUS =
  "The surplus takes nothing, as its retention is above every risk. Give it in the unit of the profile’s sums insured.";

const STATED = { unit: ["Unit that it states", "count"], currency: ["Currency that it names", "plain"] } as const;

const modelSection = (body: Section): Section => body.workings("Reading the model", "The model", { isFirst: true });

async function statedMoney(
  section: Section,
  field: (name: Expression) => Expression,
  isApplied: boolean,
): Promise<Pick<Source, "unit" | "currency">> {
  const { unit, currency } = await addFigures(section, STATED, field, { shown: [] });
  return { currency: String(valueOf(currency)), unit: valueOf(unit) === 1 ? undefined : { size: unit, isApplied } };
}

async function largestOf(section: Section, arrivals: Area, severity: Area): Promise<Source["largest"]> {
  const largest = call("EP_CURVE", arrivals, severity, RETURN_PERIOD, "oep");
  const amount = await addWorking(section, `Largest loss in ${RETURN_PERIOD} years`, "money", largest);
  return [`The largest in ${RETURN_PERIOD} years is`, amount];
}

/** The figures of a model that does not give them itself. */
async function figuresOf(section: Section, arrivals: Area, severity: Area) {
  return {
    count: await addWorking(section, "Mean number of claims", "number", meanOfYear(arrivals, call("FIXED", 1))),
    largest: await largestOf(section, arrivals, severity),
    mean: await addWorking(section, "Mean loss a year", "money", meanOfYear(arrivals, severity)),
  };
}

export async function fromEvents(body: Section, { cells: { listing: events } }: Inputs): Promise<Source> {
  const section = modelSection(body);
  const { arrivals, severity, rate, aal, warnings, assumptions } = await ofRates(section, events);
  requireAll([arrivals, severity]);
  return {
    model: { arrivals, severity },
    noun: "event",
    count: rate,
    mean: aal,
    largest: await largestOf(section, arrivals, severity),
    ...(await statedMoney(section, (field) => call("ELT", events, field), false)),
    warnings,
    assumptions,
  };
}

/** The table stays a table, so that each of its years is settled as it stands. */
export async function fromYears(body: Section, { cells }: Inputs): Promise<Source> {
  const { listing: table } = cells;
  const section = modelSection(body);
  const { rate, aal, curve, longest, warnings } = await ofYears(section, table, cells.years);
  const years = curve(null, "years");
  section.shared.found({ years: { placeholder: `${textOf(longest, "count")}, found` } });
  return {
    model: { simulated_years: years },
    noun: "event",
    count: rate,
    mean: aal,
    largest: ["The largest in the table is", await addWorking(section, "Largest event", "money", curve(years, "oep"))],
    ...(await statedMoney(section, (field) => curve(null, field), true)),
    warnings,
    assumptions: [sentence("The table’s {count} years are equally likely.", years), curve(null, "notes")],
    complete: () => Promise.resolve([table]),
  };
}

/** A figure that the profile lacks is no fault, but a question. It is known by a stand-in making the profile readable. */
async function askForRates(section: Section, { cells }: Inputs): Promise<void> {
  const { listing: profile, lossRatio = null, curve = null } = cells;
  const isEnough = async (ratio: Expression, damage: Expression): Promise<boolean> => {
    const premium = call("EXPOSURE_RATE", profile, 0, "unlimited", "premium", ratio, damage);
    return !isRefused((await evaluate(premium, section.shared.engine))[0][0]);
  };
  const anyCurve = curve ?? "swissre(3)";
  if (await isEnough(lossRatio, curve)) return;
  if (await isEnough(lossRatio, anyCurve))
    throw ask("curve", "Which exposure curve suits the risks? The profile has rows with none.");
  if (await isEnough(lossRatio ?? 1, anyCurve))
    throw ask("lossRatio", "What loss ratio is expected on the profile’s premium? It has rows with none.");
}

export async function fromProfile(body: Section, inputs: Inputs): Promise<Source> {
  const { listing: profile, lossRatio = null, curve = null, surplus = null } = inputs.cells;
  const section = modelSection(body);
  await askForRates(section, inputs);
  const field = (name: Expression, retention: Expression = surplus): Expression =>
    call("EXPOSURE_RATE", profile, 0, "unlimited", name, lossRatio, curve, retention);
  const { arrivals, severity, premium, status } = await addFigures(
    section,
    {
      premium: ["Premium in the profile", "money"],
      arrivals: ["Arrivals", "plain"],
      severity: ["Severity", "plain"],
      status: ["Status", "plain"],
    },
    field,
    { shown: [] },
  );
  requireAll([arrivals, severity]);
  const idleSurplus = when(below(field("premium"), field("premium", null)), "", IDLE_SURPLUS);
  return {
    model: { arrivals, severity },
    noun: "claim",
    ...(await figuresOf(section, arrivals, severity)),
    completeFrom: 0,
    premium,
    ...(await statedMoney(section, field, false)),
    warnings: [unlessOk(status), ...(surplus ? [idleSurplus] : [])],
    assumptions: [
      "Each risk of the profile is of its band’s size.",
      ...(surplus ? ["The claims and the profile’s premium are net of the surplus."] : []),
    ],
  };
}

export async function fromTyped(body: Section, { cells: { arrivals, severity, threshold } }: Inputs): Promise<Source> {
  if (!arrivals) throw ask("arrivals", "How many claims does the line have in a year?");
  if (!severity) throw ask("severity", "How large are its claims? Type a model, or choose one from the list.");
  // A severity with no mean is refused here, at its own field.
  await body.solve(call("DESCRIBE", severity, "mean"));
  return {
    model: { arrivals, severity, ...(threshold && { threshold: copy(threshold) }) },
    noun: "claim",
    ...(await figuresOf(modelSection(body), arrivals, severity)),
    completeFrom: threshold,
  };
}
