import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Tick } from "../../../../report";
import { FORCED } from "./Shapes";
import { INSET, pixelOf, type Frame } from "./use-frame";

const useStyles = makeStyles({
  drawing: { position: "absolute", top: 0, overflow: "visible" },
  axis: {
    height: "100%",
    position: "relative",
    boxSizing: "border-box",
    backgroundColor: tokens.colorNeutralBackground2,
    borderBottom: `1px solid ${tokens.colorNeutralStroke1}`,
  },
  below: { borderBottomStyle: "none", borderTop: `1px solid ${tokens.colorNeutralStroke1}` },
  tick: {
    fontSize: tokens.fontSizeBase100,
    fill: tokens.colorNeutralForeground2,
    [FORCED]: { fill: "CanvasText" },
  },
  tickLine: { stroke: tokens.colorNeutralStrokeAccessible, [FORCED]: { stroke: "CanvasText" } },
});

export function axisHeightIn(frame: Frame): number {
  return frame.ticks.some((tick) => tick.day) ? 34 : 22;
}

/** About half the width of a character of a tick's label. */
const HALF_LETTER = 3;

export function Axis({ frame, isBelow }: { frame: Frame; isBelow?: boolean }): ReactElement {
  const styles = useStyles();
  const { ticks, left, width } = frame;
  const height = axisHeightIn(frame);
  const label = ({ time, isStart }: Tick, text: string, y: number): ReactElement | null => {
    if (isStart) {
      const x = pixelOf(frame, time) + 3;
      return x + 2 * text.length * HALF_LETTER > width + INSET ? null : (
        <text x={x} y={y} className={styles.tick}>
          {text}
        </text>
      );
    }
    const overhang = Math.max(0, text.length * HALF_LETTER - INSET);
    const x = Math.max(overhang, Math.min(pixelOf(frame, time), width - overhang));
    return (
      <text x={x} y={y} textAnchor="middle" className={styles.tick}>
        {text}
      </text>
    );
  };
  return (
    <div className={mergeClasses(styles.axis, isBelow && styles.below)}>
      <svg
        data-axis={isBelow ? undefined : ""}
        className={styles.drawing}
        style={{ left }}
        width={width}
        height={height}
      >
        {ticks.map((tick) => (
          <g key={tick.time}>
            {tick.day && label(tick, tick.day, 13)}
            {label(tick, tick.label, height - 8)}
            <path
              className={styles.tickLine}
              d={`M${pixelOf(frame, tick.time)} ${isBelow ? 4 : height}v${tick.isStart ? -16 : -5}`}
            />
          </g>
        ))}
      </svg>
    </div>
  );
}
