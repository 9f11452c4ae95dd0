import fc from "fast-check";
import { EditRefused, type EditRequest } from "../../src/edit/request";
import type { Cell } from "../../src/cells/grid";
import { nameKey } from "../../src/cells/spelling";
import type { Request } from "../../src/read/table/table";
import { faultsOf, meet, requestOf, setsRead, tableOf } from "./support";

const PLAIN = ["Oven", "Press", "Mill 2", "Kiln", "Säge", "炉", "Lathe", "Dryer"];
const AWKWARD = [
  ...["=A1", "1-3", "007", "<b>", "a;b", "a", "b", "Oven+15", "Oven-2", "Oven FS", "1,2", "a, b"],
  ...[
    "2",
    "3",
    "1.5",
    "2FS+1",
    "{a}",
    "[b]",
    "'q",
    "x",
    "none",
    "-",
    "TRUE",
    "a\nb",
    "3-Mar",
    "2026-03-04",
  ],
];
const name = fc.oneof(fc.constantFrom(...PLAIN), fc.constantFrom(...AWKWARD));
const index = fc.nat(1000);

const sheets = fc.record({
  names: fc.uniqueArray(name, { minLength: 2, maxLength: 7, selector: nameKey }),
  isNamed: fc.constantFrom(true, true, true, false),
  ids: fc.constantFrom("none", "none", "numbers", "text"),
  hasTruck: fc.boolean(),
  hasTitle: fc.boolean(),
  hasWaitsFor: fc.boolean(),
  range: fc.constantFrom("none", "list", "list with lags", "matrix"),
  times: fc.constantFrom("number", "hours", "clock"),
  separator: fc.constantFrom("; ", ";", ", ", ",", "\n"),
  pieces: fc.array(
    fc.record({
      row: index,
      feeder: index,
      form: fc.constantFrom("name", "number", "range", "lag", "fs", "typo"),
    }),
    { maxLength: 12 },
  ),
  pairs: fc.array(fc.tuple(index, index), { maxLength: 8 }),
});
type Sheet = typeof sheets extends fc.Arbitrary<infer Value> ? Value : never;

/** The pieces need not mean what they seem to among awkward names: the reader's view is the start. */
function build(sheet: Sheet): Request {
  const { names, ids, times } = sheet;
  const count = names.length;
  const number = (row: number): string => String(ids === "numbers" ? 10 * (row + 1) : row + 1);
  const id = (row: number): Cell => (ids === "text" ? `T-${row}` : Number(number(row)));
  const label = (row: number): Cell => (sheet.isNamed ? names[row] : id(row));
  const unit = times === "number" ? "" : " min";
  const waits = (row: number): string =>
    sheet.pieces
      .filter((piece) => piece.row % count === row)
      .map(({ feeder: any, form }) => {
        const feeder = any % count;
        return {
          name: label(feeder),
          number: id(feeder),
          range: `${number(0)}-${number(feeder)}`,
          lag: `${label(feeder)}+30${unit}`,
          fs: `${id(feeder)}FS-15${unit}`,
          typo: "Zzz",
        }[form];
      })
      .join(sheet.separator);
  const line = (...cells: [Cell, Cell, Cell, Cell, Cell]): Cell[] => {
    const has = [sheet.isNamed, ids !== "none", true, true, sheet.hasWaitsFor];
    return cells.filter((_, at) => has[at]);
  };
  const start = times === "clock" ? "6:30" : 1;
  const table = [
    line(
      "Machine",
      "ID",
      times === "hours" ? "Duration (h)" : "Duration",
      "Window start",
      "Waits for",
    ),
    ...names.map((text, row) =>
      line(text, id(row), times === "clock" ? "1:00" : 2.5 + row, start, waits(row)),
    ),
  ];
  if (sheet.hasTruck && sheet.isNamed) table.push(line("Truck", id(count), null, null, null));
  if (sheet.hasTitle) table.splice(0, 1, ["Night shift"], table[0], []);

  const pairs = sheet.pairs.map(([row, feeder]) => [row % count, feeder % count]);
  const edge = names.map((_, row) => row).slice(pairs.length % 2);
  const links = {
    none: undefined,
    list: [["From", "To"], ...pairs.map(([row, feeder]) => [label(feeder), label(row)])],
    "list with lags": [
      ["To", times === "number" ? "Lag" : "Lag (min)", "From", "Why"],
      ...pairs.map(([row, feeder], at) => [
        label(row),
        at * 15,
        id(feeder),
        at % 2 ? `note ${at}` : "",
      ]),
    ],
    matrix: [
      [null, ...edge.map(label)],
      ...edge.map((row) => [
        label(row),
        ...edge.map((feeder) => (pairs.some(([i, j]) => i === row && j === feeder) ? "x" : null)),
      ]),
    ],
  }[sheet.range];
  return requestOf(table, links, { time: times === "clock" ? "clock" : "number" });
}

const steps = fc.record({
  kind: fc.constantFrom(
    ...(["link", "link", "unlink", "unlink", "itself", "previous", "all", "none", "copy"] as const),
    ...(["rename", "remove"] as const),
  ),
  row: index,
  other: index,
  isEvery: fc.boolean(),
  lag: fc.constantFrom(0, 0, 15, -2, 0.5, 90),
  name,
});
type Step = typeof steps extends fc.Arbitrary<infer Value> ? Value : never;

/** A change, and the sets that it asks for, worked out here without the code under test. */
function changeOf(
  step: Step,
  request: Request,
): { change: EditRequest; sets: [number, number][][] } | undefined {
  const { names, scale } = tableOf(request);
  const sets = setsRead(request).map((set) => new Map(set));
  const machines = names.flatMap((_, row) => (hasDuration(request, row) ? [row] : []));
  if (machines.length < 2) return undefined;
  const { kind } = step;
  const row = step.row % names.length;
  const targets = step.isEvery ? names.map((_, at) => at) : [row];
  const scope = step.isEvery ? "every" : row;
  const add = (to: number, feeders: number[]): void =>
    feeders.forEach((feeder) => sets[to].set(feeder, sets[to].get(feeder) ?? 0));
  let change: EditRequest;
  if (kind === "link") {
    const lag = step.lag * (scale.kind === "clock" ? 60 : 1);
    change = { kind, row, feeder: machines[step.other % machines.length], lag };
    sets[row].set(change.feeder, lag);
  } else if (kind === "unlink") {
    change = { kind, row, feeder: [...sets[row].keys()][step.other % sets[row].size] ?? 0 };
    sets[row].delete(change.feeder);
  } else if (kind === "copy") {
    change = { kind, row: scope, from: step.other % names.length };
    const copied = sets[change.from];
    for (const to of targets) sets[to] = copied;
  } else if (kind === "rename") change = { kind, row, name: step.name };
  else if (kind === "remove") {
    change = { kind, row };
    sets.splice(row, 1);
    sets.forEach((set, at) => {
      const kept = [...set].filter(([feeder]) => feeder !== row);
      sets[at] = new Map(kept.map(([feeder, lag]) => [feeder > row ? feeder - 1 : feeder, lag]));
    });
  } else {
    change = { kind, row: scope };
    for (const to of targets) {
      if (kind === "none") sets[to].clear();
      if (kind === "all") add(to, machines);
      if (kind === "itself")
        add(
          to,
          machines.filter((at) => at === to),
        );
      if (kind === "previous") add(to, machines.filter((at) => at < to).slice(-1));
    }
  }
  return { change, sets: sets.map((set) => [...set].sort(([a], [b]) => a - b)) };
}

function hasDuration(request: Request, row: number): boolean {
  const { gridRow, columnOf } = tableOf(request).layout;
  return Boolean(request.table.cells[gridRow[row]][columnOf.duration!]);
}

const occurrences = (cells: unknown, text: RegExp): number =>
  JSON.stringify(cells ?? "").match(text)?.length ?? 0;

test("whatever the layout and the names, the edited cells read back as the sets asked for", async () => {
  const tally = { met: 0, unspellable: 0 };
  const check = async (sheet: Sheet, plan: Step[]): Promise<void> => {
    let request = build(sheet);
    fc.pre(faultsOf(request).every((fault) => fault.includes('"Zzz"')));
    for (const step of plan) {
      const next = changeOf(step, request);
      if (!next) return;
      const { change, sets } = next;
      const met = await meet(request, change).catch((error) => {
        if (!(error instanceof EditRefused)) throw error;
        const isUnspellable = /cannot be written so/.test(error.message);
        expect(isUnspellable || /already called|is the ID of/.test(error.message)).toBe(true);
        if (isUnspellable) tally.unspellable++;
      });
      if (!met) continue;
      tally.met++;
      expect(setsRead(met.request)).toEqual(sets);
      expect(faultsOf(met.request).filter((fault) => !fault.includes('"Zzz"'))).toEqual([]);
      expect(occurrences(met.request.links, /note/g)).toBe(occurrences(request.links, /note/g));
      if (change.kind === "rename")
        expect(tableOf(met.request).names[change.row]).toBe(change.name);
      if (change.kind !== "remove") {
        expect(occurrences(met.request.table, /Zzz/g)).toBe(occurrences(request.table, /Zzz/g));
      }
      request = met.request;
    }
  };
  const property = fc.asyncProperty(sheets, fc.array(steps, { minLength: 1, maxLength: 6 }), check);
  await fc.assert(property, { seed: 3, numRuns: 500 });
  expect(tally.met).toBeGreaterThan(1000);
  expect(tally.unspellable).toBeLessThan(tally.met / 100);
});
