import { rowOfLink } from "../../src/model/links";
import { expandedTable } from "../../src/read/jobs";
import { findRows, readTimesByRow } from "../../src/read/names/by-row";
import { locate, locateLink } from "../../src/read/table/locate";
import { jobFaults, jobs, linksOf, requestOf, warningsOf } from "./job-support";
import { expectFault, grid, HOUR, notesOf } from "./support";

const NONE = Infinity;

describe("steps", () => {
  test("run in ascending order, and equal ones side by side", () => {
    const reading = jobs(
      grid("Order|Step|Duration", "A|'030|1", "B|10|1", "A|Op 5|1", "a|20|1", "A|20|1"),
    );
    expect(linksOf(reading)).toEqual(["3 4", "", "", "2", "2"]);
    expect(reading.table.names.slice(0, 3)).toEqual(["A step 030", "B step 10", "A Op 5"]);
    expect(locateLink(reading.table, 0)).toBe("B2");
  });

  test("run in table order where there are no numbers", () => {
    expect(linksOf(jobs(grid("Job|Task|Duration", "A|Cut|1", "B|Cut|1", "A|Bend|1")))).toEqual([
      "",
      "",
      "0",
    ]);
    expect(jobs(grid("Job|Step|Duration", "A|Cut|1", "A|Bend|1")).table.names).toEqual([
      "Cut",
      "Bend",
    ]);
    expectFault(jobFaults(grid("Order|Step|Duration", "A|10|1", "A||1")), "B3", /needs a number/);
  });

  test("continue an order that is written once, with a warning", () => {
    const reading = jobs(grid("Order|Step|Duration", "A|10|1", "|20|1", "B|10|1", "|20|1"));
    expect(linksOf(reading)).toEqual(["", "0", "", "2"]);
    expect(warningsOf(reading)).toMatch(/A3, continues/);
  });

  test("a name may repeat only where the order, step or ID differs", () => {
    expect(jobFaults(grid("Order|Step|Task|Duration", "A|1|Wash|1", "A|2|Wash|1"))).toEqual([]);
    expectFault(jobFaults(grid("Order|Task|Duration", "A|Wash|1", "A|wash|1")), "B3", /as in B2/);
    expectFault(jobFaults(grid("ID|Task|Duration", "x|Cut|1", "x|Bend|1")), "A3", /as in A2/);
  });
});

describe("due dates", () => {
  test("an order's one Due binds its last step, with its weight; several bind each their own", () => {
    const { table, problem } = jobs(
      grid("Order|Duration|Due|Late weight", "A|1|9|4", "A|1", "B|1|8", "B|1|8", "C|1|5", "C|1|7"),
    );
    expect([...problem.windowEnd]).toEqual([NONE, 9, NONE, 8, 5, 7]);
    expect(problem.lateWeight[1]).toBe(4);
    expect([1, 3].map((row) => locate(table, "windowEnd", row))).toEqual(["C2", "C5"]);
  });

  test("a date with no time is the end of its day, unless dueAt or another cell gives a time", () => {
    const dueOf = (second: string, dueAt?: string): number =>
      jobs(grid("Duration|Due", "1 h|2026-03-04", `1 h|${second}`), {
        now: "2026-03-04 06:00",
        dueAt,
      }).problem.windowEnd[0] / HOUR;
    expect([
      dueOf("2026-03-05"),
      dueOf("2026-03-05", "17:00"),
      dueOf("2026-03-05 12:00"),
      dueOf("2026-03-05 00:00"),
    ]).toEqual([24, 17, 0, 0]);
  });

  test("with no window, each order is due at the plan's start", () => {
    const { table, problem } = jobs(grid("Order|Duration", "A|1", "A|1", "|1"), { now: 5 });
    expect([table.jobs!.isDueAtStart, ...problem.windowEnd]).toEqual([true, NONE, 5, 5]);
  });
});

test("the plan starts at now, at 0, or at the table's first start; dates need one", () => {
  expect(jobs(grid("Duration|Earliest start", "1|4")).problem.planStart).toBe(0);
  const clock = grid("Duration|Earliest start|Window start|Actual start", "1 h|9:00|8:00|7:30");
  expect(
    [jobs(clock), jobs(clock, { now: "10:00" })].map(({ problem }) => problem.planStart / HOUR),
  ).toEqual([7.5, 10]);
  expectFault(jobFaults(grid("Duration|Due", "1 h|2026-03-04")), "B1", /the option now/);
});

test("Finish by and actuals are read, and a finish before its start is refused", () => {
  const head = "Task|Duration|Finish by|Actual start|Actual finish";
  const { problem } = jobs(grid(head, "A|2|9|1|4", "B|2|||7"));
  expect(
    [problem.finishBy, problem.actualStart, problem.actualFinish].map((times) => [...times]),
  ).toEqual([
    [9, NONE],
    [1, 5],
    [4, 7],
  ]);
  expectFault(jobFaults(grid(head, "A|2||5|4")), "E2", /before the Actual start in D2/);
});

test("a penalty must not fall anywhere in a whole queue's length", () => {
  const queue = (count: number): string[] =>
    Array.from({ length: count }, () => "Saw|10|0|x*(100-x)");
  const head = "Runs on|Duration|Due|Late penalty";
  expect(jobFaults(grid(head, ...queue(2)))).toEqual([]);
  expect(jobFaults(grid(head, ...queue(9)))[0].message).toMatch(/falls between/);
});

test("our own results are skipped, written beside the table or spilled there", () => {
  const own = "Operation|Order|Runs on";
  const results = "Start|Finish|Next start|Penalty";
  for (const head of [
    `Duration|${own}|${results}|Assigned to`,
    `Duration|${own}|${own}|${results}`,
  ]) {
    const { table } = jobs(grid(head, "1|Cut|A|Saw|x|x|x|x|x"));
    expect(table.layout.columnOf).toEqual({ duration: 0, machine: 1, order: 2, runsOn: 3 });
  }
});

test("totals are skipped, whichever columns they sum", () => {
  const rows = ["A|Saw|1|2|3", "A|Mill|1|4|3", "A Total||2|6", "B|Saw|1|2|3", "Total||3|8"];
  expect(jobs(grid("Order|Runs on|Setup|Qty|Time per piece", ...rows)).problem.rowCount).toBe(3);
});

test("with no times of its own, a table takes its kind of time from a formula's now", () => {
  const kinds = [46085, 0.25, 5].map(
    (now) => jobs(grid("Duration", "2 h"), { now }).table.scale.kind,
  );
  expect(kinds).toEqual(["date", "clock", "number"]);
});

test("Priority is not read, and the note says what to use", () => {
  expect(notesOf(jobs(grid("Task|Duration|Priority", "A|1|2")))).toMatch(/larger Late weight/);
});

describe("orders and routings", () => {
  const orders = grid("Order|Product|Quantity|Due|Starts after", "A|Shelf|2|9", "B|door|1|12|A");
  const routings = grid(
    "Product|Step|Operation|Setup|Time per piece",
    "Shelf|20|Sand|0|2",
    "|10|Cut|1|1",
    "Door|10|Cut|0|2",
    "Door|20|Sand|1|3",
  );

  test("each order becomes its product's steps, whose cells stay known", () => {
    const reading = jobs(orders, { routings });
    const { table, problem } = reading;
    expect([[...problem.duration], [...problem.windowEnd], linksOf(reading)]).toEqual([
      [4, 3, 2, 4],
      [9, NONE, NONE, 12],
      ["1", "", "0", "2"],
    ]);
    expect(
      (["duration", "quantity", "windowEnd"] as const).map((field) => locate(table, field, 3)),
    ).toEqual(["routings!E5", "C3", "D3"]);
    const cells = Array.from(problem.precedences.feeder, (_, at) => [
      rowOfLink(problem.precedences, at),
      locateLink(table, at),
    ]);
    expect(cells).toEqual([
      [0, "routings!B2"],
      [2, "E3"],
      [3, "routings!B5"],
    ]);
  });

  test("the expanded table reads back as the same problem", () => {
    const { table, problem } = jobs(orders, { routings });
    expect(jobs(expandedTable(requestOf(orders, { routings }), table)!.cells).problem).toEqual(
      problem,
    );
  });

  test("a fault is told once, on the sheet that has it", () => {
    const many = grid(
      "Order|Product|Quantity",
      ...Array.from({ length: 9 }, (_, at) => `W${at}|Door|1`),
    );
    expectFault(
      jobFaults(many, { routings: grid("Product|Time per piece", "Door|soon") }),
      "routings!B2",
      /soon[^9]*$/,
    );
    expectFault(
      jobFaults(grid("Order|Product|Qty", "A|Dor|1", "B|Door|1"), { routings }),
      "B2",
      /no such product/,
      "Door",
    );
  });

  test("an order chooses among its product's routings", () => {
    const two = grid("Product|Routing|Duration", "Door|R1|1", "Door|R2|2");
    expect([
      ...jobs(grid("Order|Product|Routing", "A|Door|R2"), { routings: two }).problem.duration,
    ]).toEqual([2]);
    expectFault(
      jobFaults(grid("Order|Product", "A|Door"), { routings: two }),
      "B2",
      /are "R1" and "R2"/,
    );
  });

  test("a finished order's steps ran back to back", () => {
    const { problem } = jobs(
      grid("Order|Product|Qty|Actual start|Actual finish", "A|Door|1|1|10", "B|Door|1|3"),
      { routings },
    );
    expect([[...problem.actualStart], [...problem.actualFinish]]).toEqual([
      [1, 6, 3, NaN],
      [6, 10, NaN, NaN],
    ]);
  });

  test("a step whose product is misspelt is warned of", () => {
    const slip = grid("Product|Step|Duration", "Door|10|1", "Dorr|20|1", "Door B|10|1");
    expect(warningsOf(jobs(grid("Order|Product", "A|Door"), { routings: slip }))).toMatch(
      /^No order takes the step in routings!A3/,
    );
    slip[2][0] = "Door";
    expect(warningsOf(jobs(grid("Order|Product", "A|Door"), { routings: slip }))).toBe("");
  });

  test("two lines of one order are planned apart", () => {
    const reading = jobs(grid("Order|Product|Qty", "A|Door|1", "A|Door|1"), { routings });
    expect([reading.table.jobs!.orders, linksOf(reading)]).toEqual([
      ["A", "A (row 3)"],
      ["", "0", "", "2"],
    ]);
  });
});

describe("where names repeat", () => {
  const { table } = jobs(
    grid("Order|Step|Task|Duration", "A|10|Cut|1", "B|10|Cut|1", "B|20|Pack|1"),
  );

  test("a row is found by its order too", () => {
    const { rows, faults } = findRows(table, { cells: grid("B Cut|A/10|Pack|Cut") });
    expect(rows).toEqual([[1, 0, 2, -1]]);
    expect(faults[0].message).toMatch(/several rows have that name/);
    expect(findRows(table, { cells: [["Pak"]] }).faults).toMatchObject([
      { message: expect.stringMatching(/^The operation is "Pak"/) },
    ]);
  });

  test("a schedule in any order gives its starts and what was assigned", () => {
    const cells = grid(
      "Operation|Order|Runs on|Start|Finish",
      "Pack|B||7|8",
      "Cut|B|Saw 2|5|6",
      "Cut|A|Saw 1|3|4",
    );
    const { times, assigned, faults } = readTimesByRow({ cells }, table);
    expect([[...times], faults, assigned?.[1]]).toEqual([
      [3, 5, 7],
      [],
      { text: "Saw 2", cell: "starts!C3" },
    ]);
  });
});
