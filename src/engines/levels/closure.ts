/** A flow this small, beside the dearest cost, is rounding. */
const ROUNDING = 1e-11;

/**
 * The cheapest set of nodes that holds all that its members require (Picard, 1976), as the near side
 * of a least cut. The flow is found by Dinic's method, with an explicit stack.
 */
export class ClosureGraph {
  /** Arcs looked at so far. */
  work = 0;
  /** Arcs come in pairs, so `arc ^ 1` is the way back. */
  private readonly to: number[] = [];
  private readonly room: number[] = [];
  private readonly next: number[] = [];
  private readonly first: Int32Array;
  private readonly source: number;
  private readonly sink: number;
  private least = 0;

  constructor(nodeCount: number) {
    [this.source, this.sink] = [nodeCount, nodeCount + 1];
    this.first = new Int32Array(nodeCount + 2).fill(-1);
  }

  setCost(node: number, cost: number): void {
    if (cost < 0) this.join(this.source, node, -cost);
    else if (cost > 0) this.join(node, this.sink, cost);
    if (cost < Infinity) this.least = Math.max(this.least, Math.abs(cost) * ROUNDING);
  }

  require(node: number, other: number): void {
    this.join(node, other, Infinity);
  }

  /** 1 for each node of the smallest cheapest set; undefined if that takes more than `mostWork`. */
  cheapestClosure(mostWork: number): Uint8Array | undefined {
    while (this.work < mostWork) {
      const depth = this.depths();
      if (depth[this.sink] < 0) return Uint8Array.from(depth, (level) => Number(level >= 0));
      this.saturate(depth, mostWork);
    }
    return undefined;
  }

  private join(from: number, to: number, room: number): void {
    if (from === to) return;
    this.next.push(this.first[from], this.first[to]);
    [this.first[from], this.first[to]] = [this.to.length, this.to.length + 1];
    this.to.push(to, from);
    this.room.push(room, 0);
  }

  private depths(): Int32Array {
    const depth = new Int32Array(this.first.length).fill(-1);
    depth[this.source] = 0;
    const queue = [this.source];
    for (const node of queue) {
      for (let arc = this.first[node]; arc >= 0; arc = this.next[arc], this.work++) {
        if (this.room[arc] <= this.least || depth[this.to[arc]] >= 0) continue;
        depth[this.to[arc]] = depth[node] + 1;
        queue.push(this.to[arc]);
      }
    }
    return depth;
  }

  /** Fills every shortest path from the source to the sink. */
  private saturate(depth: Int32Array, mostWork: number): void {
    const { to, room, next } = this;
    const tried = this.first.slice();
    const path: number[] = [];
    for (let node = this.source; this.work++ < mostWork;) {
      const arc = tried[node];
      if (node === this.sink) {
        const flow = path.reduce((most, step) => Math.min(most, room[step]), Infinity);
        for (const step of path)
          [room[step], room[step ^ 1]] = [room[step] - flow, room[step ^ 1] + flow];
        this.work += path.length;
        [path.length, node] = [0, this.source];
      } else if (arc < 0) {
        if (node === this.source) return;
        node = to[path.pop()! ^ 1];
        tried[node] = next[tried[node]];
      } else if (room[arc] > this.least && depth[to[arc]] === depth[node] + 1) {
        path.push(arc);
        node = to[arc];
      } else tried[node] = next[arc];
    }
  }
}
