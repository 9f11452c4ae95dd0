export { look, MINIMUM_API, supports, yieldToBrowser } from "./batch";
export { ActionRefused, EDITING_A_CELL, failureCode } from "./failure";
export { mayHideBlanks, restoreBlanks } from "./read/blanks";
export { takeTime } from "./read/clock";
export { isFrom1904, probeDateSystem } from "./read/dates";
export { watchWorkbook } from "./read/events";
export { findInputs, takeFoundInputs } from "./read/find-inputs";
export type { FormulaPart } from "./read/live-formulas";
export {
  chooseSelectedInput,
  chooseSelectedTable,
  dropInput,
  forgetTable,
  rangeTitle,
  selectArea,
  stretchTo,
  surveyWorkbook,
} from "./read/selection";
export {
  RANGE_NAMES,
  readTable,
  SheetChanged,
  TableGone,
  titleOf,
  type RangeName,
  type Snapshot,
} from "./read/snapshot";
export type { Report } from "./self-test/run";
export { drawLive } from "./share/draw-live";
export {
  drawPublished,
  findEntries,
  findReplaced,
  type TableToShare,
} from "./share/draw-published";
export type { Found, FreezePreview } from "./share/freeze-find";
export { freeze, previewFreeze } from "./share/freeze";
export type { Catalog, Remembered } from "./stored/catalog";
export { firstGoal, optionRow, optionsIn } from "./stored/options-sheet";
export { isMarkedStale, marksIn } from "./stored/record";
export { setOptions, type OptionValues } from "./stored/set-option";
export { applyEdits } from "./write/apply-edits";
export { checkEdits } from "./write/check-edits";
export type { CellEdit, SheetEdit } from "./write/edit-areas";
export { fieldHeader, fieldHelp, INPUT_HELP } from "./write/header-help";
export { emptyTable, insertInput, insertTable, type NewTable } from "./write/new-table";
export {
  AND,
  ASSIGNED,
  FINISH,
  PENALTY,
  resultColumns,
  standingOf,
  START,
  writtenResults,
  type Move,
  type Solved,
} from "./write/results";
export { checkUnprotected } from "./write/room";
export {
  callsBehind,
  findCalls,
  stretchCalls,
  type Behind,
  type Call,
} from "./write/stretch-formulas";
export type { NewCell } from "./write/write-cells";
export { callText, roomForFormula, writeFormula } from "./write/write-formula";
export { checkValuesFit, roomForValues, writeValues } from "./write/write-values";
