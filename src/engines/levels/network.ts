import { feedersFirst, isFromStart, isMachine, isToFinish, type Problem } from "../../model";

/** What an arc stands for: a link's least lag, its Max wait, or a next-cycle link under `every`. */
export const [LINK, MAX_WAIT, EVERY] = [0, 1, 2];

/** One end of every arc, and the arcs at each row: `arc[first[row]]` up to `arc[first[row + 1]]`. */
export interface Ends {
  readonly row: Int32Array;
  /** 1 where the arc meets the row's finish, and 0 for its start. */
  readonly atFinish: Uint8Array;
  readonly first: Int32Array;
  readonly arc: Int32Array;
}

/** Every rule between two rows in one form: the time at the head ≥ the time at the tail + lag. */
export interface Network {
  readonly tails: Ends;
  readonly heads: Ends;
  readonly lag: Float64Array;
  readonly kind: Uint8Array;
  /** The link behind each arc: a precedence or, for `EVERY`, a link to the next cycle. */
  readonly link: Int32Array;
  /** The rows that have work, with feeders first as far as loops allow. */
  readonly order: Int32Array;
}

function endsOf(rowCount: number, row: Int32Array, atFinish: Uint8Array): Ends {
  const first = new Int32Array(rowCount + 1);
  for (let at = 0; at < row.length; at++) first[row[at] + 1]++;
  for (let at = 0; at < rowCount; at++) first[at + 1] += first[at];
  const next = first.slice();
  const arc = new Int32Array(row.length);
  for (let at = 0; at < row.length; at++) arc[next[row[at]]++] = at;
  return { row, atFinish, first, arc };
}

function build(problem: Problem): Network {
  const { rowCount, precedences, links, every } = problem;
  const most = 2 * precedences.lag.length + (every < Infinity ? links.lag.length : 0);
  const [tail, head, link] = [0, 0, 0].map(() => new Int32Array(most));
  const [fromFinish, toFinish, kind] = [0, 0, 0].map(() => new Uint8Array(most));
  const lag = new Float64Array(most);
  let count = 0;
  const add = (
    arcKind: number,
    index: number,
    from: number,
    to: number,
    type: number,
    least: number,
  ): void => {
    if (least === -Infinity || !isMachine(problem, from) || !isMachine(problem, to)) return;
    kind[count] = arcKind;
    link[count] = index;
    tail[count] = from;
    head[count] = to;
    fromFinish[count] = Number(!isFromStart(type));
    toFinish[count] = Number(isToFinish(type));
    lag[count++] = least;
  };
  const [FS, SF] = [0, 3];
  for (let row = 0; row < rowCount; row++) {
    for (let at = precedences.first[row]; at < precedences.first[row + 1]; at++) {
      add(LINK, at, precedences.feeder[at], row, precedences.type[at], precedences.lag[at]);
      add(MAX_WAIT, at, row, precedences.feeder[at], SF, -precedences.maxLag[at]);
    }
    if (every === Infinity) continue;
    for (let at = links.first[row]; at < links.first[row + 1]; at++) {
      add(EVERY, at, links.feeder[at], row, FS, links.lag[at] - every);
    }
  }
  const ordering = precedences.lag.length > 0 ? precedences : links;
  return {
    tails: endsOf(rowCount, tail.subarray(0, count), fromFinish),
    heads: endsOf(rowCount, head.subarray(0, count), toFinish),
    lag,
    kind,
    link,
    order: feedersFirst({ ...problem, links: ordering }).order.filter((row) =>
      isMachine(problem, row),
    ),
  };
}

/** The engine and the reasons for its plan both ask for a problem's network. */
const known = new WeakMap<Problem, Network>();

export function networkOf(problem: Problem): Network {
  if (!known.has(problem)) known.set(problem, build(problem));
  return known.get(problem)!;
}
