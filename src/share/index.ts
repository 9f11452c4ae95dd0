export { previewActuals } from "./actuals/bring-in";
export { entriesOn, entryFinder, type Entry } from "./actuals/entries";
export { newActuals } from "./actuals/match";
export { rowEdits, timeCell, type RowValues } from "./actuals/row-edits";
export { build, type Builder, type BuildRequest } from "./build";
export { EXAMPLES, JOB_EXAMPLES } from "./examples";
export { PAPER } from "./examples/machines";
export {
  checkLiveSize,
  LIVE_LIMITS_TEXT,
  NO_JOBS,
  notCarried,
  type LiveNames,
} from "./live/inputs";
export { liveWorkbook } from "./live/workbook";
export { needingOptd, type DefinedName, type CellFormula } from "./optd-formulas";
export { Published } from "./published/additions";
export { CHANGED } from "./published/banner";
export type { Inputs, Margin } from "./published/comparison";
export { BANNER_ROW } from "./published/page";
export { inputSheets, publishedWorkbook } from "./published/published-workbook";
export { checkPublishedSize, partsOf, type Publication } from "./published/published";
export {
  PARTS,
  RECORD,
  RECORD_HEAD_ROWS,
  recordedRows,
  recordOf,
  type Part,
  type RecordOfPlan,
} from "./published/record";
export { CannotShare, solvedOf, warningsOf } from "./refusal";
export { drawingOf, unpack, type Drawing } from "./sheet/drawing";
export { gridSheet } from "./sheet/grid-sheet";
export {
  contentOf,
  FONT,
  freeName,
  isFormula,
  PAGE_FOOTER,
  PAGE_MARGIN,
  printScaleOf,
  quoted,
  SHEET_NAMES,
  UNFINISHED,
  type Content,
  type Ink,
  type Sheet,
  type Style,
} from "./sheet/sheet";
export { watchedRanges } from "./watched";
