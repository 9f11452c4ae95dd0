import { makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import { FlagFilled, Pin12Filled } from "@fluentui/react-icons";
import { memo, type ReactElement } from "react";
import type { TimeScale } from "../../../../read/time/time-scale";
import type { Tick } from "../../../../report/chart/axis";
import { positionIn, rowShapes } from "../../../../report/chart/gantt";
import type { ScheduleRow, Span } from "../../../../report/review";
import { Shapes, TRACK_HEIGHT } from "./Shapes";
import { missText, spokenRow } from "./row-words";

/** How time maps to pixels, the same for the axis and every row. */
export interface Frame {
  readonly view: Span;
  readonly ticks: readonly Tick[];
  /** Where the tracks begin. A narrow chart has its names above the tracks instead of beside them. */
  readonly left: number;
  readonly width: number;
  readonly isNarrow: boolean;
}

export const INSET = 10;
const LABEL_HEIGHT = 18;
const FORCED = "@media (forced-colors: active)";

export function rowHeightIn(frame: Frame): number {
  return TRACK_HEIGHT + (frame.isNarrow ? LABEL_HEIGHT + 2 : 10);
}

const useStyles = makeStyles({
  row: {
    position: "relative",
    boxSizing: "border-box",
    borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
  },
  drawing: { position: "absolute", top: 0, overflow: "visible" },
  gridLine: { stroke: tokens.colorNeutralStroke3, [FORCED]: { stroke: "none" } },
  guide: {
    stroke: tokens.colorNeutralForeground2,
    strokeDasharray: "2 2",
    [FORCED]: { stroke: "Highlight" },
  },
  label: {
    ...typographyStyles.caption1,
    position: "absolute",
    left: `${INSET}px`,
    display: "flex",
    whiteSpace: "nowrap",
  },
  above: { top: "2px", justifyContent: "space-between", columnGap: tokens.spacingHorizontalS },
  beside: { top: 0, bottom: 0, flexDirection: "column", justifyContent: "center" },
  title: { display: "flex", alignItems: "center", columnGap: "3px", minWidth: 0 },
  name: { fontWeight: tokens.fontWeightSemibold, overflow: "hidden", textOverflow: "ellipsis" },
  icon: { flexShrink: 0 },
  aside: {
    color: tokens.colorNeutralForeground2,
    overflow: "hidden",
    textOverflow: "ellipsis",
    flexShrink: 0,
  },
  worst: { color: tokens.colorPaletteRedForeground1, flexShrink: 0, verticalAlign: "-2px" },
  axis: {
    height: "100%",
    position: "relative",
    boxSizing: "border-box",
    backgroundColor: tokens.colorNeutralBackground2,
    borderBottom: `1px solid ${tokens.colorNeutralStroke1}`,
  },
  tick: {
    fontSize: tokens.fontSizeBase100,
    fill: tokens.colorNeutralForeground2,
    [FORCED]: { fill: "CanvasText" },
  },
  tickLine: { stroke: tokens.colorNeutralStrokeAccessible, [FORCED]: { stroke: "CanvasText" } },
});

interface GanttRowProps {
  row: ScheduleRow;
  scale: TimeScale;
  frame: Frame;
  /** A time to rule a line at, through every row. */
  guide: number | null;
}

export const GanttRow = memo(function GanttRow({ row, scale, frame, guide }: GanttRowProps) {
  const styles = useStyles();
  const { view, ticks, left, width, isNarrow } = frame;
  const height = rowHeightIn(frame);
  const top = isNarrow ? LABEL_HEIGHT : 0;
  const rule = (time: number): string => `M${pixelOf(frame, time)} ${top}V${height}`;
  const aside = row.start === null ? "only waits" : missText(scale, row);
  const isGuided = guide !== null && guide >= view.from && guide <= view.to;
  return (
    <div role="img" aria-label={spokenRow(scale, row)} className={styles.row} style={{ height }}>
      <svg aria-hidden className={styles.drawing} style={{ left }} width={width} height={height}>
        <path className={styles.gridLine} d={ticks.map((tick) => rule(tick.time)).join("")} />
        {isGuided && <path className={styles.guide} d={rule(guide)} />}
        <g transform={`translate(0 ${isNarrow ? LABEL_HEIGHT : 6})`}>
          <Shapes {...rowShapes(row, view)} width={width} />
        </g>
      </svg>
      <div
        className={mergeClasses(styles.label, isNarrow ? styles.above : styles.beside)}
        style={{ width: isNarrow ? width : left - 2 * INSET }}
      >
        <span className={styles.title}>
          <span className={styles.name} title={row.name}>
            {row.name}
          </span>
          {row.pinned && <Pin12Filled className={styles.icon} />}
          {row.bottleneck && <WorstFlag />}
        </span>
        <span className={styles.aside}>{aside}</span>
      </div>
    </div>
  );
});

/** Marks a machine that sets the worst penalty. */
export function WorstFlag(): ReactElement {
  return <FlagFilled className={useStyles().worst} />;
}

export function axisHeightIn(frame: Frame): number {
  return frame.ticks.some((tick) => tick.day) ? 34 : 22;
}

/** About half the width of a character of a tick's label. */
const HALF_LETTER = 3;

export function Axis({ frame }: { frame: Frame }): ReactElement {
  const styles = useStyles();
  const { ticks, left, width } = frame;
  const height = axisHeightIn(frame);
  const label = (time: number, text: string, y: number): ReactElement => {
    const overhang = Math.max(0, text.length * HALF_LETTER - INSET);
    const x = Math.max(overhang, Math.min(pixelOf(frame, time), width - overhang));
    return (
      <text x={x} y={y} textAnchor="middle" className={styles.tick}>
        {text}
      </text>
    );
  };
  return (
    <div className={styles.axis}>
      <svg data-axis className={styles.drawing} style={{ left }} width={width} height={height}>
        {ticks.map((tick) => (
          <g key={tick.time}>
            {tick.day && label(tick.time, tick.day, 13)}
            {label(tick.time, tick.label, height - 8)}
            <path className={styles.tickLine} d={`M${pixelOf(frame, tick.time)} ${height}v-5`} />
          </g>
        ))}
      </svg>
    </div>
  );
}

/** The middle of a pixel, where a thin line is sharp. */
function pixelOf(frame: Frame, time: number): number {
  return Math.floor(positionIn(frame.view, time) * frame.width) + 0.5;
}
