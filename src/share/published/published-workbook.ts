import type { Grid, Source } from "../../cells/grid";
import { optionNamed } from "../../read/options";
import type { Request } from "../../read/table/table";
import type { Review } from "../../report/review";
import { solvedOf } from "../refusal";
import { gridSheet } from "../sheet/grid-sheet";
import { SHEET_NAMES, type Sheet } from "../sheet/sheet";
import { publishedSheets } from "./published";
import { RECORD, type Margin } from "./record";

/** A copy has its sheet to itself, so whatever is typed well past it would be read too. */
function blankMargin({ cells }: Source): Margin {
  const blanks: Grid[number] = new Array(10).fill(null);
  return { below: new Array(200).fill([]), beside: cells.map(() => blanks) };
}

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

/** A new workbook: the published plan, and a copy of the inputs for its banner to watch. */
export function publishedWorkbook(
  request: Request,
  review: Review,
  about: { title: string; solvedAt: Date },
): Sheet[] {
  const { layout, linksLayout } = solvedOf(review).table;
  const moved = (source: Source, sheet: string): Source => ({
    ...source,
    place: { top: 0, left: 0, sheet },
  });
  const table = moved(request.table, SHEET_NAMES.machines);
  const links = request.links && moved(request.links, SHEET_NAMES.links);
  const optionCells = moved(optionRows(request), SHEET_NAMES.options);
  const [plan, record] = publishedSheets(
    review,
    {
      request: { table, links, optionCells },
      home: SHEET_NAMES.machines,
      margins: {
        table: blankMargin(table),
        links: links && blankMargin(links),
        optionCells: blankMargin(optionCells),
      },
    },
    { ...about, planName: SHEET_NAMES.plan, recordName: RECORD.name },
  );
  return [
    plan,
    gridSheet(SHEET_NAMES.machines, table, layout.headerRow),
    ...(links ? [gridSheet(SHEET_NAMES.links, links, linksLayout?.headerRow)] : []),
    gridSheet(SHEET_NAMES.options, optionCells),
    record,
  ];
}
