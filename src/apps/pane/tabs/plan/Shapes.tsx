import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Bar, BarKind, Mark, MarkKind, RowShapes } from "../../../../report";

export const TRACK_HEIGHT = 28;

/** The top and height of each bar. The next start has a lane of its own, below the work. */
const LANES: Record<BarKind, [number, number]> = {
  window: [1.5, 18],
  work: [5, 11],
  early: [5, 11],
  late: [5, 11],
  laterCycle: [5, 11],
  idle: [9.5, 2],
  nextLimits: [23, 1],
};

/** Drawn from the mark's own time. Limits are brackets that open towards the times allowed. */
const OUTLINES: Record<MarkKind, string> = {
  earliestStart: "m3.5 1.5h-3.5v18h3.5",
  latestStart: "m-3.5 1.5h3.5v18h-3.5",
  nextEarliest: "m2.5 20.5h-2.5v6h2.5",
  nextLatest: "m-2.5 20.5h2.5v6h-2.5",
  nextStart: "m0 18.5l4.5 5l-4.5 4.5l-4.5 -4.5z",
  workBefore: "m0 10.5l6 -4v8z",
  workAfter: "m0 10.5l-6 -4v8z",
};

export const FORCED = "@media (forced-colors: active)";
/** A line that leads the eye to a time. */
export const GUIDE = {
  stroke: tokens.colorNeutralForeground2,
  strokeDasharray: "2 2",
  [FORCED]: { stroke: "Highlight" },
};
const work = { fill: tokens.colorCompoundBrandBackground, [FORCED]: { fill: "CanvasText" } };
const limit = {
  fill: "none",
  stroke: tokens.colorNeutralForeground2,
  strokeWidth: "1.5px",
  [FORCED]: { stroke: "CanvasText" },
};
const hatched = (id: string, colour: string) => ({
  fill: `url(#${id})`,
  stroke: colour,
  [FORCED]: { stroke: "CanvasText" },
});

const EARLY = tokens.colorPaletteMarigoldBorder2;
const LATE = tokens.colorPaletteRedForeground1;

// Early and late differ in the slant of their stripes as well, so that colour is never the only cue.
const useStyles = makeStyles({
  window: {
    fill: tokens.colorPaletteBlueBackground2,
    fillOpacity: 0.6,
    [FORCED]: { fill: "none", stroke: "GrayText", strokeDasharray: "3 2" },
  },
  work,
  workBefore: work,
  workAfter: work,
  early: hatched("gantt-early", EARLY),
  late: hatched("gantt-late", LATE),
  laterCycle: {
    fill: tokens.colorBrandBackground2,
    stroke: tokens.colorCompoundBrandStroke,
    [FORCED]: { fill: "Canvas", stroke: "CanvasText" },
  },
  idle: { fill: tokens.colorNeutralStrokeAccessible, [FORCED]: { fill: "GrayText" } },
  nextLimits: { fill: tokens.colorNeutralForeground3, [FORCED]: { fill: "CanvasText" } },
  earliestStart: limit,
  latestStart: limit,
  nextEarliest: limit,
  nextLatest: limit,
  nextStart: {
    fill: tokens.colorNeutralForeground1,
    stroke: tokens.colorNeutralBackground1,
    [FORCED]: { fill: "CanvasText", stroke: "Canvas" },
  },
  cycleNumber: {
    fill: tokens.colorNeutralForeground1,
    fontSize: "9px",
    textAnchor: "middle",
    [FORCED]: { fill: "CanvasText" },
  },
  paper: { fill: tokens.colorNeutralBackground1, [FORCED]: { fill: "Canvas" } },
  earlyInk: { fill: EARLY, [FORCED]: { fill: "CanvasText" } },
  lateInk: { fill: LATE, [FORCED]: { fill: "CanvasText" } },
});

const THINNEST_BAR = 2;
const ROOM_FOR_NUMBER = 14;

/** A row's bars and marks, for an svg element `width` pixels wide. */
export function Shapes({ bars, marks, width }: RowShapes & { width: number }): ReactElement {
  const styles = useStyles();
  const drawBar = ({ kind, from, to, cycle }: Bar, key: number): ReactElement => {
    const [y, height] = LANES[kind];
    const length = Math.max(THINNEST_BAR, (to - from) * width);
    const box = { x: from * width, y, width: length, height, rx: 2 };
    if (!cycle || length < ROOM_FOR_NUMBER) {
      return <rect key={key} data-shape={kind} className={styles[kind]} {...box} />;
    }
    return (
      <g key={key}>
        <rect data-shape={kind} className={styles[kind]} {...box} />
        <text x={box.x + length / 2} y={y + height - 2.3} className={styles.cycleNumber}>
          {cycle}
        </text>
      </g>
    );
  };
  const drawMark = ({ kind, at }: Mark): ReactElement => (
    <path
      key={kind}
      data-shape={kind}
      className={styles[kind]}
      d={`M${at * width} 0${OUTLINES[kind]}`}
    />
  );
  return (
    <>
      {bars.map(drawBar)}
      {marks.map(drawMark)}
    </>
  );
}

/** The stripes that every row and the legend fill their early and late parts with. */
export function Stripes(): ReactElement {
  const styles = useStyles();
  const pattern = (id: string, slant: number, ink: string, thickness: number): ReactElement => (
    <pattern
      id={id}
      width={4}
      height={4}
      patternUnits="userSpaceOnUse"
      patternTransform={`rotate(${slant})`}
    >
      <rect width={4} height={4} className={styles.paper} />
      <rect width={thickness} height={4} className={ink} />
    </pattern>
  );
  return (
    <svg aria-hidden width={0} height={0} style={{ position: "absolute" }}>
      {pattern("gantt-early", -45, styles.earlyInk, 1.8)}
      {pattern("gantt-late", 45, styles.lateInk, 2.8)}
    </svg>
  );
}
