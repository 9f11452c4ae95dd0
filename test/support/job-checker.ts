import { CURVES, type Operation, type Shop, type Slot } from "./job-shop";

const SLACK = 1e-7;

type Closed = [number, number][];

const isAfter = (one = -Infinity, other = Infinity) => one > other + SLACK;

const hasStarted = (operation: Operation) => operation.actualStart !== undefined;

/** Walks through the closed stretches until the work is done. */
function doneAt(closed: Closed, time: number, work: number) {
  for (const [from, to] of [...closed].sort((one, other) => one[0] - other[0])) {
    if (to <= time) continue;
    if (work === 0 || !isAfter(time + work, from)) break;
    work -= Math.max(0, from - time);
    time = to;
  }
  return time + work;
}

/** A slot with what follows from it. */
export interface Run extends Slot {
  row: number;
  finish: number;
  uses: Record<number, number>;
  penalty: number;
  /** The first of the operation's own rules that it breaks. */
  fault?: string;
}

export function runOf(shop: Shop, row: number, { start, option }: Slot): Run {
  const operation = shop.operations[row];
  const { duration, uses } = operation.options[option];
  const closed = Object.keys(uses).flatMap((machine) => shop.machines[machine].closed);
  let finish = doneAt(closed, start, duration);
  if (hasStarted(operation)) finish = operation.actualFinish ?? Math.max(finish, shop.now);

  const pin = operation.actualStart ?? operation.fixedStart;
  const isFree = pin === undefined;
  const needsHours = duration > 0 && !hasStarted(operation);
  const faults = {
    pin: !isFree && Math.abs(start - pin) > SLACK,
    early: isFree && isAfter(Math.max(shop.now, operation.earliest ?? 0), start),
    late: isFree && isAfter(start, operation.latest),
    step:
      isFree &&
      shop.step > 0 &&
      Math.abs(start / shop.step - Math.round(start / shop.step)) > SLACK,
    finish: finish === Infinity || isAfter(finish, operation.finishBy),
    closed:
      needsHours && closed.some(([from, to]) => !isAfter(from, start) && start < to - SLACK / 100),
    paused: needsHours && !operation.canPause && isAfter(finish, start + duration),
  };
  const curve = CURVES[operation.curve];
  const penalty = Math.max(
    operation.earlyWeight * curve(Math.max(0, (operation.windowStart ?? start) - start)),
    operation.lateWeight * curve(Math.max(0, finish - (operation.windowEnd ?? finish))),
  );
  const fault = Object.keys(faults).find((name) => faults[name]);
  return { row, start, option, finish, uses: finish > start ? uses : {}, penalty, fault };
}

/** What is broken among the first rows, whatever the later ones do. */
export function faultSoFar({ operations, machines }: Shop, runs: Run[]) {
  for (const run of runs) {
    if (run.fault) return `${run.fault} of ${run.row}`;
    const { after, maxWait } = operations[run.row];
    for (const { row, type, lag } of after) {
      if (!runs[row]) continue;
      const from = type[0] === "S" ? runs[row].start : runs[row].finish;
      const gap = (type[1] === "S" ? run.start : run.finish) - from;
      if (isAfter(lag, gap)) return `link from ${row} to ${run.row}`;
      if (type === "FS" && isAfter(gap, maxWait)) return `wait of ${run.row}`;
    }
    for (const machine in run.uses) {
      const running = runs.filter(
        (other) =>
          other.uses[machine] &&
          !isAfter(other.start, run.start) &&
          isAfter(other.finish, run.start),
      );
      const used = running.reduce((sum, other) => sum + other.uses[machine], 0);
      const isExcused = running.every((other) => hasStarted(operations[other.row]));
      if (used > machines[machine].count && !isExcused) return `overload of ${machine}`;
    }
  }
  return undefined;
}

/** What only a whole plan can break: next starts, and changeovers between neighbours. */
export function faultOfWhole({ operations, machines }: Shop, runs: Run[]) {
  for (const [row, { waitsFor, nextEarliest, nextLatest }] of operations.entries()) {
    if (waitsFor.length === 0) continue;
    const next = Math.max(...waitsFor.map((link) => runs[link.row].finish + link.lag));
    if (isAfter(nextEarliest, next) || isAfter(next, nextLatest)) return `next start of ${row}`;
  }
  for (const [machine, { changeovers, closed }] of machines.entries()) {
    if (!changeovers) continue;
    let last: Run | undefined;
    for (const run of runs.filter(({ uses }) => uses[machine]).sort((a, b) => a.start - b.start)) {
      const [from, to] = [operations[last?.row], operations[run.row]];
      if (last && !(hasStarted(from) && hasStarted(to))) {
        const time = changeovers[from.family]?.[to.family] ?? 0;
        if (isAfter(doneAt(closed, last.finish, time), run.start))
          return `changeover to ${run.row}`;
      }
      if (!last || run.finish >= last.finish) last = run;
    }
  }
  return undefined;
}

export function judge(shop: Shop, slots: Slot[]) {
  const runs = slots.map((slot, row) => runOf(shop, row, slot));
  return {
    fault: faultSoFar(shop, runs) ?? faultOfWhole(shop, runs),
    worst: Math.max(0, ...runs.map((run) => run.penalty)),
    total: runs.reduce((sum, run) => sum + run.penalty, 0),
  };
}
