import { nodeServices } from "../../src/hosts/threads/node-services";
import { solveRequest } from "../../src/pipeline/outcome";
import { workingsOf } from "../../src/pipeline/workings";
import { PAPER } from "../support/paper";

/** Each table of the workings as lines of text, with M1 written 1 as in the paper. */
async function tablesOf(cells, options = {}) {
  const { grid } = workingsOf(await solveRequest({ table: { cells }, options }, nodeServices));
  const lines = grid.map((line) =>
    line
      .filter((cell) => cell !== "")
      .join(" ")
      .replaceAll("M", ""),
  );
  return lines
    .join("\n")
    .split("\n\n")
    .map((table) => table.split("\n"));
}

test("the example's workings are those of the paper's section 5", async () => {
  const [ranges, candidates, reachable, chosen, starts, next, worst] = await tablesOf(PAPER, {
    goal: "efficient",
  });
  expect(ranges).toEqual(["j h_j H_j", "1 0 8", "2 0 7", "3 0 9", "4 0 6", "5 0 5"]);
  expect(candidates).toEqual([
    "i j V_ij from V_ij to x_j(i) φ_j(i)",
    ...["1 1 4 8 4 2", "1 2 3 7 3 2", "1 3 5 9 5 1"],
    ...["2 2 2 7 2 1", "2 4 1 6 2 1"],
    ...["3 1 5 8 5 3", "3 2 4 7 4 3", "3 3 6 9 6 2"],
    ...["4 1 6 8 6 4", "4 4 4 6 4 3", "4 5 3 5 3 3"],
    ...["5 1 4 8 4 2", "5 2 3 7 3 2", "5 3 5 9 5 1", "5 5 1 5 1.5 1.5"],
  ]);
  expect(reachable.slice(1)).toEqual([
    "1 {1, 2, 3}",
    "2 {2, 4}",
    "3 {1, 2, 3}",
    "4 {1, 4, 5}",
    "5 {1, 2, 3, 5}",
  ]);
  expect(chosen).toEqual(["i j(i)", "1 3", "2 2", "3 3", "4 4", "5 3"]);
  expect(starts.slice(1)).toEqual([
    "1 ∅ 0 8 1 0",
    "2 {2} 2 7 2 1",
    "3 {1, 3, 5} 6 9 6 2",
    "4 {4} 4 6 4 3",
    "5 ∅ 0 5 1.5 1.5",
  ]);
  expect(next.slice(1)).toEqual(["1 7", "2 8", "3 7", "4 8", "5 7"]);
  expect(worst).toEqual(["φ(x̂) 3"]);
});

test("where no plan exists they stop at the empty set that shows it", async () => {
  const header = ["Machine", "Duration", "Latest start", "Waits for", "Next earliest"];
  const tables = await tablesOf([header, ["M1", 2, 3, "M1", 9]]);
  expect(tables.map((table) => table.at(-1))).toEqual(["1 −∞ 3", "1 1 ∅", "1 ∅", "No plan exists"]);
});

test("a job table has none", async () => {
  const outcome = await solveRequest(
    { table: { cells: PAPER }, options: { kind: "jobs" } },
    nodeServices,
  );
  expect(workingsOf(outcome)).toMatchObject({ status: "invalid", grid: [] });
});
