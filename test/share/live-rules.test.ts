import fc from "fast-check";
import { readRequest } from "../../src/read/read-request";
import type { CalendarScale } from "../../src/read/time/time-scale";
import type { Request } from "../../src/read/table/table";
import { liveInputsOf, readLiveTable } from "../../src/share/live/inputs";
import { liveWorkbook } from "../../src/share/live/workbook";
import { liveCalculator } from "../../src/share/live/workings";
import { isFormula } from "../../src/share/sheet/sheet";
import {
  expectSolversPlan,
  requestFor,
  shownOn,
  storedValues,
  typedIn,
  withTyped,
} from "./support/live-tables";
import { exampleRequest, sheetNamed } from "./support/tables";

const hhmm = (hours: number, minutes = 0): number => (hours * 60 + minutes) / 1440;

describe("the formulas give the solver's plan", () => {
  const csv = (text: string): any[][] =>
    text
      .split("\n")
      .map((line) =>
        line.split(",").map((cell) => (/^\d+(E\+\d+)?$/.test(cell) ? Number(cell) : cell)),
      );
  const tables: [string, string, string?][] = [
    [
      "now is after midnight",
      "Duration,Earliest start,Window end,Actual start\n1:30,16:00,18:30,16:30\n0:30,21:00,23:45,",
      "0:20",
    ],
    [
      "an actual is after midnight",
      "Duration,Earliest start,Window end,Actual start\n1:30,16:00,18:30,\n0:30,21:00,23:45,0:10",
    ],
    [
      "windows are after midnight",
      "Duration,Window start,Window end\n0:30,22:00,23:30\n1:00,0:30,2:00",
      "22:45",
    ],
    ["a Due is after midnight", "Duration,Earliest start,Due\n2:00,21:00,23:30\n1:30,22:00,1:00"],
    ["now is before a table in the small hours", "Duration,Latest start\n1:00,1:30", "22:15"],
    [
      "an actual is one minute late",
      "Name,Duration,Due,Waits for,Ready by,Actual start\nA,50 min,06:30,,,05:31\nB,30 min,09:00,,,\nC,,,A; B,06:20,",
      "05:35",
    ],
    ["one limit is far off", "Duration,Window start,Window end\n9,0,2\n3,1E+15,"],
  ];
  test.each(tables.map(([what, text, now]) => ({ what, text, now })))(
    "where $what",
    async ({ text, now }) => {
      const request = { table: { cells: csv(text) }, options: { now } };
      const { sheets } = liveWorkbook(request, "Line");
      const typed = typedIn(sheets, text.includes(":") ? "clock" : "number");
      const times = typed.Machines.flat().filter(
        (cell) => text.includes(":") && typeof cell === "number",
      );
      // As staff would type them, so it is the formulas that find the night.
      expect(times.filter((time) => Number(time) > 1 && Number(time) < 2)).toEqual([]);
      expect(await expectSolversPlan(typed, shownOn(storedValues(sheets[0])), request)).toBe(
        "optimal",
      );
    },
  );
});

/** The status once a cell of a table's live workbook is typed over. */
function statusAfter(request: Request, row: number, column: number, value: number): unknown {
  const inputs = liveInputsOf(readLiveTable(request), "as typed");
  const typed = typedIn(liveWorkbook(request, "Line").sheets, inputs.scale.kind);
  typed.Machines[row][column] = value;
  return liveCalculator(withTyped(inputs, typed))("status")[0];
}

describe("a length typed as a time, in a table of hours", () => {
  const hours = (length: number, opens: unknown, closes: unknown): Request => ({
    table: {
      cells: [
        ["Duration (h)", "Earliest start", "Window end"],
        [length, opens, closes],
      ] as any,
    },
  });

  test.each([
    [hhmm(1, 30), 30],
    [hhmm(6), 300],
  ])("is planned at its length beside clock times", (typed, late) => {
    expect(statusAfter(hours(1, "06:00", "07:00"), 1, 1, typed)).toMatch(
      new RegExp(`^Optimal plan. Worst penalty (${late} min|${late / 60} h)`),
    );
  });

  test("is refused where lengths run to days, or times are plain numbers", () => {
    const long = hours(30, "2026-03-04 06:00", "2026-03-06 07:00");
    expect(statusAfter(long, 1, 1, hhmm(6))).toContain("Duration must be a number of minutes");
    expect(statusAfter(hours(1, 6, 7), 1, 1, hhmm(1, 30))).toContain("hours rather than a time");
    expect(statusAfter(hours(1, 6, 7), 1, 1, 0.5)).toMatch(/^Optimal plan/);
  });
});

test("an Actual start that is still to come is no fact, and the status warns of it", () => {
  const cells = [
    ["Duration", "Earliest start"],
    [1, 0],
  ];
  expect(statusAfter({ table: { cells }, options: { now: 3 } }, 1, 11, 5)).toContain(
    "Warning: The Actual start of row 2 (1) is later than now",
  );
});

test("the status names the sheets as they are called", () => {
  const names = {
    machines: "Machines 2",
    links: "Links 2",
    chart: "C",
    options: "O",
    workings: "W",
  };
  const workings = liveWorkbook(exampleRequest("paper"), "", [], names).sheets.at(-1)!;
  const formulas = workings.rows.flat().flatMap((cell) => (isFormula(cell) ? cell.formula : []));
  const said = formulas.join().match(/(Links|Machines)( 2)?(?= row| has| must)/g);
  expect(new Set(said)).toEqual(new Set(["Machines 2", "Links 2"]));
});

test("the chart has the table's warnings on top, and its names in view, and the day before is in words", () => {
  const cells = [
    ["Duration", "Window end"],
    ["2:00", "01:00"],
  ];
  const { sheets } = liveWorkbook({ table: { cells } }, "Line", ["Setup is not read."]);
  const [machines, chart] = ["Machines", "Chart"].map((name) =>
    storedValues(sheetNamed(sheets, name)),
  );
  expect([machines[0].at(-1), chart[2][0]]).toEqual(
    new Array(2).fill(expect.stringMatching(/^Warning: .*Setup is not read/)),
  );
  const start = machines[1][machines[0].indexOf("Start")];
  expect([start, chart[5][1], sheetNamed(sheets, "Chart").frozen]).toEqual([
    "23:00 -1d",
    "23:00 -1d",
    { rows: 5, columns: 1 },
  ]);
});

test.each([
  ["cannot solve a job table", { kind: "jobs" }],
  ["cannot keep the option every", { every: 20 }],
])("a live workbook says that it %s", (message, options) => {
  const cells = [
    ["Name", "Duration"],
    ["Saw", 2],
  ];
  expect(() => liveWorkbook({ table: { cells }, options }, "Line")).toThrow(message);
});

test("the formulas start the day where the reader does, wherever the times lie", () => {
  const time = fc.integer({ min: 0, max: 47 }).map((half) => half / 48);
  const rare = fc.oneof({ weight: 3, arbitrary: fc.constant(null) }, time);
  const row = fc.array(rare, { minLength: 8, maxLength: 8 });
  const seed = {
    table: {
      cells: [
        ["Machine", "Duration", "Window start", "Waits for"],
        ["A", "1:00", "06:00", "B"],
        ["B", "2:00", "06:00", "A"],
      ],
    },
  };
  const inputs = liveInputsOf(readLiveTable(seed), "as typed");
  const blank = typedIn(liveWorkbook(seed, "Line").sheets, "clock");
  blank.Options.find(([name]) => name === "unit")![1] = null;
  let nights = 0;
  for (const [first, second, now] of fc.sample(
    fc.noBias(fc.tuple(row, row, fc.option(time, { freq: 2 }))),
    { seed: 1, numRuns: 250 },
  )) {
    const typed = structuredClone(blank);
    [first, second].forEach((times, at) =>
      typed.Machines[at + 1].splice(2, 10, ...times.slice(0, 6), 1, 1, ...times.slice(6)),
    );
    typed.Options.find(([name]) => name === "now")![1] = now;
    const { table } = readRequest(requestFor(typed));
    const wanted = (table!.scale as CalendarScale).dayStarts ?? 0;
    const [found] = liveCalculator(withTyped(inputs, typed))("dayStarts");
    const times = [first, second, [now]]
      .map((own) => own.map((time) => time && time * 24).join())
      .join(" | ");
    expect([times, found]).toEqual([times, wanted]);
    if (wanted > 0) nights++;
  }
  expect(nights).toBeGreaterThan(50);
});
