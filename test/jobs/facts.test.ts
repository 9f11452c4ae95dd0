import { score, solve } from "../../src";
import { column, grid, planned } from "./support";

test("facts that overlap are kept and reported, and other work waits for both", async () => {
  const { status, operations, warnings } = await planned(
    ["Name,Runs on,Duration,Actual start", "A,Saw,4,0", "B,Saw,5,1", "C,Saw,1,"],
    { now: 2 },
  );
  expect([status, column(operations, "start")]).toEqual(["optimal", [0, 1, 6]]);
  expect(warnings).toEqual([expect.stringContaining("B starts at 1, while Saw is taken by A")]);
});

test("a step that started out of turn is kept and reported", async () => {
  const { operations, warnings } = await planned(
    ["Order,Operation,Duration,Actual start", "A,Cut,3,", "A,Weld,1,1"],
    { now: 4 },
  );
  expect([column(operations, "start"), column(operations, "finish")]).toEqual([
    [4, 1],
    [7, 4],
  ]);
  expect(warnings).toEqual([expect.stringContaining("A Weld starts at 1, 6 too soon after A Cut")]);
});

test("a link into started work gives way where a shared machine cannot keep it", async () => {
  const { status, warnings } = await planned([
    "Order,Operation,Runs on,Duration,Actual start",
    "A,Cut,Saw,3,",
    "A,Weld,,1,4",
    "B,Cut,Saw,2,0",
  ]);
  expect([status, warnings]).toEqual([
    "optimal",
    [expect.stringContaining("too soon after A Cut")],
  ]);
});

test("a Max wait that has run out is reported, and the step follows at once", async () => {
  const { operations, warnings } = await planned(
    [
      "Order,Operation,Duration,Max wait,Actual start,Actual finish",
      "A,Mix,1,,0,1",
      "A,Bake,2,1,,",
    ],
    { now: 5 },
  );
  expect([operations[1].start, warnings]).toEqual([
    5,
    [expect.stringContaining("3 past its Max wait")],
  ]);
});

describe("in a machine table", () => {
  const DOCK = grid(
    "Name,Duration,Window start,Waits for,Next latest,Actual start",
    "In 1,50,,,,11",
    "In 2,30,100,,,",
    "Out,,,In 1; In 2,60,",
  );

  test("a broken Next latest moves only as far as the fact forces, under a warning", async () => {
    const { machines, warnings, notes } = await solve(DOCK, { now: 15 });
    expect([machines[1].start, machines[2].nextStart]).toEqual([31, 61]);
    expect(warnings).toEqual([expect.stringContaining("1 after its Next latest 60 (E4)")]);
    expect(notes).toContain(warnings[0]);
  });

  test("an Actual start after now waives nothing", async () => {
    const { status, problems, warnings } = await solve(DOCK, { now: 5 });
    expect([status, problems[0].cells]).toEqual(["infeasible", ["F2", "E4"]]);
    expect(warnings).toEqual([expect.stringContaining("kept as a Fixed start")]);
  });

  test.each([1e15, 1e99])(
    "a start of %d leaves the other rows their penalties and limits",
    async (far) => {
      const header = [
        "Machine",
        "Duration",
        "Window start",
        "Window end",
        "Earliest start",
        "Latest start",
      ];
      expect((await solve([header, ["A", 9, 0, 2], ["B", 3, far]])).worstPenalty).toBe(3.5);
      expect((await solve([header, ["A", 9, 0, 2, 5, 4], ["B", 3, null, null, far]])).status).toBe(
        "infeasible",
      );
    },
  );
});

test("a hand-made job plan is judged by its links and machines, and is called optimal only if it is", async () => {
  const table = grid(
    "Order,Operation,Runs on,Duration",
    "A,Cut,Saw,3",
    "A,Mill,Mill,2",
    "B,Cut,Saw,1",
  );
  const judged = await score(table, [0, 2, 1], { kind: "jobs" });
  expect(column(judged.machines, "brokenLimits")).toEqual([
    [],
    [expect.stringContaining("1 too soon after A Cut")],
    ["Starts at 1, while Saw is taken by A Cut."],
  ]);
  expect([judged.status, judged.optimalWorstPenalty]).toEqual(["feasible", 5]);
  expect((await score(table, [0, 3, 3], { kind: "jobs" })).status).toBe("optimal");
});
