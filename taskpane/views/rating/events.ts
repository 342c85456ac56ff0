import { isYearTable } from "../../../src/cells/losses/year-columns";
import { sentence } from "../../calculation/answer";
import { conclude } from "../../calculation/conclude";
import { across, builtIn, cellsOf, down, minus, valueOf, type Area } from "../../calculation/expression";
import type { Column } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { addColumn, addColumns } from "../../calculation/tables";
import { numberField } from "../shared-fields";
import type { View } from "../view";
import { ofRates, ofYears, type Curve, type EventModel } from "./event-models";
import { inventedEvents } from "./invented";
import { isGiven, rangeField, requireAll } from "./shared";

/** The return periods at which catastrophe curves are usually read. */
const PERIODS = [2, 5, 10, 20, 50, 100, 200, 250, 500, 1000];

const CURVES = { oep: "Largest event of the year", aep: "Total of the year" } as const;
const [AT_PERIOD, BY_PERIOD] = ["At the return period", "Exceedance curves"];

export const EVENT_TABLE: View = {
  id: "events",
  title: "Catastrophe curves",
  sheetName: "Catastrophe curves",
  summary: "An event or year loss table’s occurrence and aggregate curves, gross and net of a cover.",
  report: { title: "Catastrophe exposure and cover", sections: ["The events", AT_PERIOD, BY_PERIOD] },
  fields: [
    rangeField(
      "events",
      "Event table",
      "Events with their rates and mean losses, or a model’s years with their losses, headers included.",
      {
        placeholder: "Invented events",
        grows: true,
      },
    ),
    numberField("years", "Simulated years", "count", "", {
      optional: true,
      when: isGiven("events"),
      wide: true,
      hint: "For a table of years. Count those with no loss too, or leave it empty if the table has a PeriodWeight.",
    }),
    {
      ...{ kind: "text", key: "cover", label: "Cover for each event", initial: "100m xs 20m", optional: true },
      suggestions: ["100m xs 20m", "80% of 100m xs 20m", "unlimited xs 50m", "30% QS"],
      hint: "Leave it empty for the gross curves alone.",
    },
    numberField("period", "Return period, years", "count", 200, { isConvention: true }),
  ],

  async calculate(body, { cells }) {
    const { period, events = inventedEvents(body) } = cells;
    const cover: Area | undefined = cells.cover;
    const summary = body.section("The events");
    const model = isYearTable(events.values)
      ? await ofYears(summary, events, cells.years, cover)
      : await ofRates(summary, events, cells.years, cover);
    const { curve, recoveries } = model;

    const section = body.section(AT_PERIOD);
    const { gross, net } = await atPeriod(section, curve, period, cover);
    await conclude(
      section,
      cover && net
        ? sentence(
            "At 1-in-{count}, the year’s loss is {money} gross and {money} net of {text}.",
            period,
            gross.aep,
            net.aep,
            cover,
          )
        : sentence("At 1-in-{count}, the year’s loss is {money}.", period, gross.aep),
      {
        details: [
          net
            ? sentence("The largest event at that return period is {money} gross and {money} net.", gross.oep, net.oep)
            : sentence("The largest event at that return period is {money}.", gross.oep),
          recoveries
            ? sentence(
                "Of an average annual loss of {money}, the cover pays {money} and {money} is kept.",
                model.aal,
                recoveries,
                minus(model.aal, recoveries),
              )
            : sentence("The average annual loss is {money}.", model.aal),
        ],
        warnings: [
          ...(cells.events ? [] : ["These are invented events, not real data. Pick your own table."]),
          ...model.warnings,
          ...(recoveries
            ? [
                builtIn(
                  "IF",
                  recoveries,
                  "",
                  "No event reaches the cover. Check that it is in the table’s unit of money.",
                ),
              ]
            : []),
        ],
        assumptions: [
          ...(cover ? ["The cover has unlimited free reinstatements, and the net amounts leave out its premium."] : []),
          ...model.assumptions,
        ],
      },
    );

    await body.optional(BY_PERIOD, (section) => chartCurves(section, model, cover));
    const [arrivals, severity] = [model.arrivals, model.severity].map((cell) => String(valueOf(cell)));
    body.show({
      kind: "link",
      label: "Compare covers on these events",
      view: "programme",
      values: { arrivals, severity },
      examples: cells.events ? [] : ["arrivals", "severity"],
    });
  },
};

const MEASURES = {
  oep: "Largest event",
  aep: "Year’s total",
  oep_tvar: "TVaR of the largest",
  aep_tvar: "TVaR of the total",
} as const;

type Measures = Record<keyof typeof MEASURES, Area>;

/** The four measures at one return period, gross beside net. */
async function atPeriod(
  section: Section,
  curve: Curve,
  period: Area,
  cover?: Area,
): Promise<{ gross: Measures; net?: Measures }> {
  const block = section.block(AT_PERIOD);
  const [names, labels] = [Object.keys(MEASURES), Object.values(MEASURES)];
  ["Measure", ...labels].forEach((label, row) => block.label(row, 0, label, row === 0 ? "heading" : undefined));
  const sides = [{ label: "Gross", contract: undefined }, ...(cover ? [{ label: "Net", contract: cover }] : [])];
  const areas: Area[] = [];
  for (const { label, contract } of sides)
    areas.push(await addColumn(section, block, label, "money", curve(period, down(names), contract)));
  requireAll(areas);
  section.show({
    kind: "table",
    title: "Gross and net",
    columns: [{ label: "Measure", format: "plain" }, ...sides.map(({ label }): Column => ({ label, format: "money" }))],
    rows: labels.map((label, row) => [label, ...areas.map(({ values }) => values[row][0])]),
  });
  const [gross, net] = areas.map(
    (area) => Object.fromEntries(cellsOf(area).map((cell, i) => [names[i], cell])) as Measures,
  );
  return { gross, net };
}

async function chartCurves(section: Section, { curve, longest }: EventModel, cover?: Area): Promise<void> {
  const block = section.block(BY_PERIOD);
  block.label(0, 0, "Return period, years", "heading", "right");
  const x = block.inputs(
    1,
    0,
    PERIODS.filter((years) => years <= longest).map((years) => [years]),
    ["count"],
  );
  const columnsOf = (side: string, contract?: Area): Promise<Area[]> =>
    addColumns(
      section,
      block,
      Object.keys(CURVES).map((name) => ({ label: `${side} ${name.toUpperCase()}`, format: "money" })),
      curve(x, across(Object.keys(CURVES)), contract),
    );
  const [gross, net] = [await columnsOf("Gross"), cover && (await columnsOf("Net", cover))];
  Object.entries(CURVES).forEach(([name, title], i) =>
    section.show({
      kind: "chart",
      title: `${title} (${name.toUpperCase()})`,
      x: { label: "Return period, years", format: "count", log: true },
      y: { label: "Loss", format: "money" },
      series: [
        { name: "Gross", x, y: gross[i] },
        ...(net ? [{ name: "Net", x, y: net[i], stroke: "dashed" as const }] : []),
      ],
    }),
  );
}
