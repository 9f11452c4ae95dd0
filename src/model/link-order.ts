import type { Problem } from "./problem";

/** The rows with feeders before those that wait for them, as far as loops allow. */
export function feedersFirst({ rowCount, links }: Problem): {
  order: Int32Array;
  hasLoop: boolean;
} {
  const [UNSEEN, OPEN, DONE] = [0, 1, 2];
  const state = new Uint8Array(rowCount);
  const nextLink = links.first.slice(0, rowCount);
  const stack = new Int32Array(rowCount);
  const order = new Int32Array(rowCount);
  let done = 0;
  let hasLoop = false;
  for (let root = 0; root < rowCount; root++) {
    if (state[root] !== UNSEEN) continue;
    let depth = 0;
    stack[0] = root;
    state[root] = OPEN;
    while (depth >= 0) {
      const row = stack[depth];
      if (nextLink[row] === links.first[row + 1]) {
        state[row] = DONE;
        order[done++] = row;
        depth--;
        continue;
      }
      const feeder = links.feeder[nextLink[row]++];
      if (state[feeder] === OPEN) hasLoop = true;
      if (state[feeder] !== UNSEEN) continue;
      state[feeder] = OPEN;
      stack[++depth] = feeder;
    }
  }
  return { order, hasLoop };
}
