import { Bounds, BY_CLAUSE, grown, type Trail } from "./trail";

const NO_WATCHES = new Float64Array(0);

/** A watch is the bound that wakes it, its clause, and another of the clause's bounds. */
const WATCH = 4;

/** Clauses that span this few decision levels are kept for good. */
const GLUE = 2;

/**
 * Disjunctions of bounds, with two watched (Moskewicz and others, "Chaff", 2001). Learnt clauses are
 * rated by the levels that they span (Audemard and Simon, 2009) and by when they last took part.
 */
export class Clauses {
  private literals = new Bounds();
  /** Where each clause begins among the literals, and where the last one ends. */
  private first = new Int32Array(256);
  private span: number[] = [];
  private lastUsed: number[] = [];
  private uses = 0;
  private readonly watches: Float64Array[];
  private readonly watchCount: Int32Array;
  /** How many may be dropped. */
  droppable = 0;

  constructor(private readonly trail: Trail) {
    this.watches = new Array<Float64Array>(trail.low.length).fill(NO_WATCHES);
    this.watchCount = new Int32Array(trail.low.length);
  }

  /** Watches the first two of at least two bounds. Returns the clause as a reason for the first. */
  add({ variable, value, size }: Bounds, span: number): number {
    const clause = this.span.length;
    for (let at = 0; at < size; at++) this.literals.push(variable[at], value[at]);
    if (clause + 2 > this.first.length) this.first = grown(this.first);
    this.first[clause + 1] = this.literals.size;
    this.span.push(span);
    this.lastUsed.push(this.uses);
    if (span > GLUE) this.droppable++;
    this.watch(variable[0], value[0], clause, variable[1], value[1]);
    this.watch(variable[1], value[1], clause, variable[0], value[0]);
    return clause * 4 + BY_CLAUSE;
  }

  private watch(
    variable: number,
    value: number,
    clause: number,
    other: number,
    otherValue: number,
  ): void {
    const waker = variable ^ 1;
    const at = this.watchCount[waker];
    let list = this.watches[waker];
    if (at === list.length) list = this.watches[waker] = grown(list, 2 * at + 2 * WATCH);
    list[at] = 1 - value;
    list[at + 1] = clause;
    list[at + 2] = other;
    list[at + 3] = otherValue;
    this.watchCount[waker] = at + WATCH;
  }

  /** Visits the clauses that lost a watched bound when a variable rose. False on a conflict. */
  propagate(risen: number, from: number, to: number): boolean {
    let count = this.watchCount[risen];
    if (count === 0) return true;
    const { trail, first } = this;
    const { low } = trail;
    const { variable, value } = this.literals;
    const list = this.watches[risen];
    let work = count >> 3;
    let isConsistent = true;
    for (let at = 0; at < count; at += WATCH) {
      if (list[at] > to || list[at] <= from || low[list[at + 2] | 0] >= list[at + 3]) continue;
      const clause = list[at + 1] | 0;
      const head = first[clause];
      if (variable[head] === (risen ^ 1)) {
        const lostValue = value[head];
        variable[head] = variable[head + 1];
        value[head] = value[head + 1];
        variable[head + 1] = risen ^ 1;
        value[head + 1] = lostValue;
      }
      const other = variable[head];
      const otherValue = value[head];
      list[at + 2] = other;
      list[at + 3] = otherValue;
      work += 4;
      if (low[other] >= otherValue) continue;

      const end = first[clause + 1];
      let next = head + 2;
      while (next < end && low[variable[next] ^ 1] + value[next] > 0) next++;
      work += next - head;
      if (next === end) {
        isConsistent = trail.set(other, otherValue, clause * 4 + BY_CLAUSE);
        if (isConsistent) continue;
        break;
      }
      const found = variable[next];
      const foundValue = value[next];
      variable[next] = variable[head + 1];
      value[next] = value[head + 1];
      variable[head + 1] = found;
      value[head + 1] = foundValue;
      this.watch(found, foundValue, clause, other, otherValue);
      count -= WATCH;
      for (let part = 0; part < WATCH; part++) list[at + part] = list[count + part];
      at -= WATCH;
    }
    this.watchCount[risen] = count;
    trail.work += work;
    return isConsistent;
  }

  /** The bounds that left a clause only its first. */
  explain(clause: number, into: Bounds): void {
    const { variable, value } = this.literals;
    for (let at = this.first[clause] + 1; at < this.first[clause + 1]; at++) {
      into.push(variable[at] ^ 1, 1 - value[at]);
    }
  }

  markUsed(clause: number): void {
    this.lastUsed[clause] = ++this.uses;
  }

  /** Drops the less useful half, and all that is settled. Only before any decision, with all propagated. */
  reduce(): void {
    const { literals, first, span, lastUsed, trail } = this;
    const { low } = trail;
    const staleness = (clause: number): number => (this.uses - lastUsed[clause] + 1) * span[clause];
    const ratings = Float64Array.from(span.keys(), staleness).filter((_, at) => span[at] > GLUE);
    const limit = ratings.sort()[ratings.length >> 1];
    const isKept = span.map((levels, clause) => levels <= GLUE || staleness(clause) < limit);
    this.literals = new Bounds();
    this.first = new Int32Array(first.length);
    [this.span, this.lastUsed, this.droppable] = [[], [], 0];
    this.watchCount.fill(0);
    const open = new Bounds();
    isKept.forEach((keeps, clause) => {
      if (!keeps) return;
      open.size = 0;
      for (let at = first[clause]; at < first[clause + 1]; at++) {
        const [variable, value] = [literals.variable[at], literals.value[at]];
        if (low[variable] >= value) return;
        if (low[variable ^ 1] + value <= 0) open.push(variable, value);
      }
      this.lastUsed[this.add(open, span[clause]) >> 2] = lastUsed[clause];
    });
    trail.work += literals.size;
  }
}
