import { sortArguments } from "../../src/read/sort-arguments";
import type { Grid, Place } from "../../src/cells/grid";
import { readRequest } from "../../src/read/read-request";
import type { NamedOptions } from "../../src/read/table/table";
import { expectFault, faultsOf, good, grid, HOUR } from "./support";

const cells = grid("t|a|b", "1h|8:00|10:00");

function readWith(optionCells: Grid, options?: NamedOptions, place?: Place): any {
  return readRequest({ table: { cells }, optionCells: { cells: optionCells, place }, options });
}

test("defaults", () => {
  const { table, problem } = good(cells);
  expect(table.settings).toEqual({ goal: "minmax", format: "auto", effort: 1 });
  expect([problem.step, problem.now]).toEqual([0, -Infinity]);
});

test.each([
  [grid("goal=total; step=5 min; now=8:30; timeLimit=3; format=plain")],
  [grid(" Total ,STEP = 0:05, now: 8:30 AM\ntime limit=3s; plain;")],
  [
    grid(
      "Option|Value",
      "Goal|total|a comment",
      "",
      "step|5 min",
      `now|${8.5 / 24}`,
      "unit|",
      "time-limit|3",
      "format|plain",
    ),
  ],
  [grid("total", "step=5m", "now=08:30|timeLimit=3|plain")],
  [grid("goal|total|step|300 s|now|8:30|timeLimit|3|format|plain")],
])("%j", (optionCells) => {
  expect(readWith(optionCells)).toMatchObject({
    table: { settings: { goal: "total", format: "plain", timeLimit: 3 } },
    problem: { step: 300, now: 8.5 * HOUR },
  });
});

test("options given by name win", () => {
  const { table } = readWith([["total; unit=hours"]], { goal: "efficient", unit: undefined });
  expect([table.settings.goal, table.scale.unit]).toEqual(["efficient", "h"]);
});

test.each([
  [{ goal: "best" }, /goal is "best", but it must be minmax, efficient or total/],
  [{ gaol: "total" }, /"gaol" is not an option. Did you mean goal/],
  [{ colour: 1 }, /The options are goal, step/],
  [{ step: 5 }, /step is 5, which needs a unit/],
  [{ step: "-5 min" }, /cannot be negative/],
  [{ step: {} }, /not a length of time/],
  [{ now: "soon" }, /not a time/],
  [{ unit: "weeks" }, /s, min, h or d/],
  [{ dayStarts: 18 }, /clock time before 24:00/],
  [{ daysPerWeek: 8 }, /a number from 1 to 7/],
  [{ timeLimit: 0 }, /seconds above 0/],
])("%j is refused", (options, message) => {
  expect(faultsOf(cells, options as NamedOptions)).toEqual([
    { message: expect.stringMatching(message), cells: [] },
  ]);
});

test("a range's faults name its cells", () => {
  const faults = (...rows: string[]) => readWith(grid(...rows), {}, { top: 1, left: 10 }).faults;
  expectFault(faults("goal|eficient"), "L2", /must be minmax/, "efficient");
  expectFault(faults("goal|total", "setp|5"), "K3", /Did you mean step/, "step");
  expectFault(faults("goal|total", "goal|minmax"), "L3", /already set/);
  expectFault(faults("total; step"), "K2", /step has no value/);
  expectFault(faults("efficent"), "K2", /Did you mean efficient/, "efficient");
});

describe("a function's last two arguments", () => {
  const LINKS = [
    grid("From|To"),
    grid("From|To|Lag", "A|B|1"),
    grid("|Step", "Unit|x"),
    grid("Waits|A|B", "Step|x", "B||x"),
    grid("A|B", "B|A"),
  ];
  const OPTIONS = [
    grid("efficient"),
    grid("gaol|total"),
    grid("total", "step=5"),
    grid("Name|Value", "step|5"),
    grid("goal|total|why", "step|5|why"),
  ];

  test("come in either order", async () => {
    for (const links of LINKS.map((cells) => ({ cells }))) {
      for (const optionCells of OPTIONS.map((cells) => ({ cells }))) {
        expect(await sortArguments([links, optionCells])).toEqual({
          links,
          optionCells,
          faults: [],
        });
        expect(await sortArguments([optionCells, links])).toEqual({
          links,
          optionCells,
          faults: [],
        });
      }
    }
  });

  test("may be left out or empty", async () => {
    expect(await sortArguments([{ cells: [[0]] }, { cells: [[null, ""]] }])).toEqual({
      faults: [],
    });
    expect(await sortArguments([])).toEqual({ faults: [] });
  });

  test("may not both be of one kind", async () => {
    expect(
      (await sortArguments([{ cells: LINKS[0] }, { cells: LINKS[1] }])).faults[0].message,
    ).toMatch(/read as links/);
    expect(
      (await sortArguments([{ cells: OPTIONS[0] }, { cells: OPTIONS[1] }])).faults[0].message,
    ).toMatch(/read as options/);
  });
});
