import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Span } from "../../../report";
import { FORCED } from "../tabs/plan/Shapes";

const SIZE = "10px";
/** From the top of a bar. */
const BASELINE = 12.5;

const useStyles = makeStyles({
  label: {
    fill: tokens.colorNeutralForeground1,
    fontSize: SIZE,
    textAnchor: "middle",
    [FORCED]: { fill: "CanvasText" },
  },
  tag: { fill: tokens.colorNeutralForeground1, [FORCED]: { fill: "CanvasText" } },
  onTag: { fill: tokens.colorNeutralBackground1, [FORCED]: { fill: "Canvas" } },
  haloed: {
    paintOrder: "stroke",
    stroke: tokens.colorNeutralBackground1,
    strokeWidth: "4px",
    strokeLinejoin: "round",
    [FORCED]: { stroke: "Canvas" },
  },
});

const letterWidths = new Map<string, number>();

function widthOf(text: string): number {
  let width = 0;
  for (const letter of text) {
    if (!letterWidths.has(letter)) {
      const pen = document.createElement("canvas").getContext("2d")!;
      pen.font = `${SIZE} ${getComputedStyle(document.querySelector("main")!).fontFamily}`;
      letterWidths.set(letter, pen.measureText(letter).width);
    }
    width += letterWidths.get(letter)!;
  }
  return width;
}

/** The first text that fits, or else the first letters of the last. A number is never cut short. */
function fitting(texts: readonly string[], room: number): string {
  const whole = texts.find((text) => widthOf(text) <= room);
  if (whole !== undefined) return whole;
  const letters = [...(/^\D*/.exec(texts.at(-1)!)?.[0] ?? "")];
  while (letters.length > 0 && widthOf(letters.join("")) > room) letters.pop();
  return letters.join("");
}

interface LabelProps {
  /** From the fullest to the shortest. */
  texts: readonly string[];
  span: Span;
  top: number;
  isHaloed?: boolean;
}

/** Text in the middle of a stretch of pixels. */
export function Label({
  texts,
  span: { from, to },
  top,
  isHaloed,
}: LabelProps): ReactElement | null {
  const styles = useStyles();
  const text = fitting(texts, to - from - 2);
  // Over hatching, part of a word is only clutter.
  if (!text || (isHaloed && !texts.includes(text))) return null;
  return (
    <text
      x={(from + to) / 2}
      y={top + BASELINE}
      className={mergeClasses(styles.label, isHaloed && styles.haloed)}
    >
      {text}
    </text>
  );
}

const TAG_PADDING = 5;

/** Text on a ground of its own, before a stretch of pixels if there is room and else after it. */
export function Tag({
  text,
  beside,
  top,
}: {
  text: string;
  beside: Span;
  top: number;
}): ReactElement {
  const styles = useStyles();
  const width = widthOf(text) + 2 * TAG_PADDING;
  const x = beside.from > width + 3 ? beside.from - width - 3 : Math.min(beside.to + 3, width + 20);
  return (
    <>
      <rect className={styles.tag} x={x} y={top + 1} width={width} height={16} rx={3} />
      <text
        x={x + width / 2}
        y={top + BASELINE}
        className={mergeClasses(styles.label, styles.onTag)}
      >
        {text}
      </text>
    </>
  );
}
