import type { Problem } from "./problem";

/**
 * The links seen from the feeder's side. Machine j feeds `row[w]` through `link[w]`, for each w from
 * `first[j]` up to `first[j + 1]`, in table order.
 */
export interface Waiters {
  readonly first: Int32Array;
  readonly row: Int32Array;
  readonly link: Int32Array;
}

export function waitersOf({ rowCount, links }: Problem): Waiters {
  const linkCount = links.first[rowCount];
  const first = new Int32Array(rowCount + 1);
  for (let link = 0; link < linkCount; link++) first[links.feeder[link] + 1]++;
  for (let machine = 0; machine < rowCount; machine++) first[machine + 1] += first[machine];

  const waiters = { first, row: new Int32Array(linkCount), link: new Int32Array(linkCount) };
  const next = first.slice(0, rowCount);
  for (let row = 0; row < rowCount; row++) {
    for (let link = links.first[row]; link < links.first[row + 1]; link++) {
      const at = next[links.feeder[link]]++;
      waiters.row[at] = row;
      waiters.link[at] = link;
    }
  }
  return waiters;
}
