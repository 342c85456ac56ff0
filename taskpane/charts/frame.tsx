// What every chart has: a title, labelled axes, a legend, a tooltip and its numbers as a table.
import { Body1Strong, Button, Caption1, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { ArrowDownload16Regular } from "@fluentui/react-icons";
import { createContext, useContext, useRef, useState, type ReactElement, type ReactNode } from "react";
import { CartesianGrid, ReferenceLine, XAxis, YAxis } from "recharts";
import { showTick } from "../calculation/formats";
import { GREY, type Axis, type Mark, type Stroke, type Table } from "../calculation/parts";
import { ResultTable } from "../results/table";
import { gapsIn } from "../results/value";
import { useCommonStyles } from "../styles";
import { colourAt, lineLook } from "./palette";
import { savePicture } from "./picture";

const TEXT = { fill: tokens.colorNeutralForeground2, fontSize: 11 };
const MARK_DASHES = "3 3";
/** A line can be seen where it crosses a bar. */
export const BAR_OPACITY = 0.6;

/** The width of charts on paper, where they have no controls. In the pane it is absent. */
export const PrintedWidth = createContext<number | undefined>(undefined);
export const usePrintedWidth = (): number | undefined => useContext(PrintedWidth);

/** Properties of the chart element itself. */
export function useCanvas() {
  const printed = usePrintedWidth();
  const margin = { top: 8, right: 14, bottom: 0, left: 0 };
  return { responsive: !printed, width: printed ?? "100%", height: printed ? 185 : 220, margin } as const;
}

const useStyles = makeStyles({
  figure: { margin: 0, overflowWrap: "normal" },
  caption: { display: "flex", justifyContent: "space-between", alignItems: "center", gap: "4px" },
  legend: {
    display: "flex",
    flexWrap: "wrap",
    gap: "2px 14px",
    margin: 0,
    padding: 0,
    listStyle: "none",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    overflowWrap: "anywhere",
    "& li": { display: "flex", gap: "5px", alignItems: "center" },
    "& svg": { flexShrink: 0 },
  },
  tooltip: {
    maxWidth: "210px",
    padding: "6px 8px",
    borderRadius: tokens.borderRadiusMedium,
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    boxShadow: tokens.shadow8,
    backgroundColor: tokens.colorNeutralBackground1,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    overflowWrap: "anywhere",
    "& div": { display: "flex", justifyContent: "space-between", gap: "10px" },
    "& b": { whiteSpace: "nowrap", fontWeight: tokens.fontWeightSemibold },
  },
});

export interface Key {
  readonly name: string;
  readonly colour: number;
  readonly stroke?: Stroke;
}

interface FrameProps {
  readonly keys: readonly Key[];
  readonly marks?: readonly Mark[];
  /** The chart's title and numbers. */
  readonly table: Table;
  readonly children: ReactNode;
}

export function Frame({ keys, marks = [], table, children }: FrameProps): ReactElement {
  const [styles, common] = [useStyles(), useCommonStyles()];
  const [isOpen, setOpen] = useState(false);
  const [fault, setFault] = useState<string>();
  const figure = useRef<HTMLElement>(null);
  const isPrinted = usePrintedWidth() !== undefined;
  const save = (): void =>
    void savePicture(figure.current as HTMLElement, table.title).then(
      () => setFault(undefined),
      (error) => setFault(`The picture could not be saved (${String(error)}).`),
    );
  const gaps = gapsIn(table.rows);
  const drawn = marks.filter(({ at }) => typeof at === "number");
  const markKeys = [...new Set(drawn.map(({ name }) => name))].map((name) => {
    const [colour, other] = new Set(drawn.filter((mark) => mark.name === name).map((mark) => mark.colour ?? GREY));
    return { name, colour: other === undefined ? colour : GREY };
  });
  return (
    <figure ref={figure} aria-label={table.title} className={mergeClasses(common.tight, styles.figure)}>
      <figcaption className={styles.caption}>
        <Body1Strong>{table.title}</Body1Strong>
        {!isPrinted && (
          <Button
            appearance="subtle"
            size="small"
            icon={<ArrowDownload16Regular />}
            title="Save as a picture"
            aria-label={`Save as a picture: ${table.title}`}
            onClick={save}
          />
        )}
      </figcaption>
      {children}
      {(keys.length > 1 || markKeys.length > 0) && (
        <ul className={styles.legend} aria-label="Legend">
          {keys.map(({ name, colour, stroke = "solid" }, i) => (
            <li key={i}>
              <svg width={20} height={10} aria-hidden>
                {stroke === "points" ? (
                  <circle cx={10} cy={5} r={3.5} fill={colourAt(colour)} />
                ) : stroke === "bars" ? (
                  <rect x={5} width={10} height={10} fill={colourAt(colour)} fillOpacity={BAR_OPACITY} />
                ) : (
                  <path d="M0 5H20" {...lineLook(colour, stroke)} />
                )}
              </svg>
              {name}
            </li>
          ))}
          {markKeys.map(({ name, colour }) => (
            <li key={name}>
              <svg width={20} height={10} aria-hidden>
                <path d="M0 5H20" stroke={colourAt(colour)} strokeDasharray={MARK_DASHES} />
              </svg>
              {name}
            </li>
          ))}
        </ul>
      )}
      {gaps && !isOpen && <Caption1 className={common.quiet}>{gaps}</Caption1>}
      {fault && <Caption1 role="alert">{fault}</Caption1>}
      {!isPrinted && (
        <details className={common.disclosure} onToggle={(event) => setOpen(event.currentTarget.open)}>
          <summary>
            Show the numbers<span className={common.unseen}> of {table.title}</span>
          </summary>
          {isOpen && <ResultTable {...table} />}
        </details>
      )}
    </figure>
  );
}

interface AxesProps {
  readonly x: Axis;
  readonly y: Axis;
  readonly xTicks: number[];
  readonly yTicks: number[];
  readonly marks?: readonly Mark[];
  /** The key of y, where the points hold it themselves. */
  readonly yKey?: string;
  /** The ends of the x axis, if they are not its first and last ticks. */
  readonly xEnds?: [number, number];
  /** Whether a line is cut where it leaves the ticks of y. */
  readonly isCut?: boolean;
}

const titleOf = ({ label, log }: Axis): string => (log ? `${label}, log scale` : label);

export function Axes({ x, y, xTicks, yTicks, marks = [], yKey, xEnds, isCut }: AxesProps): ReactElement {
  const common = (axis: Axis, ticks: number[]) => ({
    type: "number" as const,
    scale: axis.log ? ("log" as const) : ("linear" as const),
    domain: [ticks[0], ticks[ticks.length - 1]],
    ticks,

    tick: TEXT,
    tickFormatter: (value: number) => showTick(value, axis.format),
    stroke: tokens.colorNeutralStroke1,
  });
  const longest = Math.max(...yTicks.map((tick) => showTick(tick, y.format).length));
  return (
    <>
      <CartesianGrid stroke={tokens.colorNeutralStroke3} />
      <XAxis
        {...common(x, xTicks)}
        {...(xEnds && { domain: xEnds })}
        dataKey="x"
        height={42}
        label={{ ...TEXT, value: titleOf(x), position: "insideBottom", offset: 4 }}
      />
      <YAxis
        {...common(y, yTicks)}
        dataKey={yKey}
        allowDataOverflow={isCut}
        interval={0}
        width={30 + 6.5 * longest}
        label={{
          ...TEXT,
          value: titleOf(y),
          angle: -90,
          position: "insideLeft",
          offset: 7,
          style: { textAnchor: "middle" },
        }}
      />
      {marks.map(({ axis, at, colour = GREY }, i) =>
        typeof at === "number" ? (
          <ReferenceLine key={i} {...{ [axis]: at }} stroke={colourAt(colour)} strokeDasharray={MARK_DASHES} />
        ) : null,
      )}
    </>
  );
}

/** The tooltip, which is also read out as the arrow keys move along a chart. */
export function Readout({ lines }: { lines: readonly (readonly [label: string, value: string])[] }): ReactElement {
  return (
    <div className={useStyles().tooltip} role="status">
      {lines.map(([label, value], i) => (
        <div key={i}>
          <span>{label}</span> <b>{value}</b>
        </div>
      ))}
    </div>
  );
}
