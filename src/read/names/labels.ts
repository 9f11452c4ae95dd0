import { addressAt, textOf } from "../../cells";
import { spotOf, type TableCells } from "../table/locate";
import { Directory, Labels } from "./directory";

function readLabels(sheet: TableCells, field: "machine" | "id"): Labels {
  const { range, layout, findings } = sheet;
  const { gridRow } = layout;
  const column = layout.columnOf[field];
  const subject = field === "id" ? "The ID" : "The name";
  const labels = new Labels(column === undefined ? 0 : gridRow.length);
  for (let row = 0; row < gridRow.length; row++) {
    const text = column === undefined ? "" : textOf(range.cells[gridRow[row]][column]);
    const earlier = labels.push(text ?? "");
    if (text === undefined) {
      findings.refuse(spotOf(sheet, field, row), subject, {
        why: "but it must be text or a number.",
      });
    } else if (earlier >= 0) {
      const why = `as in ${addressAt(spotOf(sheet, field, earlier))}. Give each row its own.`;
      findings.refuse(spotOf(sheet, field, row), subject, { why });
    }
  }
  return labels;
}

export function readDirectory(sheet: TableCells): Directory {
  const names = readLabels(sheet, "machine");
  if (sheet.layout.columnOf.id === undefined) return new Directory(names, undefined);
  const ids = readLabels(sheet, "id");
  // A blank ID is the row's position, unless another row has taken that number.
  ids.texts.forEach((id, row) => {
    const position = String(row + 1);
    if (id === "" && ids.index.add(position, row) < 0) ids.texts[row] = position;
  });
  return new Directory(names, ids);
}

/** What each row is called in a plan: its name, else its ID, else its position. */
export function displayNames({ names, ids }: Directory): string[] {
  return names.texts.map((name, row) => name || ids?.texts[row] || String(row + 1));
}
