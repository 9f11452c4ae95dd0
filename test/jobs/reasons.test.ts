import { explain } from "../../src";
import { column, grid, planned } from "./support";

const reasons = async (lines, options = {}) =>
  column((await planned(lines, options)).operations, "reason");

test("a reason names the machine and the order that has it, or the step before", async () => {
  expect(
    await reasons([
      "Order,Operation,Runs on,Duration,Earliest start,Due",
      "WO-1003,Cut,Saw,100 min,9:00,10:40",
      "WO-1004,Cut,Saw,1 h,9:00,13:00",
      "WO-1004,Paint,,1 h,,13:00",
    ]),
  ).toEqual([
    "Starts 09:00, as soon as it may.",
    "Waits for Saw, which runs WO-1003 until 10:40.",
    "Waits for its step Cut, which finishes at 11:40.",
  ]);
});

test("or a changeover, or a crew that is short", async () => {
  const mixer = ["Name,Runs on,Family,Duration,Due", "O1,Mixer,Dark,30,60", "O2,Mixer,Light,30,60"];
  const changeovers = grid("From,Dark,Light", "Dark,0,20", "Light,5,0");
  expect((await reasons(mixer, { changeovers }))[0]).toBe(
    "Waits for Mixer, which runs O2 until 30 and then changes over from Light to Dark for 5.",
  );
  const crew = ["Name,Runs on,Duration,Due", "Lift,Fitter x2,3,3", "Wire,Fitter,2,9"];
  expect((await reasons(crew, { resources: grid("Resource,Count", "Fitter,2") }))[1]).toBe(
    "Waits for Fitter: too few of the 2 are free until Lift is done at 3.",
  );
});

test("or a closed shift, or a breakdown", async () => {
  const shifts = grid("From,To", "08:00,16:00");
  const downtime = grid(
    "Resource,Closed from,Closed to,Reason",
    "Press,2026-03-04 09:00,2026-03-04 11:00,Seal",
  );
  const table = ["Name,Runs on,Duration,Earliest start", "Panel,Press,3 h,2026-03-04 06:00"];
  expect(await reasons(table, { shifts, downtime })).toEqual([
    "Could start 2026-03-04 06:00, but Press is closed until 2026-03-04 08:00. " +
      "Pauses from 2026-03-04 09:00 to 2026-03-04 11:00 while Press is down (Seal).",
  ]);
});

test("names that are numbers get a title", async () => {
  const table = ["Job,Operation,Machine,Duration,Due", "0,0,7,3,3", "1,0,7,2,9", "1,1,8,2,9"];
  expect((await reasons(table))[1]).toBe("Waits for Machine 7, which runs Order 0 until 3.");
  const { why } = await explain(grid("Machine,Duration,Window start,Window end", "4,6,0,2"));
  expect(why.reason).toBe(
    "No plan has a worst penalty below 2: Machine 4 runs 4 longer than its window.",
  );
});

const SHOP = [
  "Order,Operation,Runs on,Duration,Due",
  "A,Cut,Saw,3,6",
  "A,Mill,Mill,2,6",
  "B,Cut,Saw,1,5",
  "B,Mill,Mill,4,5",
];

test("orders say how late they are and what holds them up, and resources how busy", async () => {
  const { orders, resources } = await planned(SHOP);
  expect(orders).toEqual([
    {
      name: "A",
      due: 6,
      finish: 7,
      lateBy: 1,
      heldUpBy: "Mill: Waits 1 for Mill, which runs B until 5.",
    },
    { name: "B", due: 5, finish: 5, lateBy: 0, heldUpBy: "" },
  ]);
  expect(resources).toEqual([
    { name: "Saw", busy: 4, open: 7, load: 4 / 7 },
    { name: "Mill", busy: 6, open: 7, load: 6 / 7 },
  ]);
});

test("slack stops at the next step, the next work on the machine and the worst penalty", async () => {
  const { machines } = await explain(grid(...SHOP), { kind: "jobs" });
  expect(machines.map(({ slackFrom, slackTo }) => [slackFrom, slackTo])).toEqual([
    [1, 2],
    [5, 5],
    [0, 0],
    [1, 1],
  ]);
});

test("the proof of an optimum names its chain and the limits to relax", async () => {
  const { worstPenalty, why } = await explain(
    grid("Operation,Duration,Starts after,Window start,Due", "Cut,2,,4,", "Weld,3,Cut,,6"),
  );
  expect(worstPenalty).toBe(1.5);
  expect(why).toEqual({
    reason:
      "No plan has a worst penalty below 1.5: Cut should not start before 4 (D2); Cut and Weld follow one another; and Weld is due at 6 (E3).",
    relax:
      "To do better, move the Window start of Cut (D2) earlier, or move the Due of Weld (E3) later.",
    cells: ["D2", "E3", "C3"],
  });
});

test("a wait that a Max wait passes back is laid at the machine that causes it", async () => {
  const { orders } = await planned([
    "Order,Operation,Runs on,Duration,Max wait,Fixed start,Due",
    "Rye,Prove,,1,,,3",
    "Rye,Bake,Oven,2,0,,3",
    "Tins,Bake,Oven,5,,0,9",
  ]);
  expect(orders[0].heldUpBy).toBe("Bake: Waits 4 for Oven, which runs Tins until 5.");
});

test("a short queue is not blamed for a night", async () => {
  const { orders } = await planned(
    [
      "Order,Operation,Runs on,Duration,Earliest start,Fixed start,Due",
      "A,Cut,Saw,10 min,,2026-03-04 08:00,2026-03-04 12:00",
      "B,Cut,Saw,10 h,2026-03-04 08:00,,2026-03-04 20:00",
    ],
    { shifts: grid("From,To", "08:00,16:00") },
  );
  expect(orders[1].heldUpBy).toBe("Cut: Pauses for 16 h while Saw is closed.");
});

test("where a search is the proof, the advice eases every order that is latest", async () => {
  const shopOf = (at: number) => [
    `A${at},Saw ${at},3,6`,
    `A${at},Mill ${at},4,`,
    `B${at},Saw ${at},2,6`,
    `B${at},Mill ${at},2,`,
    `C${at},Mill ${at},1,6`,
    `C${at},Saw ${at},2,`,
  ];
  const table = grid("Order,Runs on,Duration,Due", ...shopOf(1), ...shopOf(2));
  const { worstPenalty, why } = await explain(table, { kind: "jobs" });
  expect(why.reason).toContain("the search ruled out every other");
  for (const cell of why.cells) table[Number(cell.slice(1)) - 1][3] = 6.5;
  expect((await explain(table, { kind: "jobs" })).worstPenalty).toBeLessThan(worstPenalty);
});
