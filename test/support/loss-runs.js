// Invented claims with their development, and the layouts in which loss runs are sent. None shares code with the reader.
import { uniforms } from "./helpers";
import { isoOf, pareto, simulateClaims, yearOf } from "./listings";

export const LAST_YEAR = 2025;
export const yearEnd = (year) => Date.UTC(year, 11, 31) / 86_400_000 + 25_569;
export const dayFirst = (date) => isoOf(date).split("-").reverse().join("/");

/** Claims of 2016 to 2025, each with what was paid and outstanding at every year's end from its own on. */
export function developedClaims(seed, perYear = 6) {
  const random = uniforms(seed);
  return simulateClaims(perYear, pareto(1.6, 250_000), random).map(({ date, amount }, i) => {
    const year = yearOf(date);
    let share = 0;
    let paid = 0;
    const history = Array.from({ length: LAST_YEAR + 1 - year }, (_, age) => {
      share = age > 3 ? 1 : share + (1 - share) * (0.2 + 0.4 * random());
      const payment = Math.round(amount * share) - paid;
      paid += payment;
      const outstanding = Math.round((amount - paid) * (0.5 + random()) * (age > 3 ? 0 : 1));
      return { year: year + age, age, payment, paid, outstanding, incurred: paid + outstanding };
    });
    const reported = Math.min(yearEnd(year), date + Math.floor(60 * random()));
    return { id: `K${101 + i}`, number: 7001 + 3 * i, date, reported, history, ...history.at(-1), year };
  });
}

const YEARS = Array.from({ length: 10 }, (_, i) => LAST_YEAR - 9 + i);
const AGES = YEARS.map((_, i) => i);

/** Each layout gives every claim's incurred amount. Those in the first group also give it at each earlier year's end. */
export function layoutsOf(claims) {
  const long = (row) => claims.flatMap((claim) => claim.history.map((state) => row(claim, state)));
  const each = (rows) => claims.flatMap(rows);
  const at = (claim, year, key = "incurred") => claim.history.find((state) => state.year === year)?.[key] ?? null;
  const byYear = (claim, key) => YEARS.map((year) => at(claim, year, key));
  const byAge = (claim, key, future = null) => AGES.map((age) => claim.history[age]?.[key] ?? future);
  const split = (amount) => [Math.round(amount / 4), amount - Math.round(amount / 4)];
  const MEASURES = { Paid: "paid", "O/S": "outstanding", Incurred: "incurred" };
  const measures = (row, labels = MEASURES) =>
    each((claim) => Object.entries(labels).map(([label, key], i) => row(claim, label, key, i)));
  const once = (i, ...cells) => cells.map((cell) => (i === 0 ? cell : null));

  const withHistory = {
    "a row for each valuation": [
      ["Claim No", "Date of loss", "Evaluation date", "Incurred"],
      ...long((c, s) => [c.id, isoOf(c.date), isoOf(yearEnd(s.year)), s.incurred]),
    ],
    "the latest valuations first, with a total": [
      ["Claim ref", "DOL", "As at", "Paid", "Outstanding"],
      ...long((c, s) => [c.number, c.date, yearEnd(s.year), s.paid, s.outstanding]).sort((a, b) => b[2] - a[2]),
      ["Total", null, null, 1e9, 1e8],
    ],
    "years from a database": [
      ["claim", "accident_year", "evaluation_year", "paid", "outstanding", "incurred"],
      ...long((c, s) => [c.number, c.year, s.year, s.paid, s.outstanding, s.incurred]),
    ],
    "ages in months": [
      ["ClaimID", "AccidentDate", "Age", "Status", "Incurred"],
      ...long((c, s) => [c.number, c.date, 12 * (s.age + 1), s.outstanding ? "Open" : "Closed", s.incurred]),
    ],
    "development years from 0, with each year's payment and the reserve": [
      ["ClNr", "AY", "Dev", "Payment", "Reserve"],
      ...long((c, s) => [c.number, c.year, s.age, s.payment, s.outstanding]),
    ],
    "headers that are not known": [
      ["Ärende", "Skadedag", "Bokslut", "Belopp"],
      ...long((c, s) => [c.id, isoOf(c.date), isoOf(yearEnd(s.year)), s.incurred]),
    ],
    "valuations in German": [
      ["Schaden-Nr.", "Schadentag", "Stichtag", "Zahlungen", "Reserve"],
      ...long((c, s) => [c.id, dayFirst(c.date), `31.12.${s.year}`, s.paid, s.outstanding]),
    ],
    "the number and the date written once": [
      ["Claim No", "Date of loss", "Valuation", "Incurred"],
      ...long((c, s) => [...once(s.age, c.id, c.date), `Dec-${s.year % 100}`, s.incurred]),
    ],
    "valuations with no claim numbers": [
      ["Date of loss", "Valued at", "Incurred"],
      ...long((c, s) => [c.date, yearEnd(s.year), s.incurred]),
    ],
    "closed claims that are not listed again": [
      ["Claim No", "Date of loss", "Valuation date", "Incurred"],
      ...long((c, s) => [c.id, c.date, yearEnd(s.year), s.incurred, s.age]).flatMap((row) =>
        row.pop() > 4 ? [] : [row],
      ),
    ],
    "claimants at each valuation": [
      ["Claim No", "Date of loss", "Who", "Valuation date", "Incurred"],
      ...long((c, s) => split(s.incurred).map((part, i) => [c.id, c.date, "AB"[i], yearEnd(s.year), part])).flat(),
    ],
    "measures at each valuation": [
      ["Claim No", "Date of loss", "Valuation year", "Type", "Amount"],
      ...long((c, s) => [
        [c.id, c.date, s.year, "Paid", s.paid],
        ...(s.outstanding ? [[c.id, c.date, s.year, "Reserve", s.outstanding]] : []),
      ]).flat(),
    ],
    "months as numbers under a header that names no time": [
      ["ClaimNbr", "Date of loss", "Position", "Paid", "Reserve"],
      ...long((c, s) => [c.number, c.date, 100 * s.year + 12, s.paid, s.outstanding]),
    ],
    "occurrences that number the claims, on days that they share": [
      ["Occurrence No", "Date of loss", "Extract date", "Incurred"],
      ...long((c, s) => [c.id, c.date, yearEnd(s.year) - (s.year % 3 === 1 ? 9 : 0), s.incurred]),
    ],
    "rows with unknown labels, one of which is the sum of the others": [
      ["Claim No", "Date of loss", "As at", "Kind", "Amount"],
      ...long((c, s) =>
        Object.entries({ Kostnad: s.incurred, Betalt: s.paid, Avsatt: s.outstanding }).map(([label, amount]) => [
          c.id,
          c.date,
          yearEnd(s.year),
          label,
          amount,
        ]),
      ).flat(),
    ],
    "years with an unknown word": [
      ["Claim No", "Date of loss", ...YEARS.map((year) => `Estimate ${year}`)],
      ...claims.map((c) => [c.id, c.date, ...byYear(c)]),
    ],
    "ages from N": [
      ["Claim No", "Date of loss", ...AGES.map((age) => (age ? `N+${age}` : "N"))],
      ...claims.map((c) => [c.id, c.date, ...byAge(c, "incurred", "NA")]),
    ],
    "ages such as M12, which is no unit": [
      ["Claim No", "Date of loss", ...AGES.map((age) => `M${12 * (age + 1)}`)],
      ...claims.map((c) => [c.id, c.date, ...byAge(c, "incurred")]),
    ],
    "years beside a date alone, under a title": [
      ["Large loss listing"],
      ["Date of loss", ...YEARS],
      ...claims.map((c) => [c.date, ...byYear(c)]),
    ],
    "a column for each date": [
      ["Claim No", "Date of loss", ...YEARS.map((year) => `Incurred 31/12/${year}`)],
      ...claims.map((c) => [c.id, c.date, ...byYear(c)]),
    ],
    "a column for each year, the latest first, under a title with a date": [
      ["Large losses"],
      ["As at", yearEnd(LAST_YEAR)],
      ["Ref", "DOL", ...YEARS.toReversed()],
      ...claims.map((c) => [c.id, c.date, ...byYear(c).reverse()]),
    ],
    "columns headed by Excel dates": [
      ["Insured", "Loss date", ...YEARS.map(yearEnd)],
      ...claims.map((c) => [`Mill ${c.id}`, c.date, ...byYear(c)]),
    ],
    "a column for each age": [
      ["Claim No", "Accident year", ...AGES.map((age) => `${12 * (age + 1)} months`)],
      ...claims.map((c) => [c.id, c.year, ...byAge(c, "incurred")]),
    ],
    "ages as numbers, with zeros for the future": [
      ["Claim No", "Date of loss", ...AGES.map((age) => age + 1)],
      ...claims.map((c) => [c.id, c.date, ...byAge(c, "incurred", 0)]),
    ],
    "a column for each year's payments, and one for each reserve": [
      ["ClNr", "AY", ...AGES.map((age) => `Pay0${age}`), ...AGES.map((age) => `Reserve0${age}`)],
      ...claims.map((c) => [c.number, c.year, ...byAge(c, "payment"), ...byAge(c, "outstanding")]),
    ],
    "dates over paid, outstanding and incurred": [
      [null, null, ...YEARS.flatMap((year) => [`31/12/${year}`, null, null])],
      ["Claim No", "Date of loss", ...YEARS.flatMap(() => Object.keys(MEASURES))],
      ...claims.map((c) => [
        c.id,
        c.date,
        ...YEARS.flatMap((y) => Object.values(MEASURES).map((key) => at(c, y, key))),
      ]),
    ],
    "paid and outstanding over their years": [
      ["Claim No", "Date of loss", "Paid", ...Array(9).fill(null), "Outstanding"],
      [null, null, ...YEARS, ...YEARS],
      ...claims.map((c) => [c.id, c.date, ...byYear(c, "paid"), ...byYear(c, "outstanding").map((x) => x || null)]),
    ],
    "rows for paid, outstanding and incurred": [
      ["Claim No", "Date of loss", "Type", ...YEARS],
      ...measures((c, label, key, i) => [...once(i, c.id, c.date), label, ...byYear(c, key)]),
      ...Object.keys(MEASURES).map((label, i) => [...once(i, "Total", null), label, ...YEARS.map(() => 9e8)]),
    ],
    "rows for paid and outstanding, with no number and no header over the labels": [
      ["Date of loss", "Insured", null, ...YEARS],
      ...measures((c, label, key, i) => [...once(i, c.date, "Mill"), label, ...byYear(c, key).map((x) => x || null)], {
        Paid: "paid",
        Reserve: "outstanding",
      }),
    ],
  };

  const latestOnly = {
    "rows for paid, reserve and total, each with its number": [
      ["Claim", "Date of loss", "Item", "Amount"],
      ...measures((c, label, key) => [c.id, c.date, label, c[key]], {
        Paid: "paid",
        Reserve: "outstanding",
        Total: "incurred",
      }),
    ],
    claimants: [
      ["Claim No", "Date of loss", "Claimant", "Incurred"],
      ...each((c) => split(c.incurred).map((part, i) => [c.id, c.date, "AB"[i], part])),
    ],
    "claimants under a merged number, each claim with its total": [
      ["Claim No", "Date of loss", "Coverage", "Incurred"],
      ...each((c) => [
        ...split(c.incurred).map((part, i) => [...once(i, c.id, c.date), ["PD", "BI"][i], part]),
        [null, null, "Total", c.incurred],
      ]),
    ],
    payments: [
      ["Claim No", "Date of loss", "Payment date", "Amount"],
      ...each((c) =>
        split(c.incurred)
          .map((part, i) => [c.id, c.date, c.date + 40 + 17 * i, part])
          .reverse(),
      ),
    ],
    "a recovery against its claim": [
      ["Claim No", "Date of loss", "Amount"],
      ...each((c) => [
        [c.id, c.date, c.incurred + 900],
        [c.id, c.date, -900],
      ]),
    ],
    "numbers that start again each year": [
      ["Claim No", "Date of loss", "Incurred"],
      ...claims.map((c, i) => [i - claims.findIndex(({ year }) => year === c.year) + 1, c.date, c.incurred]),
    ],
    "a status that is Paid or Outstanding": [
      ["Claim No", "Date of loss", "State", "Amount"],
      ...claims.map((c) => [c.id, c.date, c.outstanding ? "Outstanding" : "Paid", c.incurred]),
    ],
    "each claim's own last valuation, and no numbers": [
      ["Date of loss", "Last valued", "Incurred"],
      ...claims.map((c) => [c.date, Math.min(yearEnd(LAST_YEAR), yearEnd(c.year + (c.number % 4))), c.incurred]),
    ],
    "heads of damage with their total paid": [
      ["Claim No", "Date of loss", "Indemnity Paid", "Medical Paid", "Expense Paid", "Total Paid", "Reserve"],
      ...claims.map((c) => [c.id, c.date, ...split(c.paid - 100), 100, c.paid, c.outstanding]),
    ],
    "heads of damage with no total": [
      ["Date of loss", "BI paid", "PD paid", "BI reserve", "PD reserve"],
      ...claims.map((c) => [c.date, ...split(c.paid), ...split(c.outstanding)]),
    ],
    "groups over their heads of damage": [
      [null, null, "Paid", null, null, "Incurred", null, null],
      ["Claim number", "Loss date", "Indemnity", "Medical", "Total", "Indemnity", "Medical", "Total"],
      ...claims.map((c) => [c.id, c.date, ...split(c.paid), c.paid, ...split(c.incurred), c.incurred]),
    ],
    "a vehicle's value beside paid and reserve": [
      ["Date of loss", "Vehicle value", "Paid", "Reserve", "Total sum insured"],
      ...claims.map((c) => [c.date, 30_000 + c.number, c.paid, c.outstanding, 5e7]),
    ],
    "a carrier's three lines to a claim": [
      ["Claim Number", "Accident Date", null, "Total"],
      ...measures((c, label, key, i) => [...once(i, c.id, c.date), label, c[key]], {
        "Inc:": "incurred",
        "Pd:": "paid",
        "O/S:": "outstanding",
      }),
    ],
    "parts under a merged number, with an unknown header": [
      ["Claim No", "Date of loss", "Name", "Incurred"],
      ...each((c) => split(c.incurred).map((part, i) => [...once(i, c.id, c.date), ["Smith", "Jones"][i], part])),
    ],
    "a claimant who has half of every claim": [
      ["Broker claim ref", "Date of loss", "Claimant", "Incurred"],
      ...each((c) => [4, 4, 2].map((share, i) => [c.id, c.date, "ABC"[i], c.incurred / share])),
    ],
    "a description under each date": [
      ["Claim No", "Loss date", "Incurred"],
      ...each((c) => [
        [c.id, c.date, c.incurred],
        [null, "Slipped on the floor"],
      ]),
    ],
    "a bordereau's payments of this month and before": [
      ["UCR", "Date of loss", "Paid this month - Indemnity", "Previously paid - Indemnity", "Reserve - Indemnity"],
      ...claims.map((c) => [c.id, c.date, ...split(c.paid), c.outstanding]),
    ],
    "a total paid beside only one of its parts": [
      ["Date of loss", "Indemnity Paid", "Total Paid", "Reserve"],
      ...claims.map((c) => [c.date, split(c.paid)[0], c.paid, c.outstanding]),
    ],
    "costs, codes and an amount claimed beside paid and reserve": [
      [
        "Date of loss",
        "Loss cause",
        "Total loss",
        "Amount claimed",
        "Costs",
        "Deductible code",
        "Paid inc VAT",
        "Reserve",
      ],
      ...claims.map((c, i) => [
        c.date,
        1 + (i % 7),
        i % 2,
        2 * c.incurred,
        900 + i,
        "1F"[i % 2],
        c.paid,
        c.outstanding,
      ]),
    ],
    "a net paid beside a reserve": [
      ["Date incurred", "Net Paid", "Reserve"],
      ...claims.map((c) => [c.date, c.paid, c.outstanding]),
    ],
    "a loss with its expenses beside paid": [
      ["Date of hire", "Effective date", "Date of injury", "Paid", "Incurred Loss & ALAE"],
      ...claims.map((c) => [c.date - 4000, 42_000, c.date, c.paid, c.incurred]),
    ],
    "numbers of other things that mention a claim": [
      ["Case manager ID", "Claim office no", "Loss code", "ClaimNum", "Claimant", "Date of loss", "Incurred"],
      ...claims.map((c, i) => [`M${i % 4}`, 11 + (i % 3), 20 + (i % 17), 1, `Ann ${i}`, c.date, c.incurred]),
    ],
    "amounts for many claims together at the foot": [
      ["Premium in millions: 45"],
      ["Claim No", "Date of loss", "Incurred"],
      ...claims.map((c) => [c.id, c.date, c.incurred]),
      ...["Open claims", "Claims below 250,000", "IBNR"].map((label, i) => [label, null, 9e6 + i]),
    ],
    "a long block of titles": [
      ...["Policy", "Account", "Page", "Run", "Agent", "Office", "Contact"].map((label, i) => [label, 4711 + i]),
      ["Claim No", "Date of loss", "Incurred"],
      ...claims.map((c) => [c.id, c.date, c.incurred]),
    ],
    thousands: [
      ["Amounts in EUR '000"],
      ["Date of loss", "Incurred"],
      ...claims.map((c) => [c.date, c.incurred / 1000]),
    ],
  };
  return { withHistory, latestOnly };
}

/** A table as a host sends it: a rectangle with room to spare, whose empty cells are `empty`. */
export function asSent(table, empty) {
  const width = Math.max(...table.map((row) => row.length)) + 1;
  return [...table, []].map((row) => Array.from({ length: width }, (_, i) => row[i] ?? empty));
}
