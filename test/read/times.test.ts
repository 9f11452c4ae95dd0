import { isTimeFormat } from "../../src/cells/cell-text";
import type { Cell } from "../../src/cells/grid";
import { timeToCell } from "../../src/read/time/time-scale";
import { expectFault, type Extras, faultsOf, good, grid, HOUR, notesOf } from "./support";

/** The cell is B2. */
const dueAt = (cell: Cell): Cell[][] => [
  ["Duration", "Due"],
  [0, cell],
];

function dueCell(cell: Cell, extras?: Extras): number {
  const { table, problem } = good(dueAt(cell), extras);
  return timeToCell(table.scale, problem.windowEnd[0]);
}

describe("numbers as text", () => {
  test.each([
    [" 12 ", 12],
    ["−3", -3],
    ["2,5", 2.5],
    ["0,123", 0.123],
    ["2.125", 2.125],
    ["1,234.5", 1234.5],
    ["1.234,5", 1234.5],
    ["1\u202f234,5", 1234.5],
    ["1'234", 1234],
    ["1,234,567", 1234567],
    ["12,34,567", 1234567],
    ["1E+99", 1e99],
    ["１２", 12],
    ["١٢", 12],
    ["१२", 12],
  ])("%j is %d", (text, value) => expect(dueCell(text)).toBe(value));

  test.each(["", " ", null, undefined, "-", "—", "none", "None", "∞", "-∞", "n/a"])(
    "%j is no limit",
    (cell) => expect(dueCell(cell)).toBe(Infinity),
  );

  test("1,250 goes by the table's other numbers, and is refused without any", () => {
    const due = (other: string, text: string): number =>
      good([
        ["t", "Due"],
        [other, text],
      ]).problem.windowEnd[0];
    expect([due("2,5", "1,250"), due("2.5", "3,250"), due("2,5", "3.250")]).toEqual([
      1.25, 3250, 3250,
    ]);
    expect(notesOf(good(grid("t|Due", "2,5|3,250")))).toMatch(/read as 3.25, going by "2,5"/);
    expectFault(faultsOf(dueAt("1,250")), "B2", /could be 1250 or 1.25/);
  });

  test.each<Cell>(["soon", "1,2,3", "6:75", "13:00 PM", true, NaN, {} as Cell, new Date(NaN)])(
    "%p is no time",
    (cell) => expectFault(faultsOf(dueAt(cell)), "B2", /is not a time/),
  );

  test.each([1e101, "1e999"])("%p is too large", (cell) =>
    expectFault(faultsOf(dueAt(cell)), "B2", /too large/),
  );
});

describe("clock times and dates", () => {
  test.each([
    ["6:30", 6.5],
    ["06:30:36", 6.51],
    ["6:30 PM", 18.5],
    ["6:30\u202fp.m.", 18.5],
    ["12:15 AM", 0.25],
    ["12pm", 12],
    ["noon", 12],
    ["6h30", 6.5],
    ["01:30 (+1)", 25.5],
    ["25:43:00", 25 + 43 / 60],
    [new Date("1899-12-30T06:30Z"), 6.5],
  ])("%p", (cell, hours) =>
    expect(good(dueAt(cell)).problem.windowEnd[0]).toBe(Math.round(hours * HOUR)),
  );

  test.each<[Cell, Extras?]>([
    ["2026-03-04 09:00"],
    ["2026-03-04T09:00:00.000Z"],
    ["2026-03-04T09:00+01:00"],
    ["2026/3/4 9:00"],
    ["2026年3月4日 9:00"],
    ["04.03.2026 09:00"],
    ["4 Mar 2026 9:00"],
    ["Wed, 4th March 2026 at 9 am"],
    ["04-Mar-26 09:00"],
    ["March 4, 2026 9:00 AM"],
    ["4/3/26 9:00", { dateOrder: "dmy" }],
    ["Wed 3/4/2026 9:00 AM", { dateOrder: "mdy" }],
    [new Date("2026-03-04T09:00Z")],
    [46085.375],
  ])("%p", (cell, extras = {}) => {
    const { table, problem } = good(dueAt(cell), extras);
    expect([table.scale, problem.windowEnd[0]]).toEqual([
      { kind: "date", unit: "min", origin: 46085 },
      9 * HOUR,
    ]);
  });

  test("one date that can only be read one way settles the rest", () => {
    const reading = good(grid("t|a|b", "0|03/04/2026|03/13/2026"));
    expect(reading.table.scale).toMatchObject({ origin: 46085 });
    expect(notesOf(reading)).toMatch(/month first, as "03\/13\/2026" must be/);
    expect(notesOf(reading)).toMatch(/00:00 at the start of that day/);
  });

  test.each([
    ["2026-03-04 08:00|03/04/2026 08:00", /dateOrder=dmy or dateOrder=mdy/],
    ["13/04/2026|04/13/2026", /read day first/],
    ["2026-03-04|2026-02-30", /no such day/],
    ["2026-03-04|2026-03-04 9", /time of day/],
    ["2026-03-04 08:00|09:00", /has no date/],
    ["2026-03-28T08:00+01:00|2026-03-30T08:00+02:00", /one zone/],
    ["8:00|90 min", /length of time among clock times/],
    ["8:00|8.5", /plain number among clock times/],
  ])("%s is refused", (cells, message) =>
    expectFault(faultsOf(grid("t|a|b", `0|${cells}`)), "C2", message),
  );

  test("930 among clock times is offered 09:30", () => {
    expectFault(faultsOf(grid("t|a|b", "0|8:00|930")), "C2", /like 09:30/, 9.5 / 24);
  });

  test("serials lose their dust, but not a true fraction", () => {
    const { problem } = good([
      ["t", "a", "b"],
      [46085.40972222222 - 46085.375, 46085.375, 46085.4097222222],
    ]);
    expect(problem.windowStart[0] + problem.duration[0]).toBe(problem.windowEnd[0]);
    expect(good(dueAt(100 / 3 / 86400), { time: "clock" }).problem.windowEnd[0]).toBeCloseTo(
      100 / 3,
      10,
    );
  });
});

describe("auto, from bare numbers", () => {
  test.each([
    ["t|a|b", "0.125|0.25|0.375", "clock"],
    ["t|a|b", "0.125|0.25|0.5", "number"],
    ["t (min)|a|b", "30|0.25|0.5", "clock"],
    ["t|a|b", "30 min|0.25|0.5", "clock"],
    ["t|a|b", "1:30|0.25|0.5", "clock"],
    ["t|a (h)|b", "0.125|0.25|0.375", "number"],
    ["t|a|b", "0.125|0.375|2", "number"],
    ["t|a|b", "0.125|-0.375|0.375", "number"],
    ["t|a|b", "0.125|0.123|0.375", "number"],
    ["t|a|b", "0.5|20000|80000", "date"],
    ["t|a|b", "0.5|19999|80000", "number"],
    ["t|a|b", "0.5|46085.123|46086", "number"],
    ["t (min)|a|b", "30", "number"],
    ["t|a|b", "1:30", "clock"],
  ])("%s with %s is %s", (header, row, kind) => {
    const reading = good(grid(header, row));
    expect(reading.table.scale.kind).toBe(kind);
    expect(notesOf(reading)).toMatch(
      { clock: /as clock times/, date: /as dates/, number: /as plain numbers/ }[kind]!,
    );
  });

  test("the option wins, and formats are as good as the option", () => {
    const cells = grid("t|a|b", "0.125|0.25|0.5");
    const formatted = good(cells, { formats: [[], ["h:mm", "h:mm", "h:mm"]] });
    expect(formatted.problem).toEqual(good(cells, { time: "clock" }).problem);
    expect(formatted.problem.windowEnd[0]).toBe(12 * HOUR);
    expect(notesOf(good(cells))).toMatch(/set time=clock/);
    expect(good(dueAt(0.375), { time: "number" }).table.scale.kind).toBe("number");
    expect(good(dueAt(30000), { formats: [[], ["General", "0.00"]] }).table.scale.kind).toBe(
      "number",
    );
    expect(good(dueAt(46085.375), { formats: [[], ["", "h:mm"]] }).table.scale.kind).toBe("date");
  });

  test("an option that contradicts the cells is refused", () => {
    expectFault(faultsOf(dueAt("6:30"), { time: "number" }), "B2", /time=clock/);
    expectFault(faultsOf(dueAt("6:30"), { time: "date" }), "B2", /has no date/);
    expectFault(faultsOf(grid("t|Due (h)", "0|8.5"), { time: "clock" }), "B2", /plain number/);
  });

  test("formats of times are told from formats of numbers", () => {
    const times = [
      "h:mm",
      "[h]:mm:ss",
      "mm:ss.0",
      "[$-F400]h:mm:ss\\ AM/PM",
      "m/d/yyyy",
      "[mm]",
      "h:mm;@",
    ];
    const numbers = [
      "General",
      "Standard",
      "0.00",
      '0 "min"',
      "0.0\\h",
      "[Red]#,##0",
      "0.00E+00",
      "@",
      "",
    ];
    expect(times.filter(isTimeFormat)).toEqual(times);
    expect(numbers.filter(isTimeFormat)).toEqual([]);
  });
});

describe("durations", () => {
  const lasting = (cell: Cell, header = "t"): Cell[][] => [
    [header, "Due"],
    [cell, "9:00"],
  ];

  test.each<[Cell, string?, Extras?]>([
    ["1:30"],
    ["90 min"],
    ["1.5h"],
    ["1,5 Std."],
    ["1 h 30 min"],
    ["1h30"],
    ["5400s"],
    ["PT1H30M"],
    ["90 emins?"],
    ["0.0625 days"],
    [0.0625],
    [90, "t (min)"],
    ["1:30", "t (min)"],
    ["90:00", "t (mm:ss)"],
    [1.5, "t", { unit: "h" }],
    [90, "t (min)", { unit: "h" }],
  ])("%p under %p is an hour and a half", (cell, header = "t", extras = {}) => {
    expect(good(lasting(cell, header), extras).problem.duration[0]).toBe(5400);
  });

  test.each([
    [90, /needs a unit.*option unit/],
    [-1, /cannot be negative/],
    ["-0:30", /cannot be negative/],
    ["∞", /not a length of time/],
    ["6:30 PM", /not a length of time/],
    ["2 weeks", /a week could be 5 days or 7/],
    ["#DIV/0!", /the error #DIV\/0!/],
  ])("%p is refused", (cell, message) => expectFault(faultsOf(lasting(cell)), "A2", message));

  test("a header's unit that cannot be converted is refused only where it matters", () => {
    expectFault(faultsOf(lasting(0.5, "t (weeks)")), "A1", /cannot be converted/);
    expect(good(grid("t (weeks)|Due (week)", "2|5")).problem.duration[0]).toBe(2);
  });

  test("a format wins over a header's unit, with a warning that formulas cannot see it", () => {
    const { problem, table } = good(lasting(0.0625, "t (h)"), { formats: [[], ["h:mm"]] });
    expect(problem.duration[0]).toBe(5400);
    expect(table.formulaCaveat).toMatchObject({
      cells: ["A2"],
      message: expect.stringContaining('"90 min"'),
    });
    expect(notesOf(good(lasting(0.0625, "t (h)")))).toMatch(/is not the Excel time 01:30/);
    expect(good(lasting(0.0625), { formats: [[], ["h:mm"]] }).table.formulaCaveat).toBeUndefined();
  });

  test("penalties count the option unit, or minutes", () => {
    expect(good(lasting("1h")).problem.penaltyUnit).toBe(60);
    expect(good(lasting("1h"), { unit: "h" }).problem.penaltyUnit).toBe(HOUR);
  });
});

describe("plain numbers with units", () => {
  test("everything is converted to the unit of the time columns", () => {
    const reading = good(grid("t (min)|a (h)|b|N", "90|8|600 min|1+30 min"), {
      step: "15 min",
      now: 7,
    });
    expect(reading.table.scale).toEqual({ kind: "number", unit: "h" });
    expect(reading.problem).toMatchObject({
      duration: Float64Array.of(1.5),
      windowEnd: Float64Array.of(10),
      step: 0.25,
      now: 7,
      penaltyUnit: 1,
    });
    expect(reading.problem.links.lag[0]).toBe(0.5);
    expect(notesOf(reading)).toMatch(/in hours; minutes are converted/);
  });

  test("a unit that looks wrong for the times is noted", () => {
    const notes = (row: string): string => notesOf(good(grid("t (min)|a|b", row)));
    expect(notes("90|8|10.5")).toMatch(/every window is far shorter than its work, as in C2/);
    expect(notes("45|830|1015")).toMatch(/If it means 8:30/);
    expect(notes("45|480|615")).toBe("Times are read as plain numbers, in minutes.");
    expect(notes("2 days|0|9000")).toMatch(/A day counts 24 hours/);
  });

  test("durations that all name one unit lend it to the times", () => {
    expect(good(grid("t|Due", "2h|8", "3 h|9")).table.scale.unit).toBe("h");
  });

  test("a unit that nothing else shares is refused, until the option names one", () => {
    const cells = grid("t|Due", "2|8", "90 min|9");
    expectFault(faultsOf(cells), "A3", /Set the option unit/);
    expect([...good(cells, { unit: "h" }).problem.duration]).toEqual([2, 1.5]);
    expectFault(faultsOf(grid("t (min)|Due (h)|N", "30|8|1+15")), "C2", /headers name several/);
  });
});

describe("midnight", () => {
  const hours = (times: Float64Array): number[] => Array.from(times, (time) => time / HOUR);

  test.each([
    ["k|K", "latestStart"],
    ["a|b", "windowEnd"],
    ["d1|d2", "nextLatest"],
    ["k|d2", "nextLatest"],
    ["Fixed start|d2", "nextLatest"],
  ] as const)("%s crossed wraps", (headers, field) => {
    const reading = good(grid(`t|N|${headers}`, "1h|1|22:00|02:00"));
    expect(hours(reading.problem[field])).toEqual([26]);
    expect(reading.table.scale).toMatchObject({ dayStarts: 12 * HOUR });
    expect(notesOf(reading)).toMatch(/longest gap between its times, 02:00 to 22:00/);
  });

  test("now and pinned starts wrap too, but not just before the shift", () => {
    const cells = grid("t|a|b|Started", "1h|22:00|03:00|00:30");
    const { problem } = good(cells, { now: "02:00" });
    expect([problem.now, problem.actualStart[0]]).toEqual([26 * HOUR, 24.5 * HOUR]);
    expect(good(cells, { now: "21:00" }).problem.now).toBe(21 * HOUR);
    expect(good(cells, { now: 46085 + 2 / 24 }).problem.now).toBe(26 * HOUR);
  });

  test("times from 24:00 stay, and put now on the next day", () => {
    const { problem } = good(grid("t|a|b", "1h|22:00|27:00"), { now: "02:00" });
    expect([problem.windowEnd[0], problem.now]).toEqual([27 * HOUR, 26 * HOUR]);
    expect(
      hours(good(grid("t|a|b", "1h|22:00|25:00", "1h|00:30|02:00")).problem.windowStart),
    ).toEqual([22, 0.5]);
  });

  test("with no contradiction nothing wraps, and a note offers dayStarts", () => {
    const cells = grid("t|a|b", "1h|22:00|23:30", "1h|01:00|03:00");
    expect(hours(good(cells).problem.windowStart)).toEqual([22, 1]);
    expect(notesOf(good(cells))).toMatch(/set dayStarts=13:00/);
    expect(hours(good(cells, { dayStarts: "18:00" }).problem.windowStart)).toEqual([22, 25]);
  });

  test("limits crossed by day are left for the solver", () => {
    const { problem, table } = good(grid("t|k|K", "1h|10:00|09:00"));
    expect([problem.latestStart[0], table.scale]).toEqual([
      9 * HOUR,
      { kind: "clock", unit: "min", origin: 0 },
    ]);
  });

  test("a twelve-hour night wraps, and a longer one asks for dayStarts", () => {
    expect(hours(good(grid("t|a|b", "1h|18:00|06:00")).problem.windowEnd)).toEqual([30]);
    const long = grid("t|a|b", "1h|18:00|08:00");
    expectFault(faultsOf(long), "C2", /set dayStarts/);
    expect(hours(good(long, { dayStarts: "12:00" }).problem.windowEnd)).toEqual([32]);
  });
});
