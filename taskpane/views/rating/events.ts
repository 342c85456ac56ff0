import { sentence } from "../../calculation/answer";
import { conclude } from "../../calculation/conclude";
import {
  across,
  builtIn,
  call,
  cellsOf,
  down,
  minus,
  times,
  valueOf,
  type Area,
  type Expression,
} from "../../calculation/expression";
import { addFigure, addFigures } from "../../calculation/figures";
import type { Column } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { addColumn, addColumns } from "../../calculation/tables";
import { numberField } from "../shared-fields";
import type { View } from "../view";
import { inventedEvents } from "./invented";
import { rangeField, requireAll, unlessOk } from "./shared";

/** The return periods at which catastrophe curves are usually read. */
const PERIODS = [2, 5, 10, 20, 50, 100, 200, 250, 500, 1000];

const CURVES = { oep: "Largest event of the year", aep: "Total of the year" } as const;
const [AT_PERIOD, BY_PERIOD] = ["At the return period", "Exceedance curves"];

/** A field of EP_CURVE, gross or net of the cover. */
type Curve = (periods: Expression, field: Expression, cover?: Area) => Expression;

export const EVENT_TABLE: View = {
  id: "events",
  title: "Catastrophe curves",
  sheetName: "Catastrophe curves",
  summary: "An event loss table’s occurrence and aggregate curves, gross and net of a cover.",
  report: { title: "Catastrophe exposure and cover", sections: ["The events", AT_PERIOD, BY_PERIOD] },
  fields: [
    rangeField("events", "Event table", "Rates and mean losses, and any sd and exposure, headers included.", {
      placeholder: "Invented events",
      grows: true,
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
    const model = await addFigures(
      summary,
      {
        count: ["Events", "count"],
        rate: ["Events a year", "number"],
        aal: ["Average annual loss", "money"],
        sd: ["Standard deviation of a year", "money"],
        status: ["Status", "plain"],
        arrivals: ["Arrivals", "plain"],
        severity: ["Severity", "plain"],
      },
      (field) => call("ELT", events, field),
      { shown: ["count", "rate", "aal", "sd"] },
    );
    const curve: Curve = (periods, field, contract) =>
      call("EP_CURVE", model.arrivals, model.severity, periods, field, contract ?? null);
    const recoveries =
      cover &&
      (await addFigure(
        summary,
        "Expected recoveries a year",
        "money",
        times(model.rate, call("PREMIUM", model.severity, "net", null, cover)),
      ));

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
          unlessOk(model.status),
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
          "Events happen independently, each at its own steady rate.",
        ],
      },
    );

    await body.optional(BY_PERIOD, (section) => chartCurves(section, curve, cover));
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

async function chartCurves(section: Section, curve: Curve, cover?: Area): Promise<void> {
  const block = section.block(BY_PERIOD);
  block.label(0, 0, "Return period, years", "heading", "right");
  const x = block.inputs(
    1,
    0,
    PERIODS.map((years) => [years]),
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
