import { widthOf, type Source } from "../cells";
import { INPUT_NAMES, type InputName, type Layout, type Request } from "../read";

/** A range on which a plan depends. Every mark of staleness is built from these. */
export interface WatchedRange {
  readonly name: "table" | InputName | "optionCells";
  readonly source: Source;
  /** Rows above this one are titles. */
  readonly headerRow: number;
  /** The grid columns that are read, ascending: neither results nor ignored ones. */
  readonly columns: readonly number[];
}

export function watchedRanges(request: Request, { headerRow, columns }: Layout): WatchedRange[] {
  const read = columns.flatMap(({ readAs }, at) =>
    readAs === "result" || readAs === "ignored" ? [] : [at],
  );
  const others = ([...INPUT_NAMES, "optionCells"] as const).flatMap((name) => {
    const source = request[name];
    if (!source) return [];
    const all = Array.from({ length: widthOf(source.cells) }, (_, at) => at);
    return [{ name, source, headerRow: 0, columns: all }];
  });
  return [{ name: "table", source: request.table, headerRow, columns: read }, ...others];
}
