import fc from "fast-check";
import { solve } from "../../src";
import { curveAt } from "../../src/model/curve";
import { sortArguments } from "../../src/read/sort-arguments";
import { findRows, readTimesByRow } from "../../src/read/names/by-row";
import type { Cell, Finding } from "../../src/cells/grid";
import { NameIndex } from "../../src/read/names/name-index";
import { nameKey } from "../../src/cells/spelling";
import { readRequest } from "../../src/read/read-request";
import { faultsOf, good, grid, read } from "./support";

const SEED = 1992;

/** Times are minutes from the start of a shift. */
const machine = fc.record({
  duration: fc.integer({ min: 1, max: 120 }),
  earliest: fc.option(fc.integer({ min: 0, max: 60 })),
  start: fc.integer({ min: 0, max: 200 }),
  width: fc.integer({ min: 0, max: 150 }),
  nextEarliest: fc.option(fc.integer({ min: 100, max: 300 })),
  nextLatest: fc.option(fc.integer({ min: 300, max: 400 })),
  links: fc.uniqueArray(fc.tuple(fc.nat(3), fc.integer({ min: -9, max: 9 })), {
    minLength: 1,
    selector: ([feeder]) => feeder,
  }),
});

type Machine = typeof machine extends fc.Arbitrary<infer Value> ? Value : never;
type Pick = <Value>(...values: Value[]) => Value;

const NAMES = ["Oven 1", "Große Presse", "Печь", "TASK-001"];
const HEADERS = [
  ["Machine", "NAME", "j"],
  ["Duration (min)", "t [minutes]", "Run\u00a0time, min"],
  ["Earliest start", "k", "not before"],
  ["Window start", "a", "TargetStart"],
  ["Window end", "b", "Due"],
  ["Next earliest", "d1", "Ready from"],
  ["Next latest", "d2", "ready_by"],
  ["Waits for", "N", "Predecessors"],
];

const clock = (minutes: number): string =>
  `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
const signed = (lag: number): string => (lag < 0 ? `${lag}` : `+${lag}`);

/** Ways to write a time, and to bring a start back to minutes. Clock times run across midnight. */
const SCALES = {
  number: {
    write: (time: number, pick: Pick) => pick<Cell>(time + 2, ` ${time + 2} `, `${time + 2},0`),
    back: (start: number) => start - 2,
  },
  clock: {
    write: (time: number, pick: Pick) =>
      pick<Cell>(clock(time + 1320), clock((time + 1320) % 1440), (time + 1320) / 1440),
    back: (start: number) => start * 1440 - 1320,
  },
  date: {
    write: (time: number, pick: Pick) =>
      pick<Cell>(
        `2026-03-14 ${clock(time)}`,
        `14/03/2026 ${clock(time)}`,
        46095 + time / 1440,
        new Date(Date.UTC(2026, 2, 14, 0, time)),
      ),
    back: (start: number) => (start - 46095) * 1440,
  },
};

function respell(machines: Machine[], time: keyof typeof SCALES, pick: Pick) {
  const write = (value: number | null): Cell =>
    value === null ? pick<Cell>(null, "", "-", "none", "∞") : SCALES[time].write(value, pick);
  const name = (row: number): Cell =>
    pick<Cell>(
      NAMES[row],
      NAMES[row].toUpperCase(),
      ` ${NAMES[row].replace(" ", "\u00a0 ")}`,
      row + 1,
    );
  const links: Cell[][] = [["From", "To", "Lag (min)"]];
  const rows = machines.map((row, at) => {
    const pieces = row.links.flatMap(([feeder, lag]) => {
      if (pick(true, true, false))
        return `${name(feeder)}${pick("", "FS", " fs ")}${signed(lag)}${pick(" min", "m")}`;
      links.push([name(feeder), name(at), pick<Cell>(lag, `${lag * 60} s`)]);
      return [];
    });
    const duration = pick<Cell>(row.duration, `${row.duration} min`, clock(row.duration));
    const times = [
      row.earliest,
      row.start,
      row.start + row.width,
      row.nextEarliest,
      row.nextLatest,
    ];
    return [NAMES[at], duration, ...times.map(write), pieces.join(pick("; ", ",", "\n"))];
  });
  const shift = pick(0, 1, 3, 6);
  const table = [HEADERS.map((spellings) => pick(...spellings)), ...rows].flatMap((row) => [
    [...row.slice(shift), "remark", ...row.slice(0, shift)],
    ...pick([], [[]]),
  ]);
  return { table: [...pick([], [["Week 51"], []]), ...table], links };
}

test("any respelling of a table gives the same plan", async () => {
  const choices = fc.infiniteStream(fc.noBias(fc.nat(59)));
  const machines = fc.array(machine, { minLength: 4, maxLength: 4 });
  let solved = 0;
  await fc.assert(
    fc.asyncProperty(
      machines,
      fc.constantFrom("number", "clock", "date"),
      choices,
      async (rows, time, stream) => {
        const plain = respell(rows, "number", (first) => first);
        const expected = await solve(plain.table);
        const { table, links } = respell(
          rows,
          time,
          (...values) => values[stream.next().value % values.length],
        );
        const result = await solve(table, {
          links,
          ...(time === "clock" && { dayStarts: "12:00" }),
        });
        expect(result.status).toBe(expected.status);
        expect(
          result.machines.map(({ start, penalty }) => [SCALES[time].back(start!), penalty]),
        ).toEqual(
          expected.machines.map(({ start, penalty }) => [
            expect.closeTo(start! - 2, 6),
            expect.closeTo(penalty!, 9),
          ]),
        );
        if (result.status === "optimal") solved++;
      },
    ),
    { seed: SEED, numRuns: 300 },
  );
  expect(solved).toBeGreaterThan(200);
});

const textFrom = (...words: string[]) =>
  fc.string({ unit: fc.constantFrom(...words), maxLength: 8 });

test("the index of names agrees with nameKey in every script", () => {
  const name = fc.oneof(
    textFrom(
      ..."aA1 2\u00a0\tßSİiΣςé\u0301e\u200b\ufeff가\u1161ᄀｶﾞ²½´٢-–\0😀".split(""),
      "long name",
    ),
    fc.string({ unit: "binary", maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.array(name, { maxLength: 40, size: "max" }), (names) => {
      const index = new NameIndex(names.length);
      const keys = names.map(nameKey);
      names.forEach((text, row) => index.add(text, row));
      const first = keys.map((key) => keys.indexOf(key));
      expect(names.map((text) => index.find(`;${text};`, 1, text.length + 1))).toEqual(first);
      // A leading soft hyphen changes no key, but takes the slow way to it.
      expect(names.map((text) => index.find(`${text}\u00ad`, 0, text.length + 1))).toEqual(first);
    }),
    { seed: SEED, numRuns: 500 },
  );
});

function expectLocated(faults: Finding[]): void {
  for (const { message, cells } of faults)
    expect(message.slice(0, message.indexOf(": "))).toBe(cells[0]);
}

const junk = fc.oneof(
  fc.integer({ min: -1, max: 5 }),
  fc.double(),
  fc.constantFrom(
    "",
    "A",
    "x",
    "6:30",
    "2026-03-04",
    "1/2/26",
    "5 min",
    "x^2",
    "1-2",
    "Total",
    "From",
    "To",
    "∞",
    0.375,
    46085.5,
  ),
  fc.anything({ withDate: true, withBigInt: true, withNullPrototype: true, maxDepth: 1 }),
) as fc.Arbitrary<Cell>;
const junkGrid = fc.array(fc.array(junk, { maxLength: 5 }), { maxLength: 4 });

test("arbitrary cells give a plan or located faults", async () => {
  const others = fc.shuffledSubarray("j ID k K a b N d1 d2 ψ1 ψ2 Started Late_weight".split(" "), {
    maxLength: 4,
  });
  const statuses = new Set<string>();
  await fc.assert(
    fc.asyncProperty(
      others,
      junkGrid,
      fc.option(junkGrid, { nil: undefined, freq: 2 }),
      async (headers, rows, links) => {
        const result = await solve([["t", ...headers], [1], ...rows], { links });
        statuses.add(result.status);
        if (result.status === "invalid") expectLocated(result.problems);
        expect(result.machines.flatMap(Object.values)).not.toContain(NaN);
      },
    ),
    { seed: SEED, numRuns: 1500 },
  );
  expect([...statuses]).toEqual(expect.arrayContaining(["optimal", "invalid"]));
});

test("nothing that a caller passes makes the reader throw", async () => {
  const cells = fc.oneof(junkGrid, fc.anything()) as fc.Arbitrary<Cell[][]>;
  const options = fc.dictionary(
    fc.constantFrom(
      "goal",
      "step",
      "time",
      "unit",
      "dayStarts",
      "now",
      "timeLimit",
      "effort",
      "dueAt",
      "every",
      "columns",
      "__proto__",
    ),
    junk,
  );
  const { table } = good(grid("t|Due", "1h|9:00", "2h"));
  await fc.assert(
    fc.asyncProperty(cells, options, async (anything, named) => {
      const source = { cells: anything, formats: anything as string[][] };
      const sorted = await sortArguments([source]);
      expectLocated(faultsOf(anything));
      expectLocated(readTimesByRow(source, table).faults);
      expectLocated(findRows(table, { ...source, place: { top: 0, left: 0 } }).faults);
      const reading = readRequest({
        table: { ...source, cells: [["t"], [1]] },
        ...sorted,
        options: named,
      });
      expect(reading.ok || reading.faults.length > 0).toBe(true);
    }),
    { seed: SEED, numRuns: 1000 },
  );
});

test("arbitrary precedence text reads alike whether or not the quick way is open", () => {
  const text = textFrom(
    "A",
    "b",
    "1",
    "2",
    "15",
    "+",
    "-",
    ",",
    ";",
    " ",
    "\n",
    ".",
    "FS",
    "SS",
    "h",
    "{",
    "}",
    ":30",
  );
  fc.assert(
    fc.property(text, (cell) => {
      // A semicolon in any name sends every cell the careful way.
      const [quick, careful] = ["zzzzzz", "zzz;zz"].map((name) =>
        read([
          ["j", "t (h)", "N"],
          ["A", 1, cell],
          ["B", 1],
          [name, 1],
        ]),
      );
      expect(quick.ok).toBe(careful.ok);
      expect(quick.ok && quick.table.links).toEqual(careful.ok && careful.table.links);
      expectLocated(quick.ok ? [] : quick.faults);
    }),
    { seed: SEED, numRuns: 3000 },
  );
});

test("a penalty formula is refused at its cell, or else never falls", () => {
  const { formula } = fc.letrec<{ formula: string }>((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("x", "x", "0", "0.5", "2", "30"),
      fc
        .tuple(tie("formula"), fc.constantFrom(..."+-*/^"), tie("formula"))
        .map((parts) => `(${parts.join("")})`),
      fc
        .tuple(fc.constantFrom("EXP", "LN", "SQRT", "ABS", "-"), tie("formula"))
        .map(([name, a]) => `${name}(${a})`),
      fc
        .tuple(fc.constantFrom("MIN", "MAX"), tie("formula"), tie("formula"))
        .map(([name, a, b]) => `${name}(${a},${b})`),
    ),
  }));
  const zeroed = formula.map((text) => `${text}-${text.replace(/x/g, "0")}`);
  let curves = 0;
  fc.assert(
    fc.property(fc.oneof(formula, zeroed, textFrom(..."x2^*(),.'[-e")), (text) => {
      const reading = read([
        ["t", "a", "b", "ψ2"],
        [1, 0, 99, text],
      ]);
      if (!reading.ok) return expectLocated(reading.faults);
      const curve = reading.problem.lateCurve[0];
      if (!curve) return;
      curves++;
      const values = Array.from({ length: 400 }, (_, at) => curveAt(curve, at / 4));
      expect(
        values.filter((value, at) => at > 0 && !(value >= values[at - 1] * (1 - 1e-9) - 1e-9)),
      ).toEqual([]);
    }),
    { seed: SEED, numRuns: 2000 },
  );
  expect(curves).toBeGreaterThan(100);
});
