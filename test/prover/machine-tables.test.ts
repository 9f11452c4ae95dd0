import fc from "fast-check";
import { solve } from "../../src";
import { solveLevels } from "../../src/engines/levels/levels-engine";
import { withFacts } from "../../src/model/facts";
import type { Placement } from "../../src/model/plan";
import { readRequest } from "../../src/read/read-request";
import { forAll, instances, tableOf } from "../support/instances";
import { keepsLimits, penaltiesOf } from "../support/oracle";
import { PAPER } from "../support/paper";
import { prove } from "./support";

function problemOf(table) {
  const reading = readRequest({ table: { cells: table } });
  if (!reading.ok) throw new Error("The table was refused.");
  return withFacts(reading.problem);
}

test("both new engines reach the optimum of the paper's example", async () => {
  const { worstPenalty } = await solve(PAPER);
  expect(solveLevels(problemOf(PAPER))).toMatchObject({
    status: "optimal",
    bound: expect.closeTo(worstPenalty, 9),
  });
  expect(prove(problemOf(PAPER))).toMatchObject({ worstProven: true, bound: worstPenalty });
});

test("and that of seeded machine tables", () =>
  forAll(
    [fc.oneof(instances(), instances({ tight: true }))],
    async (rows) => {
      const paper = await solve(tableOf(rows));
      fc.pre(paper.status !== "invalid");
      const problem = problemOf(tableOf(rows));
      const [levels, prover] = [solveLevels(problem), prove(problem, "minmax")];
      if (paper.status === "infeasible") {
        expect([levels.status, prover.impossible]).toEqual(["infeasible", true]);
        return;
      }
      expect([levels.status, prover.worstProven]).toEqual(["optimal", true]);
      for (const { start } of [levels as Placement, prover.plans.at(-1)]) {
        const starts = Array.from(start, (time) => (Number.isNaN(time) ? null : time));
        expect(keepsLimits(rows, starts)).toBe(true);
        expect(Math.max(...penaltiesOf(rows, starts))).toBeCloseTo(paper.worstPenalty, 7);
      }
    },
    100,
  ));
