import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { CSSProperties, ReactElement } from "react";
import type { BarShape, Lane, Span } from "../../../report";
import { FORCED, GUIDE } from "../tabs/plan/Shapes";
import type { Frame } from "../tabs/plan/use-frame";
import { Label } from "./Label";

export const BAR_HEIGHT = 18;
const PITCH = 22;
const THINNEST = 1.5;

export function trackHeightOf(frame: Frame, subRows: number): number {
  return Math.max(subRows * PITCH, frame.isNarrow ? 0 : 26);
}

export function topOf(subRow: number): number {
  return 2 + subRow * PITCH;
}

export function subRowAt(lane: Lane, y: number): number {
  return Math.max(0, Math.min(Math.floor(y / PITCH), lane.subRows - 1));
}

// No red, which stands for lateness. Neighbours in the list differ the most.
// prettier-ignore
const HUES = [
  "Blue", "Marigold", "Seafoam", "Lilac", "Peach", "LightTeal", "Forest", "Lavender", "Brass", "Pink", "Steel",
] as const;
export const HUE_COUNT = HUES.length;

/** The colours of an order's bars, as variables that high contrast can overrule. */
export function coloursOf(order: number | null): CSSProperties {
  const hue = order === null ? "Platinum" : HUES[order % HUE_COUNT];
  return {
    "--fill": tokens[`colorPalette${hue}Background2`],
    "--edge": tokens[`colorPalette${hue}BorderActive`],
  } as CSSProperties;
}

export const useShapeStyles = makeStyles({
  work: {
    fill: "var(--fill)",
    stroke: "var(--edge)",
    strokeWidth: "0.75px",
    [FORCED]: { fill: "Canvas", stroke: "CanvasText" },
  },
  sliver: { fill: "var(--edge)", fillOpacity: 0.6, [FORCED]: { fill: "CanvasText" } },
  finished: {
    fill: tokens.colorNeutralBackground5,
    stroke: tokens.colorNeutralStroke1,
    [FORCED]: { fill: "Canvas", stroke: "GrayText" },
  },
  repeat: { fill: "none", stroke: "var(--edge)", [FORCED]: { stroke: "GrayText" } },
  lit: { strokeWidth: "1.5px", [FORCED]: { stroke: "Highlight", strokeWidth: "2px" } },
  chosen: {
    stroke: tokens.colorNeutralForeground1,
    strokeWidth: "2.5px",
    [FORCED]: { stroke: "Highlight", strokeWidth: "4px" },
  },
  chain: {
    stroke: tokens.colorNeutralForeground1,
    strokeWidth: "1.5px",
    strokeDasharray: "3 2",
    [FORCED]: { stroke: "Highlight", strokeWidth: "2px" },
  },
  dimmed: { opacity: 0.38, [FORCED]: { opacity: 0.5 } },
  movable: { cursor: "grab" },
  pause: {
    stroke: "var(--edge)",
    strokeWidth: "2px",
    strokeDasharray: "2 1.5",
    [FORCED]: { stroke: "CanvasText" },
  },
  mark: {
    fill: tokens.colorNeutralForeground1,
    stroke: tokens.colorNeutralBackground1,
    [FORCED]: { fill: "CanvasText", stroke: "Canvas" },
  },
  late: { fill: tokens.colorPaletteRedForeground1, [FORCED]: { fill: "CanvasText" } },
  closed: {
    fill: tokens.colorNeutralForeground1,
    fillOpacity: 0.09,
    [FORCED]: { fill: "GrayText", fillOpacity: 0.35 },
  },
  down: { fill: "url(#board-down)" },
  hatch: {
    stroke: tokens.colorNeutralForeground3,
    strokeOpacity: 0.7,
    [FORCED]: { stroke: "CanvasText" },
  },
  changeover: { fill: tokens.colorNeutralForeground4, [FORCED]: { fill: "CanvasText" } },
  guide: GUIDE,
  now: {
    stroke: tokens.colorCompoundBrandStroke,
    strokeWidth: "2px",
    [FORCED]: { stroke: "Highlight" },
  },
  draft: {
    fill: tokens.colorBrandBackground2,
    fillOpacity: 0.8,
    stroke: tokens.colorCompoundBrandStroke,
    strokeWidth: "2px",
    [FORCED]: { fill: "Canvas", stroke: "Highlight" },
  },
});

/** A rectangle over some pixels, as a path. Many can be joined into one. */
export function boxPath({ from, to }: Span, top: number, height: number): string {
  const width = Math.max(THINNEST, to - from).toFixed(1);
  return `M${from.toFixed(1)} ${top}h${width}v${height}h-${width}z`;
}

export function changeoverPath(span: Span): string {
  return boxPath(span, topOf(0) + 6, BAR_HEIGHT - 12);
}

export function latePath(span: Span, subRow: number): string {
  return boxPath(span, topOf(subRow) + BAR_HEIGHT - 2.5, 3.5);
}

export function duePath(x: number): string {
  return `M${x} ${topOf(0) + 3}l5 6l-5 6l-5 -6z`;
}

export function pinPath(x: number, subRow: number): string {
  return `M${x} ${topOf(subRow) + 8}l-3.4 -6a3.9 3.9 0 1 1 6.8 0z`;
}

/** How a bar stands to the chosen one. */
export type Light = "plain" | "chosen" | "order" | "chain" | "dimmed";

interface BarProps {
  shape: BarShape;
  order: number | null;
  light: Light;
  /** For a pointer that rests on it. */
  title: string;
  /** From the fullest to the shortest. */
  labels: string[];
  isPinned: boolean;
  isFinished: boolean;
  isMovable: boolean;
}

export function Bar({ shape, order, light, title, labels, ...is }: BarProps): ReactElement {
  const styles = useShapeStyles();
  const { row, from, to, subRow, pieces, late } = shape;
  const top = topOf(subRow);
  const outline = {
    plain: "",
    dimmed: "",
    order: styles.lit,
    chain: styles.chain,
    chosen: styles.chosen,
  }[light];
  const isWhole = pieces.length === 1 && pieces[0].from === from && pieces[0].to === to;
  return (
    <g
      data-row={row}
      data-light={light}
      style={coloursOf(order)}
      className={mergeClasses(light === "dimmed" && styles.dimmed, is.isMovable && styles.movable)}
    >
      <title>{title}</title>
      {!isWhole && (
        <path
          data-shape="pause"
          className={styles.pause}
          d={`M${from} ${top + BAR_HEIGHT / 2}H${to}`}
        />
      )}
      {pieces.map((piece, at) => (
        <rect
          key={at}
          className={mergeClasses(styles.work, is.isFinished && styles.finished, outline)}
          {...{ x: piece.from + 0.4, y: top, height: BAR_HEIGHT, rx: 2 }}
          width={Math.max(THINNEST, piece.to - piece.from - 0.8)}
        />
      ))}
      {late && <path data-shape="late" className={styles.late} d={latePath(late, subRow)} />}
      {pieces.map((piece, at) => (
        <Label key={at} texts={labels} span={piece} top={top} />
      ))}
      {is.isPinned && (
        <path data-shape="pin" className={styles.mark} d={pinPath(from + 1, subRow)} />
      )}
    </g>
  );
}

/** The hatching of downtime, which every lane and the legend use. */
export function Patterns(): ReactElement {
  const styles = useShapeStyles();
  return (
    <svg aria-hidden width={0} height={0} style={{ position: "absolute" }}>
      <pattern id="board-down" width={6} height={6} patternUnits="userSpaceOnUse">
        <path className={styles.hatch} d="M0 0l6 6M6 0l-6 6" />
      </pattern>
    </svg>
  );
}
