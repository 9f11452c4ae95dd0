import type { Area } from "../../../cells";
import type { Edit, EditTarget, Remove, SetCell } from "../../../edit";
import { ActionRefused } from "../failure";
import type { Snapshot } from "../read/snapshot";
import type { Surroundings } from "../read/surroundings";

/** A fix may also reach an option. */
export type CellEdit = Omit<SetCell, "target"> & {
  readonly target: EditTarget | "options";
  /** A formula is to give the cell this value. It is checked, and not written. */
  readonly isAwaited?: boolean;
};

export type SheetEdit = Edit | CellEdit;

/** Edits of cells that follow one another down a column. */
export interface Run {
  readonly area: Area;
  readonly edits: CellEdit[];
}

export const isSet = (edit: SheetEdit): edit is CellEdit => edit.kind === "set";
export const isRemoval = (edit: SheetEdit): edit is Remove => "index" in edit;

function deleted(target: CellEdit["target"]): never {
  throw new ActionRefused(`The ${target} range has been deleted, so nothing was written.`);
}

export function siteOf(snapshot: Snapshot, target: EditTarget): Surroundings {
  return snapshot[target] ?? deleted(target);
}

export function areaFor(snapshot: Snapshot, target: CellEdit["target"]): Area {
  if (target !== "options") return siteOf(snapshot, target).area;
  return snapshot.remembered.parts.options ?? deleted(target);
}

export function cellFor(snapshot: Snapshot, { target, row, column }: CellEdit): Area {
  const { sheet, top, left } = areaFor(snapshot, target);
  return { sheet, top: top + row, left: left + column, rows: 1, columns: 1 };
}

/** The cells that a removal takes out of its range. */
export function lineOf(area: Area, { kind, index }: Remove): Area {
  return kind === "removeRow"
    ? { ...area, top: area.top + index, rows: 1 }
    : { ...area, left: area.left + index, columns: 1 };
}

export function runsOf(snapshot: Snapshot, edits: readonly CellEdit[]): Run[] {
  const sorted = [...edits].sort(
    (a, b) => a.target.localeCompare(b.target) || a.column - b.column || a.row - b.row,
  );
  const groups: CellEdit[][] = [];
  sorted.forEach((edit, at) => {
    const last: CellEdit | undefined = sorted[at - 1];
    const follows =
      last?.target === edit.target &&
      last.column === edit.column &&
      last.row + 1 === edit.row &&
      last.format === edit.format &&
      (edit.target === "options" || !siteOf(snapshot, edit.target).hasHiddenRows);
    if (follows) groups[groups.length - 1].push(edit);
    else groups.push([edit]);
  });
  return groups.map((group) => ({
    area: { ...cellFor(snapshot, group[0]), rows: group.length },
    edits: group,
  }));
}
