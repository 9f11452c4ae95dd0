import loadHighs from "highs";
import fc from "fast-check";
import { solve } from "../../src";
import { runProgram } from "../../src/engines/highs/run";
import { solveRequest } from "../../src/pipeline/outcome";
import { resultOf } from "../../src/pipeline/views";
import optima from "../cases/optima.json";
import { forAll, instances, tableOf } from "../support/instances";
import { allPlans, keepsLimits, penaltiesOf } from "../support/oracle";
import { column, PAPER } from "../support/paper";

const highs = loadHighs();
const runHere = async (program, seconds) => runProgram(await highs, program, seconds);
const total = async (cells, options = {}, solveProgram = runHere) =>
  resultOf(
    await solveRequest(
      { table: { cells }, options: { goal: "total", ...options } },
      { solveProgram },
    ),
  );

const solvable = optima
  .map((one, index) => ({ ...one, index }))
  .filter((one) => one.worstPenalty !== null);

test.each(solvable)(
  "case $index has the least total that HiGHS found on the whole problem",
  async (one) => {
    expect(await total(one.table)).toMatchObject({
      worstPenalty: expect.closeTo(one.worstPenalty, 5),
      totalPenalty: expect.closeTo(one.leastTotal, 4),
      totalProven: true,
    });
  },
);

test("on a grid it is the least total of all optimal plans on that grid", () =>
  forAll(
    [instances({ most: 3 })],
    async (rows) => {
      const grid = Array.from({ length: 15 }, (_, at) => (at - 5) * 3);
      const costs = allPlans(rows, grid).map((starts) => penaltiesOf(rows, starts));
      fc.pre(costs.length > 0);
      const result = await total(tableOf(rows), { step: 3 });
      const optimal = costs.filter((paid) => Math.max(...paid) <= result.worstPenalty + 1e-9);
      expect(keepsLimits(rows, column(result, "start"))).toBe(true);
      expect(result.totalPenalty).toBeCloseTo(
        Math.min(...optimal.map((paid) => paid.reduce((a, b) => a + b))),
        6,
      );
    },
    150,
  ));

test.each([
  ["nothing", () => undefined],
  ["a choice that breaks a row", (program) => program.cost.map(() => 0)],
  ["a wasteful choice", (program) => program.cost.map(() => 1)],
])(
  "when time runs out with %s, the plan is no worse than efficient, and says so",
  async (_, choose) => {
    const result = await total(PAPER, { timeLimit: 2 }, async (program) => ({
      chosen: choose(program),
      proven: false,
    }));
    expect(result).toMatchObject({ status: "optimal", worstPenalty: 3, totalProven: false });
    expect(result.totalPenalty).toBeLessThanOrEqual(6.5);
    expect(result.notes).toContainEqual(expect.stringContaining("least found in 2 s"));
  },
);

test("HiGHS stops at the time limit on a set cover that it cannot prove", async () => {
  const feeders = fc.uniqueArray(fc.integer({ min: 1, max: 400 }), { minLength: 4, maxLength: 4 });
  const table = [
    ["Machine", "Duration", "Window start", "Window end", "Waits for", "Next earliest"],
    ...Array.from({ length: 400 }, (_, j) => [`M${j + 1}`, 1, 0, 1]),
    ...fc
      .sample(fc.noBias(feeders), { seed: 1, numRuns: 3000 })
      .map((set, i) => [`T${i}`, null, null, null, set.map((j) => `M${j}`).join(";"), 2]),
  ];
  const result = await solve(table, { goal: "total", timeLimit: 0.3 });
  expect(result).toMatchObject({ status: "optimal", worstPenalty: 1, totalProven: false });
  expect(result.totalPenalty).toBeLessThanOrEqual(
    (await solve(table, { goal: "efficient" })).totalPenalty,
  );
});

test("HiGHS is not asked when no row has a choice", async () => {
  const solveProgram = jest.fn();
  const result = await total([PAPER[0], ["M1", 2, 0, 10, 1, 4, "M1", 6, 10]], {}, solveProgram);
  expect(result).toMatchObject({ totalPenalty: 2, totalProven: true });
  expect(solveProgram).not.toHaveBeenCalled();
});

test("curved penalties are refused by cell", async () => {
  const { status, problems } = await total([
    ["Duration", "Late penalty"],
    [1, "linear"],
    [1, "x^2"],
  ]);
  expect(status).toBe("invalid");
  expect(problems).toEqual([
    { cells: ["B3"], message: expect.stringContaining("needs linear penalties") },
  ]);
});
