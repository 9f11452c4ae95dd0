import { makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { FORCED, GUIDE } from "./Shapes";
import { INSET, pixelOf, type Frame } from "./use-frame";

const LABEL_HEIGHT = 18;

/** Where the track of a row begins, below its name or beside it. */
export function trackTop(frame: Frame): number {
  return frame.isNarrow ? LABEL_HEIGHT : 6;
}

export function chartRowHeight(frame: Frame, trackHeight: number): number {
  return trackTop(frame) + trackHeight + (frame.isNarrow ? 2 : 4);
}

const useStyles = makeStyles({
  row: {
    position: "relative",
    boxSizing: "border-box",
    borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
  },
  drawing: { position: "absolute", top: 0, overflow: "visible" },
  gridLine: { stroke: tokens.colorNeutralStroke3, [FORCED]: { stroke: "none" } },
  guide: GUIDE,
  label: {
    ...typographyStyles.caption1,
    position: "absolute",
    left: `${INSET}px`,
    display: "flex",
    whiteSpace: "nowrap",
  },
  above: { top: "2px", justifyContent: "space-between", columnGap: tokens.spacingHorizontalS },
  /** Long facts leave a name this much of their line. */
  sharing: { maxWidth: "70%" },
  beside: { top: 0, bottom: 0, flexDirection: "column", justifyContent: "center" },
  title: {
    display: "flex",
    alignItems: "center",
    columnGap: "3px",
    minWidth: 0,
    "> svg": { flexShrink: 0 },
  },
  name: { fontWeight: tokens.fontWeightSemibold, overflow: "hidden", textOverflow: "ellipsis" },
  aside: {
    color: tokens.colorNeutralForeground2,
    overflow: "hidden",
    textOverflow: "ellipsis",
    flexShrink: 0,
  },
});

interface ChartRowProps {
  frame: Frame;
  trackHeight: number;
  name: string;
  /** The row for someone who cannot see it. */
  spoken: string;
  icons?: ReactNode;
  aside: ReactNode;
  /** A place to rule a line at, through every row. */
  guide: number | null;
  /** The track's shapes. */
  children: ReactNode;
}

/** A row of a chart: its name, and its track over the lines of the axis. */
export function ChartRow(props: ChartRowProps): ReactElement {
  const { frame, name, guide } = props;
  const styles = useStyles();
  const { view, ticks, left, width, isNarrow } = frame;
  const height = chartRowHeight(frame, props.trackHeight);
  const rule = (time: number): string =>
    `M${pixelOf(frame, time)} ${isNarrow ? LABEL_HEIGHT : 0}V${height}`;
  const isGuided = guide !== null && guide >= view.from && guide <= view.to;
  return (
    <div role="img" aria-label={props.spoken} className={styles.row} style={{ height }}>
      <svg aria-hidden className={styles.drawing} style={{ left }} width={width} height={height}>
        <path className={styles.gridLine} d={ticks.map((tick) => rule(tick.time)).join("")} />
        <g transform={`translate(0 ${trackTop(frame)})`}>{props.children}</g>
        {isGuided && <path className={styles.guide} d={rule(guide)} />}
      </svg>
      <div
        className={mergeClasses(styles.label, isNarrow ? styles.above : styles.beside)}
        style={{ width: isNarrow ? width : left - 2 * INSET }}
      >
        <span className={styles.title}>
          <span className={styles.name} title={name}>
            {name}
          </span>
          {props.icons}
        </span>
        <span className={mergeClasses(styles.aside, isNarrow && styles.sharing)}>
          {props.aside}
        </span>
      </div>
    </div>
  );
}
