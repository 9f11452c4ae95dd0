import { mappingIn, mappingText } from "../../src/read/table/column-mapping";
import { readInput } from "../../src/read/read-input";
import { sortArguments } from "../../src/read/sort-arguments";
import { durationsOf, jobFaults, jobs, requestOf, warningsOf, type JobExtras } from "./job-support";
import { expectFault, faultsOf, good, grid, notesOf } from "./support";

const SHIFTS = grid("Days|From|To", "Mon-Fri|08:00|17:00");

test.each<[string, string[], JobExtras, string, boolean]>([
  ["a machine table", ["Machine|Duration|Waits for", "A|1|A"], {}, "machines", true],
  ["Predecessors alone", ["Task|Duration|Predecessors", "A|1", "B|1|A"], {}, "machines", true],
  [
    "a cycle time with no quantity",
    ["Machine|cycle_h|Window start", "A|1|0"],
    {},
    "machines",
    false,
  ],
  ["a resource column alone", ["Task|Duration|Resource", "A|1|Saw"], {}, "machines", true],
  ["the option", ["Task|Duration", "A|1"], { kind: "jobs" }, "jobs", true],
  ["Starts after", ["Task|Duration|Starts after", "A|1", "B|1|A"], {}, "jobs", true],
  [
    "the option against Starts after",
    ["Task|Duration|Starts after", "A|1"],
    { kind: "machines" },
    "machines",
    true,
  ],
  [
    "a range of jobs",
    ["Task|Duration", "A|1 h"],
    { shifts: SHIFTS, now: "2026-03-04" },
    "jobs",
    true,
  ],
  ["Operation beside Machine", ["Operation|Machine|Duration", "A|Saw|1"], {}, "jobs", true],
  ["a machine named twice", ["Job|Machine|Duration", "A|Saw|1", "B|Saw|1"], {}, "jobs", true],
  ["a system's headers", ["LOT_ID|EQP_ID|PROCESS_TIME", "A|Saw|1"], {}, "jobs", true],
  ["a start-to-start link", ["Task|Duration|Predecessors", "A|1", "B|1|A SS"], {}, "jobs", true],
  [
    "a job table with a fault",
    ["Order|Operation|Machine|Duration", "A|Cut|Saw|x"],
    {},
    "jobs",
    false,
  ],
  [
    "a machine table with a fault",
    ["Machine|Duration|Waits for|Order", "A|x|A|7"],
    {},
    "machines",
    false,
  ],
  [
    "twins in a machine table",
    ["Machine|Duration|Waits for", "A|1|A", "A|2"],
    {},
    "machines",
    false,
  ],
  ["twins with nothing else", ["Machine|Duration", "A|1", "A|2"], {}, "machines", false],
])("the kind of %s", async (_, rows, extras, kind, ok) => {
  const reading = await readInput(requestOf(grid(...rows), extras));
  expect([reading.table?.kind, reading.ok]).toEqual([kind, ok]);
});

describe("a machine table that looks like jobs", () => {
  test.each([
    ["Resource", "Saw", /same "Resource" from running at once/],
    ["Predecessors", "A", /"Predecessors" binds only the next cycle/],
    ["Actual finish", "4", /no account of "Actual finish"/],
    ["Setup time", "4", /no account of "Setup time"/],
    ["Qty", "4", /no account of "Qty"/],
    ["Max wait", "4", /no account of "Max wait"/],
  ])("by %s is read as before, under a warning that kind settles", (header, cell, message) => {
    const cells = grid(`Task|Duration|${header}`, "A|1", `B|2|${cell}`);
    const warnings = good(cells).notes.filter(({ isWarning }) => isWarning);
    expect(warnings).toMatchObject([
      {
        message: expect.stringMatching(message),
        cells: ["C1"],
        option: { name: "kind", value: "jobs" },
      },
    ]);
    expect([...good(cells).problem.duration]).toEqual([1, 2]);
    expect(warningsOf(good(cells, { kind: "machines" }))).toBe("");
  });

  test.each([
    ["Task|Duration|Predecessors", "A|1|B", "B|2|A"],
    ["Task|Duration|Predecessors|Next latest", "A|1", "B|2|A|9"],
    ["Machine|Machine name|Duration|Qty", "A|Oven|1", "B|Saw|2"],
  ])("but %s does not", (...rows) => {
    expect(warningsOf(good(grid(...rows)))).toBe("");
  });
});

describe("options", () => {
  const cells = grid("Task|Duration (min)", "A|1");

  test("the goal is total in a job table, and effort and every are read in both kinds", () => {
    expect(jobs(cells).table.settings).toMatchObject({ goal: "total", effort: 1 });
    for (const { table, problem } of [jobs, good].map((read) =>
      read(cells, { effort: "0", every: "2 h" }),
    )) {
      expect([table.settings.effort, problem.every]).toEqual([0, 120]);
    }
  });

  test.each([
    { effort: -1 },
    { effort: "3 s" },
    { every: 0 },
    { every: -2 },
    { dueAt: "25:00" },
    { kind: "job" },
    { columns: "Duration" },
  ])("%j is refused", (options) => {
    expect(jobFaults(cells, options)).toMatchObject([
      { message: expect.stringContaining(`The option ${Object.keys(options)[0]} is`) },
    ]);
  });
});

describe("the option columns", () => {
  const cells = grid("What|Where|Effort hours|Duration", "A|Saw|2|9");

  test("names what a column holds, wins over a header, and keeps the header's unit", () => {
    const { table, problem } = jobs(cells, {
      columns: "What=Operation; where=Runs on, Effort hours=Duration",
    });
    expect([table.names, table.jobs!.resources, table.scale.unit, problem.duration[0]]).toEqual([
      ["A"],
      ["Saw"],
      "h",
      2,
    ]);
    expect(good(cells, { columns: "Effort hours=Duration (min)" }).table.scale.unit).toBe("min");
    expect(durationsOf(cells, { columns: { "Effort hours": "Setup" } as never })).toEqual([11]);
  });

  test("can leave a column out", () => {
    const late = grid("Task|Duration|Due", "A|1|soon");
    expect(notesOf(good(late, { columns: "Due=ignore" }))).toContain('Columns ignored: "Due"');
  });

  test("refuses a header that is not there, and a column that OptD does not have", () => {
    expect(jobFaults(cells, { columns: "Hrs=Duration" })[0].message).toMatch(
      /no column is headed "Hrs".*"What"/,
    );
    expect(jobFaults(cells, { columns: "What=Colour" })[0].message).toMatch(
      /has no column "Colour"/,
    );
  });

  test("carries any header, also among other options in one text", async () => {
    const pairs = [
      ['a "b"; c=d, e', "Duration"],
      ["Step", "Operation"],
    ] as const;
    expect(mappingIn(mappingText(pairs))).toEqual(pairs);
    const table = { cells: [pairs.map(([header]) => header), [3, "Cut"]] };
    const optionCells = { cells: [[`jobs; columns=${mappingText(pairs)}; step=2, efficient`]] };
    expect(await readInput({ table, optionCells })).toMatchObject({
      ok: true,
      table: { names: ["Cut"], settings: { goal: "efficient" } },
      problem: { step: 2 },
    });
  });
});

test("a table with no duration is asked one question, whatever else is wrong", () => {
  const cells = grid("Job|Machine|Aufwand|Due", "A|Saw|3|soon", "A|Saw|4|never");
  expectFault(
    jobFaults(cells),
    "A1",
    /they are "Job", "Machine", "Aufwand" and "Due".*Aufwand=Duration/,
  );
  expectFault(jobFaults(grid("Task|Weeks", "A|1", "B|2")), "A1", /Weeks=Duration/);
  const unknown = grid("Thing|Place|Span", "A|Saw|3");
  for (const faults of [jobFaults(unknown), faultsOf(unknown)])
    expectFault(faults, "A1", /Span=Duration/);
});

test.each([
  ["Job|Saw|Mill|Drill", "A|3|2|2", true],
  ["Job|Machine 1|Time 1|Machine 2|Time 2", "A|Saw|3|Mill|2", true],
  ["Job|Machine|Aufwand|Cost", "A|Saw|3|20", false],
])("a table with a column for each step is told to give each a row: %s", (header, row, isTold) => {
  const [{ message }] = jobFaults(grid(header, row));
  expect([/No header is Duration/.test(message), /a row of its own/.test(message)]).toEqual([
    true,
    isTold,
  ]);
});

test("many faults with one cause are told once", () => {
  const rows = Array.from({ length: 93 }, (_, at) => `T${at}|${at + 1}|2026-03-04 08:00`);
  const faults = jobFaults(grid("Task|Duration|Release date", ...rows));
  expectFault(faults, "B2", /needs a unit.*92 more cells/);
  expect(faults[0].cells).toHaveLength(93);
});

test("a formula's ranges are told apart in any order", async () => {
  const ranges = {
    links: grid("Operation|Blocked by", "B|A"),
    resources: grid("Resource|Count", "Oven|2"),
    shifts: grid("From|To", "08:00|17:00"),
    downtime: grid("Resource|Closed from|Closed to", "Oven|2026-03-04 08:00|2026-03-04 09:00"),
    changeovers: grid("From|To|Changeover", "Red|Blue|5"),
    routings: grid("Product|Step|Runs on|Time per piece", "Door|10|Saw|2"),
    optionCells: grid("goal|total", "step|5"),
  };
  const sources = Object.values(ranges).map((cells) => ({ cells }));
  const wanted = Object.fromEntries(Object.keys(ranges).map((name, at) => [name, sources[at]]));
  for (const order of [sources, [...sources].reverse()]) {
    expect(await sortArguments(order)).toEqual({ ...wanted, faults: [] });
  }
});

test.each([
  ["From|To", "40001|40002"],
  ["From|To|Lag", "06:10|07:15|2"],
  ["From|To|Setup", "A|B|5"],
  ["Machine|Product|Run", "Product|x", "Run||x"],
])("%s stays a range of links where it names the table's rows", async (...rows) => {
  const table = {
    cells: grid(
      "Machine|Duration",
      ..."40001 40002 06:10 07:15 A B Product Run".split(" ").map((name) => `${name}|1`),
    ),
  };
  const links = { cells: grid(...rows) };
  expect(await sortArguments([links], table)).toEqual({ links, faults: [] });
});

test("a ruled line is no row, and a duration of 0 needs no unit", () => {
  const reading = good(grid("Machine|Duration|Waits for", "---|---|---", "A|2d", "B|0|1"));
  expect([
    reading.table.names,
    [...reading.problem.duration],
    [...reading.problem.links.feeder],
  ]).toEqual([["A", "B"], [2, 0], [0]]);
});

test("advice quotes what a person would have typed", () => {
  expectFault(
    faultsOf([
      ["Duration", "Due"],
      [26 / 24, "9:00"],
    ]),
    "A2",
    /If it is 26:00, write "1560 min"/,
  );
  expectFault(faultsOf(grid("Duration|Due", "1 h|1900-06-01")), "B2", /only dates from 1901 on/);
  expectFault(faultsOf(grid("Duration", "2 wks")), "A2", /a week could be 5 days or 7/);
});

test.each([{}, { kind: "machines" }])(
  "links that use an ignored column's names are one fault, at its header, with %j",
  async (options) => {
    const table = grid(
      "Station|Duration|Waits for|Next latest",
      "Load|12|Load; Weld|90",
      "Weld|-1|Load+2; Weld|",
    );
    const reading = await readInput(requestOf(table, options));
    expect(reading).toMatchObject({
      faults: [{ fix: { cell: "A1", value: "Machine" } }, { cells: ["B3"] }],
    });
    expect(warningsOf(reading)).toBe("");
  },
);
