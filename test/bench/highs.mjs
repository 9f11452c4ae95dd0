import { lastStarts } from "./problems.mjs";

/**
 * The same problem as a tight mixed-integer program for HiGHS: starts are bounded by every Next
 * latest, a link that cannot meet its row gets no column, and each big-M is the least that works.
 * Columns: the starts, the worst penalty, then a binary for each link.
 */
export function mixedIntegerProgram(machines) {
  const last = lastStarts(machines);
  const worst = machines.length;
  const colLower = [...machines.map(({ k }) => k), 0];
  const colUpper = [...last, Infinity];
  const [starts, indices, values, rowLower] = [[0], [], [], []];
  const atLeast = (bound, terms) => {
    for (const [column, value] of terms) {
      indices.push(column);
      values.push(value);
    }
    starts.push(indices.length);
    rowLower.push(bound);
  };

  for (const [x, { t, a, b, links, d1, earlyWeight, lateWeight }] of machines.entries()) {
    atLeast(earlyWeight * a, [
      [worst, 1],
      [x, earlyWeight],
    ]);
    atLeast(lateWeight * (t - b), [
      [worst, 1],
      [x, -lateWeight],
    ]);
    const needs = links.map(({ j, lag }) => ({
      j,
      k: machines[j].k,
      start: d1 - machines[j].t - lag,
    }));
    if (needs.some(({ k, start }) => start <= k)) continue;
    const choices = [];
    for (const { j, k, start } of needs.filter(({ j, start }) => start <= last[j])) {
      const choice = colLower.push(0) - 1;
      colUpper.push(1);
      atLeast(k, [
        [j, 1],
        [choice, k - start],
      ]);
      choices.push([choice, 1]);
    }
    atLeast(1, choices);
  }

  const size = { numCols: colLower.length, numRows: rowLower.length };
  return {
    ...size,
    colCost: colLower.map((_, column) => Number(column === worst)),
    colLower,
    colUpper,
    integrality: colLower.map((_, column) => Number(column > worst)),
    rowLower,
    rowUpper: rowLower.map(() => Infinity),
    matrix: { format: "csr", ...size, starts, indices, values },
  };
}

const MOST_SECONDS = 30;

/** Times one solve, to proof or to the time limit. Loading and building the program are not counted. */
export function timeHighs(highs, machines, optimum) {
  return highs.withModel(mixedIntegerProgram(machines), (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: MOST_SECONDS });
    const began = performance.now();
    model.run();
    const elapsed = performance.now() - began;
    if (model.getModelStatus() === highs.constants.modelStatus.timeLimit)
      return { elapsed, gaveUp: true };
    const found = model.getObjectiveValue();
    if (!(Math.abs(found - optimum) < 1e-4))
      throw new Error(`HiGHS found ${found}, not ${optimum}.`);
    return { elapsed, gaveUp: false };
  });
}
