import stringWidth from "string-width";
import { printable } from "./output";

/** One very long name sticks out, and does not push every row's figures off the screen. */
const WIDEST = 48;

function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

/** Lines of aligned columns under a ruled header: figures to the right, words to the left. */
export function tableLines(rows: string[][], isFigure: readonly boolean[]): string[] {
  const texts = rows.map((row) => row.map(printable));
  const widths = isFigure.map(() => 0);
  for (const row of texts) {
    row.forEach((text, column) => {
      widths[column] = Math.min(WIDEST, Math.max(widths[column], widthOf(text)));
    });
  }
  texts.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  const pad = (text: string, column: number): string => {
    const gap = " ".repeat(Math.max(0, widths[column] - widthOf(text)));
    return isFigure[column] ? gap + text : text + gap;
  };
  return texts.map((row) => row.map(pad).join("  ").trimEnd());
}
