import type { Random } from "../random";
import { larger, type Graph, type Sequencing } from "./graph";
import { FAR } from "./shop";

/** The tabu list is a hash table of this many places. A collision only forbids a move in vain. */
const TABU_BITS = 14;
/** No operation jumps more of its block than this. */
const LONGEST_JUMP = 40;
/** The least number of steps for which an operation may not go back to a machine. */
const OPTION_TENURE = 4;

/** Once it meets its deadlines, the search is worth this many idle steps before it gets new ones. */
export const FOLLOW_THROUGH = 15;

const slot = (one: number, other: number): number =>
  Math.imul(Math.imul(one, 40503) + other, 0x9e3779b1) >>> (32 - TABU_BITS);

const NO_LINE: number[] = [];

/**
 * Tabu search for the least greatest lateness. Each step makes the best move of an operation on one
 * critical path, as judged by heads and tails (Balas and Vazacopoulos, 1998): to or from an end of
 * its block (N7 of Zhang and others, 2007), or to another machine (Mastrolilli and Gambardella, 2000).
 */
export class TabuSearch {
  /** The best since `begin`, and how many steps ago it was found. */
  best!: Sequencing;
  leastLateness = 0;
  idleSteps = 0;
  /** The operations that have a deadline of their own. */
  private watched = new Int32Array(0);
  private latestOp = 0;
  private clock = 0;
  /** Until when one operation may not go before another again, or back to an option. */
  private readonly tabuUntil = new Int32Array(1 << TABU_BITS);
  /** The least number of steps for which an order stays forbidden. */
  private readonly tenure: number;
  private readonly path: Int32Array;
  /** The best move so far in this step, and a tabu one for when there is no other. */
  private readonly chosen = { op: 0, option: 0, index: 0, estimate: 0, ties: 0 };
  private readonly spare = { op: 0, option: 0, index: 0, estimate: 0, ties: 0 };

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
  ) {
    this.path = new Int32Array(graph.none);
    // With more machines to choose from, there are more ways out of a cycle.
    const choices = graph.shop.optionWay.length / graph.none;
    this.tenure = Math.round(2.5 + 5 / (choices * choices));
  }

  /** Call after a change to the graph's deadlines. */
  watchDeadlines(): void {
    const { deadline, none } = this.graph;
    const watched: number[] = [];
    for (let op = 0; op < none; op++) if (deadline[op] < FAR) watched.push(op);
    this.watched = Int32Array.from(watched);
  }

  /** Takes the graph as it stands for the best so far. */
  begin(): void {
    this.best = this.graph.save();
    this.leastLateness = this.lateness();
    this.idleSteps = 0;
  }

  /** The greatest lateness of the graph as it stands. */
  lateness(): number {
    const { finish, deadline } = this.graph;
    const { watched } = this;
    let most = -FAR;
    for (let at = 0, ties = 0; at < watched.length; at++) {
      const lateness = finish[watched[at]] - deadline[watched[at]];
      if (lateness < most) continue;
      ties = lateness > most ? 1 : ties + 1;
      most = lateness;
      if (ties === 1 || this.random.below(ties) === 0) this.latestOp = watched[at];
    }
    this.graph.visits += watched.length;
    return most;
  }

  /** Makes one move. False if the critical path offers none. */
  step(): boolean {
    const { graph, path, chosen, spare } = this;
    const { firstOption } = graph.shop;
    chosen.estimate = 2 * FAR;
    chosen.ties = spare.ties = 0;
    const length = graph.tracePath(this.latestOp, path, this.random);
    for (let last = 0, first = 0; last < length; last = ++first) {
      while (first + 1 < length && graph.previous[path[first]] === path[first + 1]) first++;
      if (first > last) this.tryBlock(path[first], first - last);
    }
    for (let at = 0; at < length; at++) {
      const op = path[at];
      for (let option = firstOption[op]; option < firstOption[op + 1]; option++) {
        if (option !== graph.option[op]) this.tryOption(op, option);
      }
    }
    graph.visits += 60 + 4 * length;
    this.clock++;
    this.idleSteps++;
    const move = chosen.ties > 0 ? chosen : spare;
    if (move.ties === 0) return false;
    this.forbidUndoing(move.op, move.option, move.index);
    if (!graph.move(move.op, move.option, move.index)) this.forbid(move.op, -1, 2 * this.tenure);
    const lateness = this.lateness();
    if (lateness < this.leastLateness) {
      this.leastLateness = lateness;
      this.best = graph.save();
      this.idleSteps = 0;
    }
    return true;
  }

  /** The moves within the block that runs from `head` for `span` more operations. */
  private tryBlock(head: number, span: number): void {
    const line = this.graph.lines[this.graph.machine[head]];
    const first = line.indexOf(head);
    const last = first + span;
    this.graph.visits += first >> 3;
    for (let at = first; at < last; at++) {
      if (last - at <= LONGEST_JUMP) {
        this.tryLater(line, at, last);
        if (at < last - 1) this.tryEarlier(line, last, at);
      }
      if (at === first) continue;
      if (at - first <= LONGEST_JUMP) {
        this.tryLater(line, first, at);
        if (at > first + 1) this.tryEarlier(line, at, first);
      }
      if (this.graph.shop.hasChangeovers) this.tryJoining(line, at, first, last);
    }
  }

  /** A changeover can be saved within a block, by a swap or by joining the nearest of a family. */
  private tryJoining(line: number[], from: number, first: number, last: number): void {
    const { family } = this.graph.shop;
    const own = family[line[from]];
    let earlier = from - 2;
    let later = from + 2;
    while (earlier >= first && family[line[earlier]] !== own) earlier--;
    while (later <= last && family[line[later]] !== own) later++;
    if (earlier >= first && family[line[from - 1]] !== own)
      this.tryEarlier(line, from, earlier + 1);
    if (later <= last && family[line[from + 1]] !== own) this.tryLater(line, from, later - 1);
    if (from + 1 < last && family[line[from + 1]] !== own) this.tryLater(line, from, from + 1);
  }

  private tryLater(line: number[], from: number, to: number): void {
    const { graph } = this;
    const { due, option } = graph;
    const op = line[from];
    // Otherwise the last operation that it passes might be waiting for it.
    if (to > from + 1 && graph.latest[line[to]] > due[op]) return;
    if (graph.shop.after.only[op] === line[to]) return;
    let before = graph.previous[op];
    let free = graph.finish[before];
    let estimate = -FAR;
    for (let at = from + 1; at <= to + 1; at++) {
      const placed = at > to ? op : line[at];
      free = graph.finishAfter(placed, option[placed], before, free);
      estimate = larger(estimate, free - due[placed]);
      before = placed;
    }
    graph.visits += 6 + (to - from) * graph.shop.visitCost;
    estimate = larger(estimate, this.delayTo(graph.next[line[to]], op, option[op], free));
    if (estimate > this.chosen.estimate) return;
    let isTabu = false;
    for (let at = from + 1; at <= to && !isTabu; at++) isTabu = this.isTabu(line[at], op);
    this.offer(op, option[op], to, estimate, isTabu);
  }

  private tryEarlier(line: number[], from: number, to: number): void {
    const { graph } = this;
    const { due, option } = graph;
    const op = line[from];
    if (graph.finish[line[to]] < graph.ready[op]) return;
    if (graph.shop.before.only[op] === line[to]) return;
    let before = graph.previous[line[to]];
    let free = graph.finish[before];
    let estimate = -FAR;
    for (let at = to - 1; at < from; at++) {
      const placed = at < to ? op : line[at];
      free = graph.finishAfter(placed, option[placed], before, free);
      estimate = larger(estimate, free - due[placed]);
      before = placed;
    }
    graph.visits += 6 + (from - to) * graph.shop.visitCost;
    estimate = larger(estimate, this.delayTo(graph.next[op], before, option[op], free));
    if (estimate > this.chosen.estimate) return;
    let isTabu = false;
    for (let at = to; at < from && !isTabu; at++) isTabu = this.isTabu(op, line[at]);
    this.offer(op, option[op], to, estimate, isTabu);
  }

  /** The places on another machine that close no loop, among which is the best. */
  private tryOption(op: number, option: number): void {
    const { graph } = this;
    const { finish, latest, none } = graph;
    const machine = graph.shop.optionMachine[option];
    if (machine >= 0 && machine === graph.machine[op]) return;
    const line = machine < 0 ? NO_LINE : graph.lines[machine];
    const ready = graph.ready[op];
    const due = graph.due[op];
    if (ready + graph.shop.optionDuration[option] - due > this.chosen.estimate) return;
    const low = machine < 0 ? 0 : graph.indexAfter(machine, ready);
    const isTabu = this.isTabu(op, none + 1 + option);
    let index = low;
    for (let before = index > 0 ? line[index - 1] : none; ; before = line[index++]) {
      const after = index < line.length ? line[index] : none;
      const end = graph.finishAfter(op, option, before, finish[before]);
      const estimate = larger(end - due, this.delayTo(after, op, option, end));
      if (estimate <= this.chosen.estimate) this.offer(op, option, index, estimate, isTabu);
      if (after === none || latest[after] >= due || end - due > this.chosen.estimate) break;
    }
    graph.visits += 12 + 3 * (index - low) * graph.shop.visitCost;
  }

  /** How late `after` becomes if it follows `before`, which finishes at `free`. */
  private delayTo(after: number, before: number, option: number, free: number): number {
    return this.graph.changedOver(option, before, after, free) - this.graph.latest[after];
  }

  private offer(
    op: number,
    option: number,
    index: number,
    estimate: number,
    isTabu: boolean,
  ): void {
    const { chosen } = this;
    // A tabu move is allowed if it promises a new best.
    const isBarred = (isTabu && estimate >= this.leastLateness) || this.isTabu(op, -1);
    const move = isBarred ? this.spare : chosen;
    if (!isBarred && estimate < chosen.estimate) {
      chosen.estimate = estimate;
      chosen.ties = 0;
    }
    if (++move.ties > 1 && this.random.below(move.ties) > 0) return;
    move.op = op;
    move.option = option;
    move.index = index;
  }

  private isTabu(one: number, other: number): boolean {
    return this.tabuUntil[slot(one, other)] > this.clock;
  }

  private forbid(one: number, other: number, tenure: number): void {
    this.tabuUntil[slot(one, other)] = this.clock + tenure;
  }

  private forbidUndoing(op: number, option: number, index: number): void {
    const { graph, random } = this;
    if (option !== graph.option[op]) {
      return this.forbid(
        op,
        graph.none + 1 + graph.option[op],
        OPTION_TENURE + random.below(2 * OPTION_TENURE),
      );
    }
    const tenure = this.tenure + random.below(1.3 * this.tenure);
    const line = graph.lines[graph.machine[op]];
    const from = line.indexOf(op);
    for (let at = from + 1; at <= index; at++) this.forbid(op, line[at], tenure);
    for (let at = index; at < from; at++) this.forbid(line[at], op, tenure);
  }
}
