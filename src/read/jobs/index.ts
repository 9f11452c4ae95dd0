export { findJobLayout, readEither } from "./either";
export { expandedTable } from "./expanded";
export { inputOfRange } from "./ranges";
export { readJobs } from "./read-jobs";
