// A line in words, in the renewal's money, with its warnings.
import { sentence } from "../../calculation/answer";
import { addToAnswer, conclude } from "../../calculation/conclude";
import { below, equals, over, times, when, type Area, type Expression } from "../../calculation/expression";
import type { Section } from "../../calculation/section";
import type { Money } from "./money";
import type { Business } from "./row";
import type { Source } from "./source";

const COUNTED_TWICE =
  "The model holds small claims too, so the attritional loss counts them twice. Clear it, unless it is for claims that the data lack.";

/** A threshold below this share of the mean claim leaves out next to nothing. */
const SLIGHT_THRESHOLD = 0.05;

export async function describeLine(section: Section, source: Source, money: Money, business: Business): Promise<void> {
  const { noun, count, mean, largest, completeFrom } = source;
  const { premium, attritional } = business;
  const scaled = (amount: Expression): Expression => times(amount, money.scale);
  const isEmpty = (cell: Area): Expression => equals(cell, "");

  const headline = sentence(
    `The line has {number} ${noun}s a year, with a mean loss of {money} a year. ${largest[0]} {money}.`,
    count,
    scaled(mean),
    scaled(largest[1]),
  );
  const ofPremium = sentence("That mean is {percent} of its premium.", over(scaled(mean), premium));
  const lacks = (from: Expression): Expression =>
    when(
      isEmpty(attritional),
      sentence("It has no claim below {money}, and no attritional loss stands for those.", scaled(from)),
      sentence("Its attritional loss stands for the claims below {money}.", scaled(from)),
    );
  await conclude(section, headline, {
    details: [
      when(isEmpty(premium), "", ofPremium),
      ...(completeFrom === undefined ? [] : [when(below(0, completeFrom), lacks(completeFrom), "")]),
      ...money.details,
    ],
    warnings: source.warnings,
    assumptions: source.assumptions,
  });
  if (completeFrom === undefined) return;
  const holdsSmall = below(times(completeFrom, count), times(mean, SLIGHT_THRESHOLD));
  const isTwice = when(isEmpty(attritional), "", when(holdsSmall, COUNTED_TWICE, ""));
  await addToAnswer(section, { warnings: [isTwice] });
}
