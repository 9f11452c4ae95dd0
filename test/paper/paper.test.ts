import { given, solve } from "../../src";
import { readRequest } from "../../src/read/read-request";
import { solveMinmax, startFor } from "../../src/engines/paper/minmax";
import { startRangesOf, requiredStart } from "../../src/engines/paper/start-ranges";
import { penaltyAt } from "../../src/model/penalty";
import optima from "../cases/optima.json";
import { column, PAPER } from "../support/paper";

describe("the paper's example, step by step", () => {
  const { problem } = readRequest({ table: { cells: PAPER } }) as any;
  const model = startRangesOf(problem);
  const { first, feeder } = problem.links;
  const rows = [0, 1, 2, 3, 4];
  /** For each row i, an entry for each j in N(i), numbered from 1 as in the paper. */
  const byLink = (entry) =>
    rows.map((row) => {
      const links = Array.from({ length: first[row + 1] - first[row] }, (_, at) => first[row] + at);
      return Object.fromEntries(
        links.map((link) => [feeder[link] + 1, entry(row, link, feeder[link])]),
      );
    });

  test("h and H", () => {
    expect([...model.lowest]).toEqual([0, 0, 0, 0, 0]);
    expect([...model.highest]).toEqual([8, 7, 9, 6, 5]);
  });

  test("the sets V", () => {
    expect(byLink((row, link, j) => [requiredStart(model, row, link), model.highest[j]])).toEqual([
      { 1: [4, 8], 2: [3, 7], 3: [5, 9] },
      { 2: [2, 7], 4: [1, 6] },
      { 1: [5, 8], 2: [4, 7], 3: [6, 9] },
      { 1: [6, 8], 4: [4, 6], 5: [3, 5] },
      { 1: [4, 8], 2: [3, 7], 3: [5, 9], 5: [1, 5] },
    ]);
  });

  test("the best start in each V, and its penalty", () => {
    const entry = (row, link, j) => [
      startFor(model, row, link),
      penaltyAt(model, j, startFor(model, row, link)),
    ];
    expect(byLink(entry)).toEqual([
      { 1: [4, 2], 2: [3, 2], 3: [5, 1] },
      { 2: [2, 1], 4: [2, 1] },
      { 1: [5, 3], 2: [4, 3], 3: [6, 2] },
      { 1: [6, 4], 4: [4, 3], 5: [3, 3] },
      { 1: [4, 2], 2: [3, 2], 3: [5, 1], 5: [1.5, 1.5] },
    ]);
  });

  test("j(i), the sets Z and the ranges X", () => {
    const { chosenLink } = solveMinmax(model);
    expect(rows.map((row) => feeder[chosenLink[row]] + 1)).toEqual([3, 2, 3, 4, 3]);
    const served = rows.map((j) => rows.filter((row) => feeder[chosenLink[row]] === j));
    expect(served.map((set) => set.map((row) => row + 1))).toEqual([[], [2], [1, 3, 5], [4], []]);
    const from = (j) =>
      Math.max(
        model.lowest[j],
        ...served[j].map((row) => requiredStart(model, row, chosenLink[row])),
      );
    expect(rows.map(from)).toEqual([0, 2, 6, 4, 0]);
  });

  test("the plan", async () => {
    const result = await solve(PAPER);
    expect(result).toMatchObject({
      status: "optimal",
      worstPenalty: 3,
      totalPenalty: 7.5,
      problems: [],
    });
    expect(column(result, "start")).toEqual([1, 2, 6, 4, 1.5]);
    expect(column(result, "nextStart")).toEqual([7, 8, 7, 8, 7]);
    expect(column(result, "penalty")).toEqual([0, 1, 2, 3, 1.5]);
  });

  test("goal efficient starts machine 2 for free, and goal total saves more", async () => {
    expect(column(await solve(PAPER, { goal: "efficient" }), "start")).toEqual([1, 1, 6, 4, 1.5]);
    const total = await solve(PAPER, { goal: "total" });
    expect(total).toMatchObject({ worstPenalty: 3, totalPenalty: 6, totalProven: true });
    expect(column(total, "start")).toEqual([1, 1, 6, 2, 3]);
  });
});

describe("a published max-plus system (Stańczyk, Max-Plus Algebra Toolbox 1.7, pp. 81–83)", () => {
  const table = [
    ["Machine", "Duration", "Window start", "Waits for"],
    ["A", 0, 100, "A+2; B+3"],
    ["B", 0, 100, "A+4; B+5"],
  ];

  test("has the latest starts (4, 3) for (6, 8)", async () => {
    expect(column(await given(table, [6, 8]), "start")).toEqual([4, 3]);
  });

  test("has no solution for (6, 7), and the conflict names the given cells", async () => {
    const { status, problems } = await given(table, [6, 7]);
    expect(status).toBe("infeasible");
    expect(problems[0].cells.sort()).toEqual(["nextStarts!A1", "nextStarts!A2"]);
  });
});

test.each(optima.map((one, index) => ({ ...one, index })))(
  "case $index has the optimum that HiGHS found",
  async (one) => {
    const result = await solve(one.table);
    expect(result.status).toBe(one.worstPenalty === null ? "infeasible" : "optimal");
    expect(result.worstPenalty).toEqual(one.worstPenalty && expect.closeTo(one.worstPenalty, 5));
  },
);
