// Brings a line to the renewal's money. A unit or an exchange rate that the data leave open is asked for, never guessed.
import { nameOfScale } from "../../../src/cells/header-text";
import { currencyOf } from "../../../src/cells/listing/vocabulary";
import { shortAmount } from "../../../src/wording/amounts";
import { sentence } from "../../calculation/answer";
import { ask, evaluate, Failure } from "../../calculation/evaluate";
import { across, call, equals, times, valueOf, when, type Area, type Expression } from "../../calculation/expression";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import type { RenewalCells } from "../cells";
import { assumptionOf } from "../table";
import { Entries } from "./entries";
import { ofTreaties, ownLines } from "./held";
import { currencyInTitle } from "./picked-table";
import { meanOfYear, type Source } from "./source";

/** Units are a thousandfold apart, so a line that is this many times smaller or larger than all the others is in doubt. */
const FAR_FROM_LINES = 30;
/** So is a mean loss outside these multiples of the line's premium. */
const OF_PREMIUM = { least: 0.003, most: 10 };

export interface Money {
  /** The unit times the exchange rate. */
  readonly scale: Area;
  readonly currency?: string;
  /** The currency that the renewal is to take, if it has none yet. */
  readonly newCurrency?: string;
  readonly details: readonly Expression[];
  /** What holds only at the time when the line is added. */
  readonly remarks: readonly string[];
}

interface Currencies {
  readonly own?: string;
  readonly renewals?: string;
  readonly rate: number;
  readonly remarks: readonly string[];
}

/** One spelling for a currency's code and its sign. */
export function codeOf(name: unknown): string | undefined {
  const text = String(name ?? "").trim();
  return text === "" || text === "none" ? undefined : (currencyOf(text) ?? text.toUpperCase());
}

const heldCurrency = (renewal?: RenewalCells): string | undefined => codeOf(assumptionOf(renewal, "currency"));

/** A renewal that holds amounts but names no currency is asked for it, since those need not be in the line's. */
function currencyOfRenewal(section: Section, { values, renewal }: Inputs, ofLine?: string): string | undefined {
  const held = heldCurrency(renewal);
  if (held) return held;
  const typed = codeOf(values.renewalCurrency);
  if (ofLine) section.shared.found({ renewalCurrency: {} });
  if (typed || !ofLine || ownLines(renewal).length + ofTreaties(renewal, "lines").length === 0) return typed;
  throw ask("renewalCurrency", `Which currency is the renewal in? It names none yet, and this line is in ${ofLine}.`);
}

function settleCurrency(section: Section, source: Source, inputs: Inputs): Currencies {
  const { cells, values } = inputs;
  const stated = codeOf(source.currency) ?? (cells.listing && currencyInTitle(cells.listing.values));
  const named = codeOf(values.currency) ?? stated;
  const renewals = currencyOfRenewal(section, inputs, named);
  const own = named ?? renewals;
  const placeholder = stated ? `${stated}, found` : renewals ? `${renewals}, assumed` : "Not stated";
  section.shared.found({ currency: { placeholder } });

  const overruled = stated && own !== stated ? [`The data name ${stated}, but are taken to be in ${own}.`] : [];

  if (own && renewals && own !== renewals) {
    section.shared.found({ exchangeRate: { hint: `${renewals} for 1 ${own}.` } });
    if (values.exchangeRate === "")
      throw ask(
        "exchangeRate",
        `What is 1 ${own} in ${renewals}? The line is in ${own}, and the renewal in ${renewals}.`,
      );
    const rate = Number(values.exchangeRate);
    if (rate > 0) return { own, renewals, rate, remarks: overruled };
    throw new Failure({
      field: "exchangeRate",
      message: `Exchange rate must be above 0. Give ${renewals} for 1 ${own}.`,
    });
  }
  if (values.exchangeRate !== "") {
    const message = renewals
      ? `Exchange rate is given, but the line is taken to be in ${renewals}, as the renewal is. Give its currency, or clear the rate.`
      : "Exchange rate is given, but the renewal has no currency yet. Give it one, or clear the rate.";
    throw new Failure({ field: "exchangeRate", message });
  }
  const isAssumed = own && !stated && !codeOf(values.currency);
  const remarks = [
    ...overruled,
    ...(own && !renewals ? [`The renewal has no currency yet, so it takes this line’s, ${own}.`] : []),
    ...(isAssumed ? [`The line names no currency, so it is taken to be in the renewal’s, ${own}.`] : []),
  ];
  return { own, renewals, rate: 1, remarks };
}

/** The mean losses of the lines that can tell theirs. The quotes are left out, as one may name a line that is yet to come. */
async function meansOfOthers(section: Section, renewal?: RenewalCells): Promise<number[]> {
  const means: number[] = [];
  if (!renewal) return means;
  const noQuotes = across(["cover", "premium"]);
  for (const name of ownLines(renewal)) {
    const field = (each: string): Expression =>
      call("RENEWAL_LINE", renewal.book, noQuotes, name, each, null, ...renewal.sources);
    const [[mean]] = await evaluate(meanOfYear(field("arrivals"), field("severity")), section.shared.engine);
    if (typeof mean === "number" && mean > 0) means.push(mean);
  }
  return means;
}

/** Why a line's size suggests another unit, if it does. */
function doubtOn(mean: number, others: readonly number[], premium: unknown): string | undefined {
  const loses = `The line’s mean loss is ${shortAmount(mean)} a year`;
  if (typeof premium === "number" && (mean < OF_PREMIUM.least * premium || mean > OF_PREMIUM.most * premium))
    return `${loses}, and its premium is ${shortAmount(premium)}.`;
  const least = Math.min(...others);
  const most = Math.max(...others);
  if (others.length === 0 || (mean * FAR_FROM_LINES > least && mean < FAR_FROM_LINES * most)) return undefined;
  return others.length === 1
    ? `${loses}, and the other line’s is ${shortAmount(least)}.`
    : `${loses}, and the other lines’ are ${shortAmount(least)} to ${shortAmount(most)}.`;
}

export async function settleMoney(section: Section, source: Source, inputs: Inputs): Promise<Money> {
  const { values, renewal } = inputs;
  const { own, renewals, rate, remarks } = settleCurrency(section, source, inputs);
  const stated = source.unit;
  const left = stated && !stated.isApplied ? stated.size : undefined;
  const chosen = Number(values.unit || 1);
  if (stated && chosen > 1) {
    const name = nameOfScale(Number(valueOf(stated.size)));
    const message = `The amounts are already read in ${name}, so this unit would be applied on top. Choose “As they stand”.`;
    throw new Failure({ field: "unit", message });
  }
  // A listing's basis offers the unit.
  if (!stated && values.source !== "listing") section.shared.found({ unit: {} });

  const mean = Number(valueOf(source.mean)) * Number(left ? valueOf(left) : 1) * chosen * rate;
  const others = await meansOfOthers(section, renewal);
  const doubt = doubtOn(mean, others, values.premium);
  const isUncompared = others.length === 0 && ownLines(renewal).length > 0 && values.premium === "";
  if (doubt) section.shared.found({ unit: {} });
  if (doubt && !stated && values.unit === "") throw ask("unit", `Are the amounts in thousands or millions? ${doubt}`);

  const entries = new Entries(section, "From its money to the renewal’s");
  const unitNote = stated?.isApplied
    ? "The unit that the data state is already in the figures above."
    : "What an amount of 1 in the model stands for, such as 1000";
  const unit = left
    ? await entries.formula("Unit", "plain", chosen === 1 ? left : times(left, chosen))
    : entries.input("Unit", "plain", chosen, unitNote);
  const pair = `${own !== renewals && renewals ? renewals : "The renewal’s currency"} for 1 ${own ?? "of the line’s"}`;
  const exchangeRate = entries.input("Exchange rate", "plain", rate, pair);
  const scale = await entries.formula("Scale", "plain", times(unit, exchangeRate));
  const scaled = sentence(
    "These figures are in the renewal’s money. The others are in that of its data, before a scale of {number}.",
    scale,
  );
  return {
    scale,
    currency: own,
    newCurrency: heldCurrency(renewal) ? undefined : (renewals ?? own),
    details: [when(equals(scale, 1), "", scaled)],
    remarks: [
      ...remarks,
      ...(doubt && values.unit !== "1" ? [`Check the units. ${doubt}`] : []),
      ...(isUncompared ? ["Check the units. No other line has a mean loss to compare this one’s with."] : []),
    ],
  };
}
