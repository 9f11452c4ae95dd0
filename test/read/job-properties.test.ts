import fc from "fast-check";
import { schedule } from "../../src";
import type { Cell, Grid } from "../../src/cells/grid";
import { readJobs } from "../../src/read/jobs";
import { LANGUAGES } from "../../src/read/jobs/languages";
import { listOf } from "../../src/read/jobs/words";
import type { Field } from "../../src/read/table/fields";
import { jobs, requestOf, type JobExtras } from "./job-support";
import { grid } from "./support";

const SEED = 1992;

const count = (min: number, max: number) => fc.integer({ min, max });
/** Times are minutes. */
const step = fc.record({
  machine: count(0, 2),
  setup: count(0, 9),
  perPiece: fc.constantFrom(1, 2, 3, 5, 12),
});
const order = fc.record({
  quantity: count(1, 6),
  due: count(10, 90),
  steps: fc.array(step, { minLength: 1, maxLength: 3 }),
});
const shop = fc.record({
  orders: fc.array(order, { minLength: 2, maxLength: 3 }),
  type: count(0, 3),
  lag: count(-5, 5),
});

type Shop = typeof shop extends fc.Arbitrary<infer Value> ? Value : never;
type Pick = <Value>(values: readonly Value[]) => Value;

/** One way to write a shop. Picking the first of everything gives the plain English table. */
function spell({ orders, type, lag }: Shop, pick: Pick): { table: Grid; extras: JobExtras } {
  const language = pick(LANGUAGES);
  const style = pick<(text: string) => string>([
    (text) => text,
    (text) => text.toUpperCase().replace(/ /g, "_"),
    (text) => ` ${text.toLowerCase()} `,
  ]);
  const header = (field: Field): string =>
    style(listOf(language.headers[field] ?? LANGUAGES[0].headers[field])[0]);
  const work = pick<[string, (minutes: number) => Cell]>([
    [`${header("timePerPiece")} (min)`, (minutes) => minutes],
    [header("timePerPiece"), (minutes) => `${minutes * 60} s`],
    ["Run (min/100 pcs)", (minutes) => minutes * 100],
    ["Pieces per hour", (minutes) => 60 / minutes],
    [header("rate"), (minutes) => `${60 / minutes}/h`],
  ]);
  const types = (["FS", "SS", "FF", "SF"] as const).map(
    (name) => listOf(language.linkTypes[name]).find((code) => code.length === 2) ?? name,
  );
  const link = `${pick(["W0 step 10", "W0/10", "w0 10"])} ${types[type]}${lag < 0 ? "" : "+"}${pick([`${lag}`, `${lag * 60} s`])}`;
  const isRouted = pick([false, true]);
  const isDueOnce = pick([false, true]);
  const shuffled = (rows: Cell[][]): Cell[][] => {
    const left = rows[0].map((_, column) => column);
    const columns = rows[0].map(() => left.splice(left.indexOf(pick(left)), 1)[0]);
    return [
      ...pick([[], [["Week 10"], []]]),
      ...rows.map((row) => columns.map((column) => row[column])),
    ];
  };
  const ofOrder = [
    header("order"),
    header("quantity"),
    `${header("windowEnd")} (min)`,
    `${header("startsAfter")} (min)`,
  ];
  const ofStep = [header("step"), header("runsOn"), `${header("setup")} (min)`, work[0]];
  const rows = orders.flatMap(({ quantity, due, steps }, at) =>
    steps.map(({ machine, setup, perPiece }, index) => ({
      index,
      product: `P${at}`,
      order: [
        `W${at}`,
        quantity,
        index > 0 && isDueOnce ? "" : due,
        at === 1 && index === 0 ? link : "",
      ],
      step: [
        pick([10 * index + 10, `00${index + 1}0`]),
        `Saw ${machine}`,
        setup,
        work[1](perPiece),
      ],
    })),
  );
  if (!isRouted)
    return {
      table: shuffled([[...ofOrder, ...ofStep], ...rows.map((row) => [...row.order, ...row.step])]),
      extras: {},
    };
  const firsts = rows.filter(({ index }) => index === 0);
  return {
    table: shuffled([
      [...ofOrder, header("product")],
      ...firsts.map((row) => [...row.order, row.product]),
    ]),
    extras: {
      routings: shuffled([
        [...ofStep, header("product")],
        ...rows.map((row) => [...row.step, row.product]),
      ]),
    },
  };
}

const spellings = fc
  .tuple(shop, fc.infiniteStream(fc.noBias(fc.nat())))
  .map(([one, picks]) => [
    spell(one, (values) => values[0]),
    spell(one, (values) => values[picks.next().value % values.length]),
  ]);

test("respelling a job table keeps its problem", () => {
  const rounded = (value: unknown): unknown =>
    JSON.parse(JSON.stringify(value, (_, one) => (typeof one === "number" ? one.toFixed(9) : one)));
  fc.assert(
    fc.property(spellings, (both) => {
      const [plain, other] = both.map(({ table, extras }) => rounded(jobs(table, extras).problem));
      expect(other).toEqual(plain);
    }),
    { seed: SEED, numRuns: 100 },
  );
});

test("respelling a job table keeps its plan", async () => {
  await fc.assert(
    fc.asyncProperty(spellings, async (both) => {
      const plans = [];
      for (const { table, extras } of both) {
        const { status, operations } = await schedule(table, {
          routings: extras.routings,
          effort: 0.02,
        });
        expect(status).toMatch(/optimal|feasible/);
        plans.push(operations.map(({ start, assignedTo }) => [start!.toFixed(6), assignedTo]));
      }
      expect(plans[1]).toEqual(plans[0]);
    }),
    { seed: SEED, numRuns: 3 },
  );
});

const PIECES = [
  ...'0123456789 ;,.+-/:()[]%=?#x\n"',
  "Saw",
  "Cut",
  "A",
  " or ",
  "FS",
  "SS",
  "EA",
  "P1D",
  "h",
  "min",
  "pc",
  " per ",
  "Mon",
  "Fri",
  "1e308",
  "∞",
  "天",
  "step",
  "__proto__",
];
const text = fc.oneof(
  { weight: 8, arbitrary: fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 8 }) },
  fc.string({ unit: "binary" }),
  fc
    .tuple(
      fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1, maxLength: 3 }),
      count(50, 3000),
    )
    .map(([unit, times]) => unit.repeat(times)),
);

test.each([
  "Runs on",
  "Starts after",
  "Rate",
  "Time per piece",
  "Quantity",
  "Step",
  "Max wait",
  "Days",
  "a header",
])("any text in %s gives a problem or a located fault", (column) => {
  const outcomes = new Set<boolean>();
  fc.assert(
    fc.property(text, (cell) => {
      const table = grid(
        "Order|Step|Task|Runs on|Setup (min)|Quantity|Rate|Time per piece|Starts after|Max wait|Note",
        "A|1|Cut|Saw|5|2|4/h",
        "A|2|Bend|Saw|5|2",
      );
      const shifts = grid("Days|From|To", "Mon-Fri|08:00|17:00");
      if (column === "Days") shifts[1][0] = cell;
      else if (column === "a header") table[0][5] = cell.length % 2 ? cell : `Qty (${cell})`;
      else table[2][table[0].indexOf(column)] = cell;
      const reading = readJobs(requestOf(table, { shifts, now: "2026-03-04 08:00" }));
      outcomes.add(reading.ok);
      const unlocated = reading.ok
        ? []
        : reading.faults.filter(
            ({ message, cells, count }) => !count && !message.startsWith(`${cells[0]}: `),
          );
      const lengths = reading.ok
        ? [...reading.problem.duration, ...reading.problem.precedences.lag]
        : [];
      expect([unlocated, lengths.filter((length) => !Number.isFinite(length))]).toEqual([[], []]);
    }),
    { seed: SEED, numRuns: 120 },
  );
  expect(outcomes.size).toBe(2);
});
