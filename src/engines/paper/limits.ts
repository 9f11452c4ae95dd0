import { pinOf, type Limit } from "../../model";
import type { StartRanges } from "./start-ranges";

/** What stops a machine from starting later. */
export function upperLimitOf({ problem, cappedBy }: StartRanges, row: number): Limit {
  if (cappedBy[row] >= 0) return { field: "nextLatest", row: cappedBy[row] };
  return pinOf(problem, row) ?? { field: "latestStart", row };
}
