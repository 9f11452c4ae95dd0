import type { Machine, Operation, Option, Shop } from "./job-shop";

export interface Mix {
  most?: number;
  /** 0 for starts at any time. */
  step?: number;
  /** Durations and some limits are multiples of one over this. */
  parts?: number;
  /** False for one option each, and machines that nothing has to share. */
  shared?: boolean;
  /** Every free operation has a Latest start no later than this, unless it is Infinity. */
  latest?: number;
}

/** A small shop from a seed. Each feature is on in some shops, so that they meet in every combination. */
export function shopOf(
  seed: number,
  { most = 5, step = 1, parts = 1, shared = true, latest = 16 }: Mix = {},
): Shop {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const random = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d);
    mixed = Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
  const between = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
  const time = (low: number, high: number) => between(low * parts, high * parts) / parts;
  const pick = <Value>(...values: Value[]) => values[between(0, values.length - 1)];
  const several = <Value>(count: number, make: (at: number) => Value) =>
    Array.from({ length: count }, (_, at) => make(at));
  const feature = (share: number) => {
    const isOn = random() < 0.5;
    return <Value>(make: () => Value) => (isOn && random() < share ? make() : undefined);
  };
  const [hours, changeovers, crews, choices, early] = [0.8, 0.9, 0.5, 0.5, 0.6].map(feature);
  const [links, waits, cycles, limits, facts, pins, curves] = [
    0.6, 0.4, 0.3, 0.2, 0.35, 0.12, 0.4,
  ].map(feature);

  const count = between(2, most);
  const machines = several(between(1, 3), (): Machine => {
    const size = shared ? (crews(() => between(2, 3)) ?? 1) : 2 * count;
    let clock = 0;
    const closing = (): [number, number] => [(clock += between(1, 6)), (clock += between(1, 4))];
    const matrix = () =>
      several(3, (from) => several(3, (to) => (from === to ? pick(0, 0, 0, 1) : pick(0, 1, 2, 5))));
    return {
      count: size,
      closed: hours(() => several(between(1, 4), closing)) ?? [],
      changeovers: size === 1 ? changeovers(matrix) : undefined,
    };
  });
  const option = (): Option => {
    const uses = {};
    for (let left = pick(1, 1, 1, 1, 1, 2, 2, 0); left > 0; left--) {
      const machine = between(0, machines.length - 1);
      uses[machine] = between(1, Math.min(2, machines[machine].count));
    }
    return { duration: random() < 0.08 ? 0 : time(1, 4), uses };
  };

  const now = facts(() => time(2, 5)) ?? 0;
  const operations = several(count, (): Operation => {
    const windowStart = early(() => time(0, 10));
    const operation: Operation = {
      options: several((shared && choices(() => between(2, 3))) || 1, option),
      windowStart,
      windowEnd: random() < 0.8 ? (windowStart ?? 0) + time(0, 7) : undefined,
      earlyWeight: pick(1, 1, 2, 3, 0),
      lateWeight: pick(1, 1, 1, 2, 3, 0.5, 0),
      curve: curves(() => pick("quadratic" as const, "capped" as const)) ?? "linear",
      after: [],
      waitsFor: [],
      family: pick(0, 0, 1, 1, 2, 2, undefined),
      canPause: random() < 0.7,
    };
    if (now > 0 && random() < 0.4) {
      const actualStart = time(0, 2);
      const actualFinish = pick(undefined, Math.min(now, actualStart + time(0, 3)));
      return { ...operation, actualStart, actualFinish };
    }
    const fixedStart = pins(() => now + time(0, 9));
    if (fixedStart !== undefined) return { ...operation, fixedStart };
    return {
      ...operation,
      earliest: pick(undefined, time(0, 4)),
      latest: limits(() => time(4, 9)) ?? (latest < Infinity ? latest : undefined),
      finishBy: limits(() => time(6, 14)),
    };
  });

  // Rules that facts could break are left out: how those give way is not the engines' matter.
  const isFact = (row: number) => operations[row].actualStart !== undefined;
  operations.forEach((operation, row) => {
    for (let tries = isFact(row) ? 0 : 2; tries > 0; tries--) {
      const feeder = links(() => between(0, random() < 0.85 ? Math.max(0, row - 1) : count - 1));
      if (feeder === undefined || feeder === row) continue;
      const type = pick("FS", "FS", "FS", "SS", "FF", "SF" as const);
      operation.after.push({ row: feeder, type, lag: pick(0, 0, 0, time(-3, 3)) });
    }
    if (!operation.after.some((link) => isFact(link.row)))
      operation.maxWait = waits(() => pick(0, time(0, 4)));
    const feeders = cycles(() => [...new Set(several(2, () => between(0, count - 1)))]) ?? [];
    operation.waitsFor = feeders
      .filter((feeder) => !isFact(feeder))
      .map((feeder) => ({ row: feeder, lag: between(0, 2) }));
    if (operation.waitsFor.length === 0) return;
    operation.nextEarliest = pick(undefined, time(4, 14), time(4, 14));
    operation.nextLatest = pick(undefined, time(10, 20));
  });
  return { operations, machines, step, now };
}
