import { readJobs } from "../../src/read/jobs";
import { jobFaults, jobs, warningsOf } from "./job-support";
import { expectFault, grid, notesOf } from "./support";

test("an empty Qty column is not said to be unused", () => {
  expect(warningsOf(jobs(grid("Task|Duration|Qty", "A|1|", "B|2|-")))).toBe("");
  expect(warningsOf(jobs(grid("Task|Duration|Qty", "A|1|", "B|2|3")))).toMatch(/"Qty" is not used/);
});

test("a Gantt chart's columns are ignored in one phrase", () => {
  const reading = jobs(grid("Task|Duration|Colour|46083|||46086", "A|1|red|x|x|x|x"));
  expect(notesOf(reading)).toContain(
    'Columns ignored: "Colour" and 4 with no name, from D1 to G1.',
  );
});

test("a missing code is told once, and is no misspelling of another", () => {
  const faults = jobFaults(
    grid("WBS|Duration|Predecessors", "'3.0|1|'2.0", "'4.0|1|'2.0", "'5.0|1|'2.0"),
  );
  expectFault(faults, "C2", /"2.0".*add a row for it. The same goes for 2 more cells/);
  expect(faults[0].cells).toEqual(["C2", "C3", "C4"]);
});

test("faults with one cause are counted, not their cells", () => {
  const table = grid("Duration|Predecessors", "1d|", "1d|", "1d|1+1;2+2;1SS+3", "1d|1+4;2+5;3+6");
  expectFault(jobFaults(table), "B4", /could be 1 days.*1 more cell of/);
});

test("a fault quotes a date as a date", () => {
  const reading: any = readJobs({
    table: { cells: grid("Task|Duration", "A|1 h") },
    downtime: { cells: grid("Date", "44564.375"), formats: [[], ["dd.mm.yy"]] },
  });
  expect(reading.faults[0].message).toMatch(/Date is 2022-01-03 09:00, but/);
});
