import fc from "fast-check";
import { schedule } from "../../src";
import { expandedTable } from "../../src/read/jobs";
import { forAll } from "../support/instances";
import { jobFaults, jobs, linksOf, requestOf, warningsOf } from "./job-support";
import { expectFault, grid } from "./support";

const CHOICE = { equalSteps: "choice" };

const MILLS = grid(
  "Order|Step|Machine|Duration|Due",
  "A|10|Saw|1|9",
  "A|20|Mill 1|3|9",
  "A|20|Mill 2|4|9",
  "A|30|Paint|1|9",
);

/** Each row's ways to run, as "Mill 1 3". */
function waysOf({ table, problem }): string[][] {
  return problem.modes.map((modes) =>
    modes.map(({ demands, duration }) =>
      [...demands.map(({ resource }) => table.jobs.resources[resource]), duration].join(" "),
    ),
  );
}

describe("rows with equal steps", () => {
  test("all run, under a warning that offers the other reading", () => {
    const reading = jobs(MILLS);
    expect(linksOf(reading)).toEqual(["", "0", "0", "1 2"]);
    expect(reading.notes.find(({ isWarning }) => isWarning)).toMatchObject({
      cells: ["B3", "B4"],
      option: { name: "equalSteps", value: "choice" },
    });
    expect(warningsOf(jobs(MILLS, { equalSteps: "parallel" }))).toBe("");
  });

  test("are warned of where only an ID tells them apart, and not where their names do", () => {
    const table = (name) =>
      grid("ID|Order|Step|Task|Machine|Duration", "1|A|1|Mill|M1|3", `2|A|1|${name}|M2|4`);
    expect(warningsOf(jobs(table("Mill")))).toMatch(/C2 and C3, are all run/);
    expect(warningsOf(jobs(table("Drill")))).not.toMatch(/are all run/);
  });

  test("become one operation with a way for each", () => {
    const reading = jobs(MILLS, CHOICE);
    expect(waysOf(reading)).toEqual([["Saw 1"], ["Mill 1 3", "Mill 2 4"], ["Paint 1"]]);
    expect(linksOf(reading)).toEqual(["", "0", "1"]);
    expect([...reading.table.layout.gridRow]).toEqual([1, 2, 4]);
    expect(warningsOf(reading)).toBe("");
  });

  test("are told by their names where there is no Step", () => {
    const table = grid("Job|Task|Machine|Duration", "A|Cut|M1|3", "B|Cut|M1|2", "A|cut|M2|4");
    expectFault(jobFaults(table), "B4", /set equalSteps=choice/);
    expect(waysOf(jobs(table, CHOICE))).toEqual([["M1 3", "M2 4"], ["M1 2"]]);
  });

  test("have their own setups, rates and units, and Fixed on picks among them", () => {
    const table = (fixedOn) =>
      grid(
        "Order|Step|Machine|Setup (min)|Qty|Rate (pcs/h)|Due (min)|Fixed on",
        `A|1|Old|5|60|30|500|${fixedOn}`,
        "A|1|New; Setter|0.5 h|60|120|500|",
      );
    expect(waysOf(jobs(table(""), CHOICE))).toEqual([["Old 125", "New Setter 60"]]);
    expect(waysOf(jobs(table("New"), CHOICE))).toEqual([["New Setter 60"]]);
  });

  test.each([
    ["A|1|M2|soon", "D3", /not a length of time/],
    ["A|1|M2|-1", "D3", /cannot be negative/],
    ["A|1|M2|", "C3", /no duration/],
    ["A|1||4", "C3", /each choice for a step needs one/],
  ])("the further choice %s is refused at %s", (row, cell, message) => {
    const faults = jobFaults(grid("Order|Step|Machine|Duration", "A|1|M1|3", row), CHOICE);
    expect(faults.find(({ cells }) => cells[0] === cell)?.message).toMatch(message);
  });

  test("a cell that differs from the first row's is a warning", () => {
    const table = grid("Order|Step|Machine|Duration|Due", "A|1|M1|3|9", "A|1|M2|4|5");
    const reading = jobs(table, CHOICE);
    expect(warningsOf(reading)).toMatch(/E3 is not read.* E2/);
    expect([...reading.problem.windowEnd]).toEqual([9]);
  });

  test("an actual is kept, whichever of the rows holds it", () => {
    const rows = ["A|1|M1|3||", "A|1|M2|4|2|M2"];
    for (const sorted of [rows, rows.toReversed()]) {
      const header = "Order|Step|Machine|Duration|Actual start|Fixed on";
      const reading = jobs(grid(header, ...sorted), CHOICE);
      expect([waysOf(reading), [...reading.problem.actualStart]]).toEqual([[["M2 4"]], [2]]);
      expect(warningsOf(reading)).toBe("");
    }
  });

  test("an order that is written once keeps its steps", () => {
    const table = grid("Order|Step|Machine|Duration|Due", "A|1|M1|3|", "|1|M2|4|9", "|2|M3|1|");
    const reading = jobs(table, CHOICE);
    expect([...reading.table.jobs!.orderOf]).toEqual([0, 0]);
    expect(warningsOf(reading)).toMatch(/E3 is not read/);
  });

  test("a position past a further choice, and a table with no Runs on, are refused", () => {
    const table = grid(
      "Task|Machine|Duration|Starts after",
      "Cut|M1|3|",
      "Cut|M2|4|",
      "Bend|M1|1|",
      "Pack|M1|1|2",
    );
    expectFault(jobFaults(table, CHOICE), "D5", /"Bend" if further choices do not count.*"Cut"/);
    const bare = grid("Order|Step|Duration", "A|1|3", "A|1|4");
    expectFault(jobFaults(bare, CHOICE), "B3", /needs a table with a Runs on column/);
  });

  test("in routings they serve every order, and the expanded table keeps them", () => {
    const orders = grid("Order|Product|Quantity", "A|Door|2", "B|Door|3");
    const routings = grid(
      "Product|Step|Runs on|Time per piece",
      "Door|10|Saw 1|1",
      "Door|20|Sander|2",
      "Door|10|Saw 2|3",
    );
    const reading = jobs(orders, { routings, ...CHOICE });
    const ways = [["Saw 1 2", "Saw 2 6"], ["Sander 4"], ["Saw 1 3", "Saw 2 9"], ["Sander 6"]];
    expect(waysOf(reading)).toEqual(ways);
    const expanded = expandedTable(requestOf(orders, { routings }), reading.table);
    expect(waysOf(jobs(expanded!.cells, CHOICE))).toEqual(ways);
  });
});

test("a row for each choice, in any order, plans as one cell of choices does", async () => {
  const choices = fc.uniqueArray(fc.tuple(fc.nat(2), fc.integer({ min: 1, max: 9 })), {
    minLength: 1,
    selector: ([machine]) => machine,
  });
  const orders = fc.array(fc.array(choices, { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: 3,
  });
  await forAll(
    [orders, fc.infiniteStream(fc.nat())],
    async (shop, keys) => {
      const steps = shop.flatMap((list, order) => list.map((ways, step) => [order, step, ways]));
      const inCells = steps.map(([order, step, ways]) => [
        `O${order}`,
        step,
        ways.map(([machine, hours]) => `M${machine} (${hours})`).join(" or "),
        null,
      ]);
      const inRows = steps
        .flatMap(([order, step, ways]) =>
          ways.map(([machine, hours]) => [`O${order}`, step, `M${machine}`, hours]),
        )
        .map((row) => ({ row, key: keys.next().value }))
        .sort((one, other) => one.key - other.key)
        .map(({ row }) => row);
      const header = ["Order", "Step", "Runs on", "Duration"];
      const expected = await schedule([header, ...inCells]);
      const found = await schedule([header, ...inRows], CHOICE);
      expect([found.status, found.operations.length]).toEqual(["optimal", steps.length]);
      expect(found.worstPenalty).toBe(expected.worstPenalty);
    },
    60,
  );
});
