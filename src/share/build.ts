import { liveWorkbook } from "./live/workbook";
import { publishedSheets } from "./published/published";
import { drawingOf, type Drawing } from "./sheet/drawing";

/** Sheets to build, as plain data that a worker can be sent. */
export type BuildRequest =
  | { readonly kind: "published"; readonly from: Parameters<typeof publishedSheets> }
  | { readonly kind: "live"; readonly from: Parameters<typeof liveWorkbook> };

/** Does what `build` does, on whichever thread it chooses. */
export type Builder = (order: BuildRequest) => Promise<Drawing[]>;

export function build({ kind, from }: BuildRequest): Drawing[] {
  return (kind === "live" ? liveWorkbook(...from).sheets : publishedSheets(...from)).map(drawingOf);
}
