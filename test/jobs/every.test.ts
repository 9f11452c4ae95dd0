import { cycles, explain, schedule, solve } from "../../src";
import { column, grid } from "./support";

const LINE = grid(
  "Machine,Duration,Window start,Window end,Waits for",
  "Press,40,0,40,Press; Oven",
  "Oven,55,20,75,Oven",
);

test("a machine table repeats on its takt, and says how long each machine is idle", async () => {
  const { worstPenalty, machines, period } = await cycles(LINE, { every: 60 });
  expect([worstPenalty, period]).toEqual([7.5, 55]);
  expect(column(machines, "starts")).toEqual([
    [7.5, 67.5, 127.5],
    [12.5, 72.5, 132.5],
  ]);
  expect(column(machines, "idle")).toEqual([20, 5]);
});

test("with room to spare it keeps the paper's starts", async () => {
  const starts = async (options) => column((await solve(LINE, options)).machines, "start");
  expect(await starts({ every: 500 })).toEqual(await starts({}));
});

test("a takt that is too short names the loop and the least that works", async () => {
  const table = grid("Machine,Duration,Waits for", "A,4,B+2", "B,5,A");
  expect((await solve(table, { every: 5 })).problems).toEqual([
    {
      message: expect.stringMatching(/loop of (A and B|B and A) takes longer.*every=5\.5\./),
      cells: expect.arrayContaining(["C2", "C3"]),
    },
  ]);
  expect((await solve(table, { every: 5.5 })).status).toBe("optimal");
});

test("later cycles of a job table keep the links within a cycle", async () => {
  const table = grid("Operation,Duration,Starts after,Waits for", "Fill,2,,Cap", "Cap,3,Fill,");
  const { machines, period } = await cycles(table);
  expect([column(machines, "starts"), period]).toEqual([
    [
      [0, 5, 10],
      [2, 7, 12],
    ],
    5,
  ]);
});

test("shared machines have no later cycles, and say so", async () => {
  const table = grid("Operation,Runs on,Duration,Starts after", "A,Saw,1,", "B,Saw,2,");
  for (const refused of [await cycles(table), await schedule(table, { every: 9 })]) {
    expect(refused).toMatchObject({
      status: "invalid",
      problems: [{ message: expect.stringContaining("share resources"), cells: ["B2"] }],
    });
  }
});

test("a takt with room to spare keeps the paper's warning, flag and advice", async () => {
  const table = grid(
    "Machine,Duration,Window start,Window end,Waits for,Next earliest",
    "Load,12,0,15,Load,",
    "Weld,35,10,45,Load; Weld; Paint-20,50",
    "Pack,10,0,10,Pack,",
    "Paint,40,25,67,Paint,",
  );
  const [once, repeated] = [await explain(table), await explain(table, { every: 500 })];
  expect(once.warnings).toEqual([expect.stringContaining("holds back Paint at a cost")]);
  expect(repeated.warnings).toEqual(once.warnings);
  expect(column(repeated.machines, "bottleneck")).toEqual(column(once.machines, "bottleneck"));
  expect(repeated.why.relax).toContain("the Window end of Paint (D5)");
});
