export { INPUT_NAMES, INPUTS, type InputName, type InputRanges } from "./inputs";
export { findJobLayout, inputOfRange, readEither, readJobs } from "./jobs";
export { JOB_VOCABULARY } from "./jobs/vocabulary";
export { askedKind, hasStartsAfter } from "./kind";
export {
  isMark,
  rereadRows,
  waitsForReader,
  type Piece,
  type WaitsForReader,
} from "./links/link-text";
export { findListHeader } from "./links/links-list";
export { findRows, readTimesByRow } from "./names/by-row";
export { wholeNumber } from "./names/directory";
export { OPTION_NAMES, optionNamed, readOptions } from "./options";
export { readInput } from "./read-input";
export { readRequest } from "./read-request";
export { inputOf, rangeColumns } from "./resources";
export { sortArguments } from "./sort-arguments";
export { readSweepRange, type SweepCells } from "./sweep-range";
export { IGNORE, mappingIn, mappingText, type ColumnPair } from "./table/column-mapping";
export {
  ASSIGNED_HEADER,
  HEADERS,
  JOB_TABLE_FIELDS,
  MACHINE_TABLE_FIELDS,
  RESULT_HEADERS,
  titleOf,
  WORK_FIELDS,
  type Field,
} from "./table/fields";
export { fieldOf, headerOf } from "./table/headers";
export { findLayout } from "./table/layout";
export { cellOf, gridRowsWithChoices, locate, locateLink } from "./table/locate";
export type {
  Column,
  JobDetails,
  Layout,
  LinksLayout,
  NamedOptions,
  OptionName,
  Reading,
  Request,
  Table,
} from "./table/table";
export { MACHINE_VOCABULARY } from "./table/vocabulary";
export { Notation } from "./time/notation";
export { MOMENT_FIELDS, TIME_FIELDS } from "./time/time-columns";
export {
  SECONDS,
  spanToCell,
  timeToCell,
  wrapsUntil,
  type TimeScale,
  type Unit,
} from "./time/time-scale";
export { UNIT_NAMES } from "./time/units";
export { Form, LARGEST, readWritten, WITH_UNIT } from "./time/written";
