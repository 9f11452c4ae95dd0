import fc from "fast-check";
import { afterEdits } from "../../src/edit/edit";
import { readActuals } from "../../src/hosts/files/xlsx/read-actuals";
import { writeWorkbook } from "../../src/hosts/files/xlsx/write-workbook";
import { readEither } from "../../src/read/jobs";
import type { Request } from "../../src/read/table/table";
import { previewActuals } from "../../src/share/actuals/bring-in";
import { entriesOn, type Entry } from "../../src/share/actuals/entries";
import { at, cellOn, cellsOf, jobRequest, ORDERS } from "./support/floor";
import { shownIn } from "./support/looks";
import { exampleRequest, publish, review } from "./support/tables";

type Typing = [resource: string, order: string, header: "start" | "finish", value: unknown];

/** Publishes a job table, types on its dispatch lists, and reads them. */
async function typed(request: Request, typings: Typing[], earlier: Entry[] = []): Promise<Entry[]> {
  const cells = cellsOf((await publish(request, earlier))[1]);
  for (const [resource, order, header, value] of typings) {
    const [row, column] = cellOn(cells, resource, order, `Actual ${header}`);
    cells[row][column] = value;
  }
  return entriesOn("Dispatch", cells);
}

function bringIn(request: Request, entries: Entry[]) {
  const preview = previewActuals(request, readEither(request).table!, entries);
  const formats = request.table.formats ?? request.table.cells.map(() => []);
  const after = afterEdits({ ...request, table: { ...request.table, formats } }, preview.edits);
  const options = { ...request.options, ...(preview.now && { now: preview.now }) };
  return { ...preview, after: { ...after, options } };
}

test("actuals go to their operations wherever the table's rows have moved, and Now keeps up", async () => {
  const entries = await typed(jobRequest(), [
    ["Saw", "B", "start", 6.25 / 24],
    ["Saw", "B", "finish", "2026-03-04 08:20"],
    ["Mill 1", "B", "start", "8:30"],
  ]);
  const [header, ...rows] = ORDERS;
  const moved = jobRequest([header, ["C", 10, "Cut", "Saw", "1 h"], ...rows.reverse()]);
  const { changes, leftOut, now, after } = bringIn(moved, entries);
  expect([leftOut, now]).toEqual([[], "2026-03-04 08:30"]);
  expect(changes).toEqual([
    "B Mill: Actual start 2026-03-04 08:30 (the day nearest to the plan) on Mill 1",
    "B Cut: Actual start 2026-03-04 06:15 (the day nearest to the plan)",
    "B Cut: Actual finish 2026-03-04 08:20",
  ]);
  expect(after.table.cells.slice(0, 4).map((row) => row.slice(8))).toEqual([
    ["Actual start", "Actual finish", "Fixed on"],
    [undefined, undefined, undefined],
    [expect.closeTo(at(8, 30), 9), undefined, "Mill 1"],
    [expect.closeTo(at(6, 15), 9), expect.closeTo(at(8, 20), 9), undefined],
  ]);
  expect((await review(after)).notes.filter(({ isWarning }) => isWarning)).toEqual([]);
  expect(bringIn(after, entries)).toMatchObject({ edits: [], changes: [], leftOut: [] });
});

test("work that has only been reported as finished is published with no Actual start", async () => {
  const { after } = bringIn(
    jobRequest(),
    await typed(jobRequest(), [["Saw", "B", "finish", at(8)]]),
  );
  const shown = shownIn((await publish(after))[1]);
  const [row, column] = cellOn(shown, "Saw", "B", "Actual start");
  expect(shown[row].slice(column, column + 2)).toEqual(["", "4 Mar 08:00"]);
});

test("what cannot be used is left out, with its cell and the cause", async () => {
  const entries = await typed(jobRequest(), [
    ["Saw", "B", "start", 930],
    ["Saw", "A", "start", at(9)],
    ["Saw", "A", "finish", at(8)],
    ["Press", "A", "start", at(10)],
    ["Fitter", "A", "start", at(10, 5)],
    ["Press", "A", "finish", "done"],
    ["Fitter", "A", "finish", "-"],
    ["Mill 1", "B", "start", at(9)],
  ]);
  const { changes, leftOut } = bringIn(jobRequest(ORDERS.slice(0, 4)), entries);
  expect(changes).toEqual(["A Cut: Actual start 2026-03-04 09:00"]);
  expect(leftOut.map((line) => line.replace(/Dispatch![IJ]\d+/g, "CELL")).sort()).toEqual([
    "CELL, A Cut: It would finish before it starts.",
    'CELL, A Press: "done" is not a date and time, or a time such as 06:30.',
    "CELL, A Press: CELL gives another Actual start.",
    "CELL, A Press: CELL gives another Actual start.",
    "CELL, B Cut: 930 is not a date and time, or a time such as 06:30.",
    "CELL, B Mill: It is no longer in the table, or has been renamed.",
  ]);
});

test("publishing again keeps every entry, also one whose operation has gone and come back", async () => {
  const entries = await typed(jobRequest(), [
    ["Saw", "A", "start", 8.5 / 24],
    ["Saw", "A", "finish", "soon"],
    ["Mill 1", "B", "start", at(9)],
  ]);
  const without = jobRequest(ORDERS.slice(0, 4), {
    options: { kind: "jobs", effort: 0.01, now: "2026-03-09 06:00" },
  });
  const shown = shownIn((await publish(without, entries))[1]);
  expect(shown.at(-2)![0]).toBe("Typed on an earlier plan, and not yet in the table");
  expect(shown.at(-1)).toEqual(expect.arrayContaining(["B Mill", "4 Mar 09:00"]));

  const { changes, leftOut } = bringIn(jobRequest(), await typed(without, [], entries));
  expect(changes).toEqual([
    "A Cut: Actual start 2026-03-04 08:30",
    "B Mill: Actual start 2026-03-04 09:00 on Mill 1",
  ]);
  expect(leftOut).toEqual([expect.stringContaining('"soon"')]);
});

test("an actual that was published is no news, so it cannot undo the planner's correction", async () => {
  const { after } = bringIn(
    jobRequest(),
    await typed(jobRequest(), [["Saw", "B", "start", at(6)]]),
  );
  const cells = cellsOf((await publish(after))[1]);
  const [row, column] = cellOn(cells, "Saw", "B", "Actual start");
  expect([cells[row][column], entriesOn("Dispatch", cells)]).toEqual([at(6), []]);
  cells[row][column] = at(5, 50);
  expect(bringIn(after, entriesOn("Dispatch", cells)).changes).toEqual([
    "B Cut: Actual start 2026-03-04 05:50, in place of 2026-03-04 06:00",
  ]);
});

test("a machine plan takes an Actual start, and the small hours belong to its night", async () => {
  const request = exampleRequest("night-shift");
  const cells = cellsOf((await publish(request))[0]);
  const column = cells.find(([name]) => name === "Machine")!.indexOf("Actual start");
  cells.find(([name]) => name === "Furnace 1")![column] = 5 / 1440;
  const { changes, after } = bringIn(request, entriesOn("Plan", cells));
  expect(changes).toEqual(["Furnace 1: Actual start 00:05"]);
  expect((await review(after)).schedule!.rows[0].start).toBeCloseTo(1 + 5 / 1440, 9);
});

test("whatever is typed reads back from the file, however staff sort the rows and insert columns", async () => {
  const name = fc.oneof(
    fc.constantFrom("=A1", "007", "1-3", "<b>&", "_x0041_", "'x", "\ufffe", "#1"),
    fc.stringMatching(/^[a-zé炉]{2,6}$/),
  );
  const trial = fc.record({
    names: fc.uniqueArray(name, { minLength: 1, maxLength: 6 }),
    minutes: fc.array(fc.option(fc.nat(2_000)), { minLength: 6, maxLength: 6 }),
    isReversed: fc.boolean(),
    inserted: fc.nat(8),
  });
  const readsBack = fc.asyncProperty(trial, async ({ names, minutes, isReversed, inserted }) => {
    const rows = names.map((name, row) => [`Cut ${name}`, "Saw", `${row + 1} h`]);
    const request = jobRequest([["Operation", "Runs on", "Duration"], ...rows], {
      options: { kind: "jobs", effort: 0.01, now: "2026-03-04 06:00", goal: "minmax" },
    });
    const sheets = await publish(request);
    const cells = cellsOf(sheets[1]);
    const [head, body] = [cells.slice(0, 5), cells.slice(5)];
    const times = names.map((_, row) => minutes[row] && at(0, minutes[row]));
    for (const row of body)
      row[head[3].indexOf("Actual start")] =
        times[rows.findIndex(([name]) => name === row[0])] || null;
    const moved = [...head, ...(isReversed ? body.reverse() : body)].map((row) =>
      row.toSpliced(inserted, 0, null),
    );
    const bytes = await writeWorkbook(sheets.with(1, { name: "Dispatch", rows: moved }));
    const { after } = bringIn(
      request,
      (await readActuals("plan.xlsx", Buffer.from(bytes))).entries,
    );
    expect(after.table.cells.slice(1).map((row) => row[3])).toEqual(
      times.map((time) => (time ? expect.closeTo(time, 8) : undefined)),
    );
  });
  await fc.assert(readsBack, { seed: 1, numRuns: 25 });
});
