export { addressOf, columnLetters, CORNER, placeOf, sheetPrefix } from "./address";
export {
  areaAddress,
  areaOf,
  areaReference,
  bottomOf,
  bounding,
  box,
  boxAddress,
  overlaps,
  rightOf,
  SHEET_COLUMNS,
  SHEET_ROWS,
  type Area,
  type Box,
} from "./area";
export {
  dateOf,
  errorOf,
  FIRST_DATE,
  isBlank,
  isDate,
  isTimeFormat,
  UNIX_EPOCH,
  meansNothing,
  quoted,
  shown,
  textOf,
  tidy,
} from "./cell-text";
export { faultCountOf, Findings, isRefusal, type Refusal } from "./findings";
export {
  widthOf,
  type Cell,
  type ErrorCell,
  type Finding,
  type Fix,
  type Grid,
  type Note,
  type Place,
  type Source,
} from "./grid";
export { LIMITS } from "./limits";
export {
  addressAt,
  cellAt,
  formatAt,
  leftColumn,
  rangeOf,
  topRows,
  type Range,
  type Spot,
} from "./range";
export { addTo } from "./groups";
export { sameData } from "./same-data";
export { nameKey, nearest, slips } from "./spelling";
export { counted, countText, listed, messageOf } from "./wording";
