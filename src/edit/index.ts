export { faultsAdded } from "./consequences";
export {
  afterEdits,
  type Append,
  type Edit,
  type EditTarget,
  type Remove,
  type SetCell,
} from "./edit";
export { editsFor, whyReadOnly } from "./edits-for";
export { lagText, readLag } from "./lags";
export { referencesIn } from "./references";
export {
  EditRefused,
  isSetRequest,
  renumbered,
  type Cycle,
  type EditRequest,
  type Pause,
  type SetRequest,
  type Shortcut,
} from "./request";
export { nameObjection } from "./row-edits";
export { rowKeysOf, type RowKey, type RowKeys } from "./row-keys";
export {
  feederOf,
  feedersFor,
  inTableOrder,
  keysTo,
  setsAfter,
  setsIn,
  typeOf,
  usualCycle,
  writtenLinks,
  type LinkKey,
  type Sets,
  type WaitSet,
} from "./sets";
export { Stores } from "./stores";
