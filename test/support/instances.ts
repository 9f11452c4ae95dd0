import fc from "fast-check";

/** Penalty cells, and the same functions written out for the independent checks. */
export const CURVES = {
  linear: (x) => x,
  quadratic: (x) => x * x,
  "EXP(x/10)-1": (x) => Math.exp(x / 10) - 1,
  "MAX(0,x-2)": (x) => Math.max(0, x - 2),
  "MIN(x,3)": (x) => Math.min(x, 3),
  "SQRT(x)": Math.sqrt,
};

const between = (min, max) => fc.integer({ min, max });
const blankOr = (value, oneIn = 3) => fc.option(value, { freq: oneIn });

/**
 * Small tables in whole numbers, in the paper's symbols, with null for a blank. Small ranges make
 * ties and exact fits common. `tight` makes most tables impossible.
 */
export function instances({ curved = false, tight = false, most = 6 } = {}) {
  const curve = fc.constantFrom(...(curved ? Object.keys(CURVES) : ["linear"]));
  const weight = fc.constantFrom(1, 1, 1, 2, 3, 0.5, 0);
  const links = (count) =>
    fc.uniqueArray(
      fc.record({ j: between(0, count - 1), lag: fc.constantFrom(0, 0, 0, 1, 3, -1) }),
      {
        selector: (link) => link.j,
        maxLength: count,
        size: "max",
      },
    );
  const waiting = (count) => ({
    links: links(count),
    d1: blankOr(between(4, 20), 5),
    d2: blankOr(tight ? between(2, 22) : between(14, 30)),
  });
  const machine = (count) =>
    fc.record({
      t: between(0, 8),
      k: blankOr(between(-3, 6)),
      K: blankOr(tight ? between(0, 12) : between(6, 20)),
      a: blankOr(between(0, 10), 6),
      b: blankOr(between(2, 16), 6),
      earlyWeight: weight,
      lateWeight: weight,
      early: curve,
      late: curve,
      ...waiting(count),
    });
  return between(1, most)
    .chain((count) =>
      fc.tuple(
        fc.array(machine(count), { minLength: count, maxLength: count }),
        fc.array(fc.record({ t: fc.constant(null), ...waiting(count) }), { maxLength: 3 }),
      ),
    )
    .map((parts): any[] =>
      parts.flat().map((row) => ({ ...row, d1: row.links.length ? row.d1 : null })),
    );
}

export const HEADER = [
  "Machine",
  "Duration",
  "Earliest start",
  "Latest start",
  "Window start",
  "Window end",
  "Waits for",
  "Next earliest",
  "Next latest",
  "Early weight",
  "Late weight",
  "Early penalty",
  "Late penalty",
  "Fixed start",
  "Actual start",
];

/** The instance as a planner's table, with each time and each length passed through a function. */
export function tableOf(rows, time = (value) => value, span = (value) => value) {
  const at = (value) => (value == null ? null : time(value));
  const link = ({ j, lag }) => `M${j + 1}${lag === 0 ? "" : `FS${lag > 0 ? "+" : ""}${span(lag)}`}`;
  return [
    HEADER,
    ...rows.map((row, index) => [
      `M${index + 1}`,
      row.t === null ? null : span(row.t),
      ...[row.k, row.K, row.a, row.b].map(at),
      row.links.map(link).join("; "),
      at(row.d1),
      at(row.d2),
      row.earlyWeight,
      row.lateWeight,
      row.early,
      row.late,
      at(row.fixed),
      at(row.actual),
    ]),
  ];
}

/** A copy of a table with fixes such as `{ cell: "D4", value }` written in. */
export function withFixes(table, fixes) {
  const copy = table.map((row) => [...row]);
  for (const { cell, value } of fixes)
    copy[Number(cell.slice(1)) - 1][cell.charCodeAt(0) - 65] = value;
  return copy;
}

/** Checks a property on seeded cases. Cases that it skips with `fc.pre` do not count. */
export function forAll(arbitraries, check, numRuns = 300) {
  return fc.assert((fc.asyncProperty as any)(...arbitraries, check), { seed: 1992, numRuns });
}
