import type { Instance } from "../instance";
import type { Network } from "../list/network";

/**
 * The rows that hold each other back, as under a Max wait, and so are timed together. A row's own run
 * in `rows` from `first[row]` up to `end[row]`; most are alone there.
 */
export interface Ties {
  readonly rows: Int32Array;
  readonly first: Int32Array;
  readonly end: Int32Array;
}

export function tiesOf({ operations, rowCount }: Instance, { groupOf }: Network): Ties {
  const rows = operations
    .slice()
    .sort((one, other) => groupOf[one] - groupOf[other] || one - other);
  const [first, end] = [new Int32Array(rowCount), new Int32Array(rowCount)];
  rows.forEach((row, at) => {
    const isJoined = at > 0 && groupOf[row] >= 0 && groupOf[row] === groupOf[rows[at - 1]];
    first[row] = isJoined ? first[rows[at - 1]] : at;
    end[rows[first[row]]] = at + 1;
  });
  for (const row of rows) end[row] = end[rows[first[row]]];
  return { rows, first, end };
}
