import type { Grid, Source } from "../../cells";
import { INPUT_NAMES, INPUTS, optionNamed, type Request, type Table } from "../../read";
import type { Review } from "../../report";
import { solvedOf } from "../refusal";
import { gridSheet } from "../sheet/grid-sheet";
import { SHEET_NAMES, type Sheet } from "../sheet/sheet";
import type { Margin } from "./comparison";
import { publishedSheets, type Publication } from "./published";
import { RECORD } from "./record";

/** A copy has its sheet to itself, so whatever is typed well past it would be read too. */
const BLANK_MARGIN: Margin = {
  below: new Array<Grid[number]>(200).fill([]),
  beside: [new Array(10).fill(null)],
};

/** The options from cells and those given by name, which win, as rows of names and values. */
function optionRows({ optionCells, options = {} }: Request): Source {
  const named = Object.entries(options).filter(([, value]) => value !== undefined);
  const kept = (optionCells?.cells ?? []).flatMap((cells, row) =>
    named.some(([name]) => name === optionNamed(cells[0]))
      ? []
      : { cells, formats: optionCells?.formats?.[row] ?? [] },
  );
  return {
    cells: [["Option", "Value"], ...kept.map(({ cells }) => cells), ...named],
    formats: [[], ...kept.map(({ formats }) => formats)],
  };
}

/** Each input on a sheet of its own, under the name by which the command finds it again. */
export function inputSheets(request: Request, table: Table): { copy: Request; sheets: Sheet[] } {
  const sheets: Sheet[] = [];
  const copied = (source: Source, sheet: string, headerRow?: number): Source => {
    sheets.push(gridSheet(sheet, source, headerRow));
    return { ...source, place: { top: 0, left: 0, sheet } };
  };
  const home = table.jobs ? SHEET_NAMES.jobs : SHEET_NAMES.machines;
  const copy = { table: copied(request.table, home, table.layout.headerRow) };
  for (const name of INPUT_NAMES) {
    const [source, headerRow] = [
      request[name],
      name === "links" ? table.linksLayout?.headerRow : 0,
    ];
    if (source) Object.assign(copy, { [name]: copied(source, INPUTS[name].title, headerRow) });
  }
  // The sheet's name does not say that a table is a job table, and its headers may not.
  const options = { ...request.options, ...(table.jobs && { kind: "jobs" }) };
  const optionCells = copied(optionRows({ ...request, options }), SHEET_NAMES.options);
  return { copy: { ...copy, optionCells }, sheets };
}

/** A new workbook: the published plan, and a copy of the inputs for its banner to watch. */
export function publishedWorkbook(
  request: Request,
  review: Review,
  about: Omit<Publication, "names">,
): Sheet[] {
  const { copy, sheets } = inputSheets(request, solvedOf(review).table);
  const margins = Object.fromEntries(Object.keys(copy).map((name) => [name, BLANK_MARGIN]));
  const published = publishedSheets(
    review,
    { request: copy, home: sheets[0].name, margins },
    { ...about, names: { ...SHEET_NAMES, record: RECORD.name } },
  );
  return [...published.slice(0, -1), ...sheets, ...published.slice(-1)];
}
