import { makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import {
  curveShape,
  penaltyText,
  positionIn,
  timeText,
  withMargins,
  type CurvePoint,
  type RelaxCurve,
} from "../../../../report";
import { useCardStyles } from "../../ui/card";
import { Axis, axisHeightIn } from "./Axis";
import { FORCED, GUIDE } from "./Shapes";
import type { PlanProps } from "./plan-props";
import { INSET, useFrame } from "./use-frame";

const [TOP, HEIGHT] = [24, 120];
/** Below a penalty of 0, for the name of the best point. */
const FOOT = 24;

const useStyles = makeStyles({
  figure: { margin: 0, maxWidth: "440px" },
  caption: {
    ...typographyStyles.caption1,
    color: tokens.colorNeutralForeground2,
    marginBottom: "4px",
  },
  box: { overflow: "hidden" },
  plot: { display: "block", marginLeft: `${INSET}px`, overflow: "visible" },
  line: {
    fill: "none",
    stroke: tokens.colorCompoundBrandStroke,
    strokeWidth: "2px",
    strokeLinejoin: "round",
    [FORCED]: { stroke: "CanvasText" },
  },
  drop: GUIDE,
  ink: {
    fill: tokens.colorNeutralForeground1,
    fontSize: tokens.fontSizeBase200,
    paintOrder: "stroke",
    stroke: tokens.colorNeutralBackground1,
    strokeWidth: "3px",
    [FORCED]: { fill: "CanvasText", stroke: "Canvas" },
  },
});

/** The worst penalty as the bottleneck's limit moves. */
export function Curve({ curve, schedule, scale }: PlanProps & { curve: RelaxCurve }): ReactElement {
  const [styles, { outlined }] = [useStyles(), useCardStyles()];
  const { values, penalties, lines, best } = curveShape(curve, schedule.worstPenalty);
  const [frame, ruler] = useFrame(scale, withMargins(scale, values));
  const xOf = ({ value }: CurvePoint): number => positionIn(frame.view, value) * frame.width;
  const yOf = ({ worstPenalty }: CurvePoint): number =>
    HEIGHT - FOOT - positionIn(penalties, worstPenalty) * (HEIGHT - FOOT - TOP);
  const pathOf = (line: CurvePoint[]): string =>
    `M${line.map((point) => `${xOf(point)} ${yOf(point)}`).join("L")}`;
  const textOf = ({ value, worstPenalty }: CurvePoint): string =>
    `${penaltyText(scale, worstPenalty)} at ${timeText(scale, value)}`;

  const now = { value: curve.current, worstPenalty: schedule.worstPenalty };
  const marks: [string, CurvePoint][] = [["Now", now]];
  if (best && best.worstPenalty < now.worstPenalty) marks.push(["Best", best]);
  const mark = ([name, point]: [string, CurvePoint]): ReactElement => {
    const [x, y] = [xOf(point), yOf(point)];
    const isLeft = x < frame.width / 2;
    return (
      <g key={name}>
        <path className={styles.drop} d={`M${x} ${y}V${HEIGHT}`} />
        <circle className={styles.ink} cx={x} cy={y} r={3.5} />
        <text
          className={styles.ink}
          x={x + (isLeft ? 5 : -5)}
          y={y + (point === now ? -7 : 16)}
          textAnchor={isLeft ? "start" : "end"}
        >
          {name} {textOf(point)}
        </text>
      </g>
    );
  };
  return (
    <figure className={styles.figure}>
      <figcaption className={styles.caption}>
        The worst penalty as the {curve.header} of {schedule.rows[curve.row].name} moves
        {!curve.isExact && ". It is sampled, and may bend or jump between samples"}
      </figcaption>
      <div
        ref={ruler}
        role="img"
        aria-label={marks.map(([name, point]) => `${name} ${textOf(point)}`).join(". ")}
        className={mergeClasses(outlined, styles.box)}
      >
        <svg className={styles.plot} width={frame.width} height={HEIGHT}>
          <path data-shape="curve" className={styles.line} d={lines.map(pathOf).join("")} />
          {marks.map(mark)}
        </svg>
        <div style={{ height: axisHeightIn(frame) }}>
          <Axis frame={frame} isBelow />
        </div>
      </div>
    </figure>
  );
}
