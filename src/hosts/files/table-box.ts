import { boxAddress, isBlank, rightOf, type Box, type Grid } from "../../cells";
import {
  inputOf,
  JOB_VOCABULARY,
  MACHINE_VOCABULARY,
  WORK_FIELDS,
  type NamedOptions,
} from "../../read";
import type { Notes } from "./notes";
import { crop, filledBox } from "./region";
import { layoutOf } from "./roles";

/**
 * The table of a whole sheet. Past a blank column there may be more of it, or something else
 * altogether: the sign of that is a header which the table already has, such as a second Name.
 */
export function tableBox(cells: Grid, options: NamedOptions | undefined, notes: Notes): Box {
  const whole = filledBox(cells);
  const { layout, isJobs } = layoutOf({ cells }, options);
  const blocks = layout ? blocksOf(cells, layout.headerRow) : [];
  if (!layout || blocks.length < 2) return whole;
  const { headerOf, fieldOf, variantOf } = isJobs ? JOB_VOCABULARY : MACHINE_VOCABULARY;
  const boxes = blocks.map(({ left, right }) => ({ ...whole, left, columns: right - left + 1 }));
  const inputs = boxes.map((box) =>
    isJobs ? inputOf(crop({ cells }, box), { cells }) : undefined,
  );
  const fields = blocks.map(({ left, right }) =>
    Array.from(cells[layout.headerRow].slice(left, right + 1), (cell) => headerOf(cell)).flatMap(
      (header) => fieldOf(header) ?? variantOf(header) ?? [],
    ),
  );
  const main = fields.findIndex(
    (list, at) => !inputs[at] && list.some((field) => WORK_FIELDS.includes(field)),
  );
  if (main < 0) return whole;

  const taken = new Set(fields[main]);
  const reach = (step: number): number => {
    let at = main;
    while (!inputs[at + step] && fields[at + step]?.every((field) => !taken.has(field))) {
      at += step;
      for (const field of fields[at]) taken.add(field);
    }
    return at;
  };
  const [last, first] = [reach(1), reach(-1)];
  if (first === 0 && last === blocks.length - 1) return whole;
  const { left } = blocks[first];
  const table = { ...whole, left, columns: blocks[last].right - left + 1 };
  notes.push(`The table is ${boxAddress(table)}; what stands beside it was left out.`);
  return table;
}

/** What stands to the left and right of the table on its sheet, between blank columns. */
export function boxesBeside(cells: Grid, table: Box): Box[] {
  return blocksOf(cells, table.top)
    .filter(({ left, right }) => right < table.left || left >= rightOf(table))
    .map(({ left, right }) => {
      const columns = { top: 0, left, rows: cells.length, columns: right - left + 1 };
      return { ...filledBox(crop({ cells }, columns).cells), left };
    });
}

/** The runs of columns between blank ones, judged from the header row down. */
function blocksOf(cells: Grid, headerRow: number): { left: number; right: number }[] {
  const isFilled: boolean[] = [];
  for (let row = headerRow; row < cells.length; row++) {
    cells[row].forEach((cell, column) => {
      if (!isFilled[column] && !isBlank(cell)) isFilled[column] = true;
    });
  }
  const blocks: { left: number; right: number }[] = [];
  isFilled.forEach((_, column) => {
    const last = blocks.at(-1);
    if (last?.right === column - 1) last.right = column;
    else blocks.push({ left: column, right: column });
  });
  return blocks;
}
