/**
 * Links row by row. Row i waits for `feeder[l]`, plus `lag[l]`, for each l from `first[i]` up to
 * `first[i + 1]`. Outside the model, the engines and the reader, use `linksInto`.
 */
export interface Links {
  readonly first: Int32Array;
  readonly feeder: Int32Array;
  readonly lag: Float64Array;
}

/** The feeder's end and then the waiting row's: FS is finish to start. */
export const LINK_TYPES = ["FS", "SS", "FF", "SF"] as const;

export type LinkType = (typeof LINK_TYPES)[number];

/**
 * Links within a cycle: lag ≤ the row's end − the feeder's end ≤ maxLag, in elapsed time. A pair of
 * rows may have several.
 */
export interface Precedences extends Links {
  /** An index into `LINK_TYPES`. */
  readonly type: Uint8Array;
  /** The row's Max wait on an FS link; else Infinity. */
  readonly maxLag: Float64Array;
}

/** One link, of either cycle. */
export interface Link {
  /** Its place in the arrays of its cycle. */
  readonly index: number;
  readonly feeder: number;
  readonly row: number;
  readonly type: LinkType;
  readonly lag: number;
  readonly maxLag: number;
  readonly cycle: "same" | "next";
}

export const isFromStart = (type: number): boolean => (type & 1) === 1;
export const isToFinish = (type: number): boolean => type >= 2;

export function noPrecedences(rowCount: number): Precedences {
  return {
    first: new Int32Array(rowCount + 1),
    feeder: new Int32Array(0),
    lag: new Float64Array(0),
    type: new Uint8Array(0),
    maxLag: new Float64Array(0),
  };
}

/** What a row waits for: within its cycle, given precedences, and else before its next. */
export function linksInto(links: Links | Precedences, row: number): Link[] {
  const found: Link[] = [];
  for (let index = links.first[row]; index < links.first[row + 1]; index++) {
    const link = { index, feeder: links.feeder[index], row, lag: links.lag[index] };
    found.push(
      "type" in links
        ? {
            ...link,
            type: LINK_TYPES[links.type[index]],
            maxLag: links.maxLag[index],
            cycle: "same",
          }
        : { ...link, type: "FS", maxLag: Infinity, cycle: "next" },
    );
  }
  return found;
}

/** The row that waits on a link. */
export function rowOfLink({ first }: Links, index: number): number {
  let [low, high] = [0, first.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (first[middle] <= index) low = middle;
    else high = middle;
  }
  return low;
}
