import type { Block } from "../formulas/blocks";

/** Part of the workings: single cells, and columns with a cell for each row, link or quarter hour. */
export interface Formulas {
  readonly single?: Block["columns"];
  readonly rows?: Block["columns"];
  readonly links?: Block["columns"];
  readonly quarters?: Block["columns"];
}
