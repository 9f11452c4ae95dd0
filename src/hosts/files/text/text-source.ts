import { basename } from "node:path";
import {
  addressOf,
  boxAddress,
  CORNER,
  isBlank,
  listed,
  type Finding,
  type Place,
  type Source,
} from "../../../cells";
import { inputOf } from "../../../read";
import { InputError } from "../input-error";
import type { Notes } from "../notes";
import { crop } from "../region";
import { outlineOf, type Role } from "../roles";
import { boxesBeside, tableBox } from "../table-box";
import { SEPARATOR_NAMES, splitText, type Split } from "./csv";
import { readNumbers, type DecimalMark } from "./decimal-mark";
import { decode } from "./encoding";

/** What the user said of text files, in place of what would be worked out. */
export interface TextChoices {
  encoding?: string;
  separator?: string;
  decimal?: DecimalMark;
}

export async function readText(
  { path, bytes }: { path: string; bytes: Buffer },
  role: Role,
  choices: TextChoices,
  notes: Notes,
): Promise<Source> {
  const name = basename(path);
  const place = role.name === "table" ? CORNER : { ...CORNER, sheet: name };
  const { text, encoding, guessed } = await decode(path, bytes, choices.encoding);
  const split = splitText(path, text, { place, role, separator: choices.separator });
  const { rows, separator } = split;
  notes.push(
    `${name} was read as ${encoding} text, separated by ` +
      `${SEPARATOR_NAMES[separator] ?? `"${separator}"`}.` +
      (guessed ? " The encoding is a guess: if names look wrong, use --encoding." : ""),
  );

  const { headerRow, quantities } = outlineOf({ cells: rows }, role);
  checkLengths(split, headerRow, place, notes);
  const box = role.name === "table" ? tableBox(rows, role.options, notes) : undefined;
  for (const beside of box ? boxesBeside(rows, box) : []) {
    const input = inputOf(crop({ cells: rows }, beside));
    if (input)
      notes.warn(
        `${boxAddress(beside)} looks like ${input}, which --${input} reads only from a file of its own.`,
      );
  }
  // A column to the left of the table may have claimed a header that is the table's.
  const columns = box?.left
    ? outlineOf(crop({ cells: rows }, box), role).quantities.map((column) => box.left + column)
    : quantities;
  const how = { separator, chosen: choices.decimal };
  readNumbers(name, { rows, place, firstRow: headerRow + 1, columns }, how, notes.all);
  return box ? crop({ cells: rows }, box) : { cells: rows, place };
}

/** More faults than this with one cause are told as one. */
const MOST_APART = 3;

/** An unquoted separator in a cell pushes the rest of its row under the wrong headers. */
function checkLengths(
  { rows, separator }: Split,
  headerRow: number,
  place: Place,
  notes: Notes,
): void {
  if (headerRow < 0) return;
  const width = rows[headerRow].length;
  const faults: Finding[] = [];
  const uneven: string[] = [];
  for (let row = headerRow + 1; row < rows.length; row++) {
    const { length } = rows[row];
    // A line with one cell is a heading or a remark.
    if (length === width || length < 2) continue;
    const beyond = rows[row].findIndex((cell, column) => column >= width && !isBlank(cell));
    if (beyond < 0) {
      uneven.push(String(row + 1));
      continue;
    }
    const cell = addressOf(place, row, beyond);
    const message =
      `${cell} lies past the last header: its row has ${length} cells, and the header row has ` +
      `${width}. Put quotes around any cell that holds "${separator}", or head the extra column.`;
    faults.push({ message, cells: [cell] });
  }
  if (faults.length > MOST_APART) {
    const cells = faults.flatMap((fault) => fault.cells);
    throw new InputError(
      `${faults[0].message} The same goes for ${listed(cells.slice(1))}.`,
      cells.slice(0, 1000),
    );
  }
  if (faults.length > 0) throw new InputError(faults);
  if (uneven.length === 0) return;
  notes.push(
    `Rows${place.sheet ? ` of ${place.sheet}` : ""} that do not have the header's ${width} cells ` +
      `were read from the left: ${listed(uneven)}. Check that nothing is missing or has shifted.`,
  );
}
