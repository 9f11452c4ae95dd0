import { YES } from "./formula";
import { grown, type Trail } from "./trail";

const DECAY = 0.95;

/** Past this many, an integer's bounds are no longer told apart. */
const MOST_PER_INTEGER = 2000;

/**
 * The questions to decide, those of recent conflicts first (VSIDS: Moskewicz and others, 2001). A
 * question is whether a variable reaches a value: a Boolean, or a bound of an integer that has met a
 * conflict.
 */
export class Activity {
  /** By question. */
  readonly variable: number[] = [];
  readonly value: number[] = [];
  private score = new Float64Array(256);
  private placeOf = new Int32Array(256);
  /** By pair of variables: a Boolean's question, or an integer's by value. */
  private readonly questionOf: Int32Array;
  private readonly questionsOf: (Map<number, number> | undefined)[];

  private heap = new Int32Array(256);
  private size = 0;
  /** The questions that were taken off the heap as settled, and at which level. */
  private readonly settled: number[] = [];
  private readonly settledAt: number[] = [];
  private increment = 1;

  constructor(
    private readonly trail: Trail,
    booleans: readonly number[],
  ) {
    const pairs = trail.low.length >> 1;
    this.questionOf = new Int32Array(pairs).fill(-1);
    this.questionsOf = new Array<undefined>(pairs).fill(undefined);
    booleans.forEach((boolean, rank) => {
      this.questionOf[boolean >> 1] = this.add(boolean, YES, 1e-6 / (rank + 1));
    });
  }

  includeInteger(variable: number): void {
    this.questionsOf[variable >> 1] ??= new Map();
  }

  private add(variable: number, value: number, score: number): number {
    const question = this.variable.push(variable) - 1;
    this.value.push(value);
    if (question === this.score.length) {
      [this.score, this.placeOf, this.heap] = [
        grown(this.score),
        grown(this.placeOf),
        grown(this.heap),
      ];
    }
    this.score[question] = score;
    this.rise(question, this.size++);
    return question;
  }

  bump(variable: number, value: number): void {
    let question: number | undefined = this.questionOf[variable >> 1];
    if (question < 0) {
      const questions = this.questionsOf[variable >> 1];
      if (!questions) return;
      const reached = variable & 1 ? 1 - value : value;
      question = questions.get(reached);
      if (question === undefined) {
        if (questions.size >= MOST_PER_INTEGER) return;
        questions.set(reached, (question = this.add(variable & ~1, reached, 0)));
      }
    }
    this.score[question] += this.increment;
    if (this.placeOf[question] > 0) this.rise(question, this.placeOf[question]);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < 1e100) return;
    for (let question = 0; question < this.score.length; question++) this.score[question] *= 1e-100;
    this.increment *= 1e-100;
  }

  /** Puts back the questions that may be open again at a level. */
  backTo(level: number): void {
    const { settled, settledAt } = this;
    while (settledAt.length > 0 && settledAt[settledAt.length - 1] > level) {
      settledAt.pop();
      this.rise(settled.pop() as number, this.size++);
    }
  }

  /** The most active question that is open; -1 if none is. */
  next(): number {
    const { trail, heap } = this;
    while (this.size > 0) {
      const question = heap[0];
      const [variable, value] = [this.variable[question], this.value[question]];
      if (trail.low[variable] < value && value <= trail.high(variable)) return question;
      this.settled.push(question);
      this.settledAt.push(trail.level);
      this.placeOf[question] = -1;
      if (--this.size > 0) this.sink(heap[this.size]);
      trail.work += 12;
    }
    return -1;
  }

  private rise(question: number, place: number): void {
    const { heap, score, placeOf } = this;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (score[heap[parent]] >= score[question]) break;
      placeOf[(heap[place] = heap[parent])] = place;
      place = parent;
    }
    placeOf[(heap[place] = question)] = place;
  }

  private sink(question: number): void {
    const { heap, score, placeOf, size } = this;
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && score[heap[child + 1]] > score[heap[child]]) child++;
      if (score[heap[child]] <= score[question]) break;
      placeOf[(heap[place] = heap[child])] = place;
      place = child;
    }
    placeOf[(heap[place] = question)] = place;
  }
}
