import { format as formatted } from "numfmt";
import { bottomOf, rightOf, type Box } from "../../../src/cells/area";
import type { Sheet, Style } from "../../../src/share/sheet/sheet";
import { storedValues } from "./live-tables";

function covers(box: Box, row: number, column: number): boolean {
  return row >= box.top && row < bottomOf(box) && column >= box.left && column < rightOf(box);
}

export function styleAt({ styles = [] }: Sheet, row: number, column: number): Style {
  return Object.assign(
    {},
    ...styles.filter(({ box }) => covers(box, row, column)).map(({ style }) => style),
  );
}

/** Each cell as it is shown. */
export function shownIn(sheet: Sheet): string[][] {
  return storedValues(sheet).map((cells, row) =>
    cells.map((value, column) =>
      typeof value === "number"
        ? formatted(styleAt(sheet, row, column).format ?? "General", value)
        : String(value),
    ),
  );
}

/** The numbers that Excel would show as ####. */
export function crampedCells(sheet: Sheet): string[] {
  const { rows, widths, merges } = sheet;
  return shownIn(sheet).flatMap((texts, row) =>
    texts.filter((text, column) => {
      const value = rows[row][column];
      if (typeof value !== "number" || widths![column] === 0) return false;
      const { format = "General", size = 10, bold } = styleAt(sheet, row, column);
      const { columns = 1 } = merges!.find((merged) => covers(merged, row, column)) ?? {};
      // Names of days and months are wider than digits, most of all in a bold fallback font.
      const stretch = !format.includes("mmm") ? 1 : bold ? 1.25 : 1.1;
      const fits = (text.length * stretch * size) / 10 <= widths![column] * columns;
      return !fits || (value < 0 && !format.includes(";"));
    }),
  );
}
