const DECAY = 0.95;

/** The variables to decide, those of recent conflicts first (VSIDS: Moskewicz and others, 2001). */
export class Activity {
  /** All by pair: a variable and its negative share an entry. */
  private readonly score: Float64Array;
  private readonly isDecided: Uint8Array;
  private readonly placeOf: Int32Array;
  private readonly heap: Int32Array;
  private size = 0;
  private increment = 1;

  constructor(variableCount: number, decided: readonly number[]) {
    const pairs = variableCount >> 1;
    this.score = new Float64Array(pairs);
    this.isDecided = new Uint8Array(pairs);
    this.placeOf = new Int32Array(pairs).fill(-1);
    this.heap = new Int32Array(pairs);
    decided.forEach((variable, rank) => {
      this.score[variable >> 1] = 1e-6 / (rank + 1);
      this.include(variable);
    });
  }

  include(variable: number): void {
    this.isDecided[variable >> 1] = 1;
    this.restore(variable);
  }

  /** Puts back a variable that is no longer fixed. */
  restore(variable: number): void {
    const pair = variable >> 1;
    if (this.placeOf[pair] < 0 && this.isDecided[pair]) this.rise(pair, this.size++);
  }

  bump(variable: number): void {
    const pair = variable >> 1;
    this.score[pair] += this.increment;
    if (this.placeOf[pair] > 0) this.rise(pair, this.placeOf[pair]);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < 1e100) return;
    for (let pair = 0; pair < this.score.length; pair++) this.score[pair] *= 1e-100;
    this.increment *= 1e-100;
  }

  /** The most active variable that is not fixed; -1 if all are. */
  next(low: Float64Array): number {
    while (this.size > 0) {
      const variable = 2 * this.heap[0];
      if (low[variable] + low[variable + 1] < 0) return variable;
      this.placeOf[this.heap[0]] = -1;
      if (--this.size > 0) this.sink(this.heap[this.size]);
    }
    return -1;
  }

  private rise(pair: number, place: number): void {
    const { heap, score, placeOf } = this;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (score[heap[parent]] >= score[pair]) break;
      placeOf[(heap[place] = heap[parent])] = place;
      place = parent;
    }
    placeOf[(heap[place] = pair)] = place;
  }

  private sink(pair: number): void {
    const { heap, score, placeOf, size } = this;
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && score[heap[child + 1]] > score[heap[child]]) child++;
      if (score[heap[child]] <= score[pair]) break;
      placeOf[(heap[place] = heap[child])] = place;
      place = child;
    }
    placeOf[(heap[place] = pair)] = place;
  }
}
