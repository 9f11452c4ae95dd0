import fc from "fast-check";
import { explain, score, solve } from "../../src";
import { forAll, instances, tableOf, withFixes } from "../support/instances";
import { keepsLimits, penaltiesOf } from "../support/oracle";
import { column, PAPER } from "../support/paper";

const options = fc.record({
  goal: fc.constantFrom("minmax", "efficient"),
  step: fc.constantFrom(undefined, undefined, 2),
});

async function explained(rows, chosen) {
  const result = await explain(tableOf(rows), chosen);
  expect(result.status).not.toBe("invalid");
  fc.pre(result.status === "optimal");
  return result;
}

test("slack is exact at both ends", () =>
  forAll([instances({ curved: true }), options], async (rows, chosen) => {
    const result = await explained(rows, chosen);
    const past = chosen.step ?? 0.01;
    result.machines.forEach(({ start, slackFrom, slackTo }, j) => {
      if (start === null) return;
      const holds = (x) => {
        const starts = column(result, "start").with(j, x);
        return (
          keepsLimits(rows, starts) &&
          Math.max(...penaltiesOf(rows, starts)) <= result.worstPenalty + 1e-7
        );
      };
      expect([holds(slackFrom ?? -1e6), holds(slackTo ?? 1e6)]).toEqual([true, true]);
      expect(slackFrom !== null && holds(slackFrom - past)).toBe(false);
      expect(slackTo !== null && holds(slackTo + past)).toBe(false);
    });
  }));

test("bottlenecks pay the worst penalty, an optimum of 0 has none, and every sentence is whole", () =>
  forAll(
    [instances({ curved: true }), options],
    async (rows, chosen) => {
      const { machines, worstPenalty, why } = await explained(rows, chosen);
      const bottlenecks = machines.filter((machine) => machine.bottleneck);
      expect(bottlenecks.length > 0).toBe(worstPenalty > 0);
      expect(why.cells.length > 0).toBe(worstPenalty > 0);
      for (const { penalty } of bottlenecks) expect(penalty).toBeCloseTo(worstPenalty, 6);
      for (const text of [why.reason, why.relax, ...machines.map((machine) => machine.reason)]) {
        expect(text).not.toMatch(/undefined|NaN|Infinity|null| {2}/);
      }
    },
    1000,
  ));

test("relaxing the limits that it names lowers the optimum, as far as it promises", () =>
  forAll([instances()], async (rows) => {
    const { why, worstPenalty } = await explained(rows, {});
    const moves = [
      ...why.relax.matchAll(
        /\((\w+)\) (earlier|later)(?: by ([\d.]+) for a worst penalty of (\d+(?:\.\d+)?))?/g,
      ),
    ];
    expect(moves.length > 0).toBe(worstPenalty > 0);
    fc.pre(worstPenalty > 0 && !why.relax.includes("ease those too"));
    const table = tableOf(rows);
    for (const [, cell, way, amount, promised] of moves) {
      const worstAfter = async (by) => {
        const value =
          table[Number(cell.slice(1)) - 1][cell.charCodeAt(0) - 65] + (way === "later" ? by : -by);
        return (await solve(withFixes(table, [{ cell, value }]))).worstPenalty;
      };
      expect(await worstAfter(0.1)).toBeLessThan(worstPenalty);
      expect(await worstAfter(Number(amount))).toBeCloseTo(Number(promised), 3);
    }
  }));

test("the paper's example in words", async () => {
  const result = await explain(PAPER);
  expect(column(result, "reason")).toEqual([
    "Starts 1, as its window opens.",
    "Starts 2, not 1, so that its own next cycle is not ready before 5, though another machine sees to that too.",
    "Starts 6, not 1, so that its own next cycle is not ready before 7.",
    "Starts 4, not 2, so that its own next cycle is not ready before 8.",
    "Starts 1.5, because it runs 3 longer than its window, and 1.5 early and 1.5 late costs least.",
  ]);
  expect(column(result, "bottleneck")).toEqual([false, false, false, true, false]);
  expect(result.why).toEqual({
    reason:
      "No plan has a worst penalty below 3: M4 must not be ready before 8 (H5), and the cheapest way to keep that is for M4 to finish late.",
    relax:
      "To do better, move the Next earliest of M4 (H5) earlier by 1 for a worst penalty of 2, or the Window end of M4 (F5) later by 1 for a worst penalty of 2.",
    cells: ["H5", "F5"],
  });
});

test("a night shift is explained in its own names and clock times", async () => {
  const result = await explain([
    ["Machine", "Duration", "Window start", "Window end", "Waits for", "Next earliest"],
    ["Furnace 1", "4:30", "22:00", "03:00", null, null],
    ["Quench Tank", null, null, null, "Furnace 1", "03:20"],
  ]);
  expect(result.machines).toMatchObject([
    {
      earlyBy: 0,
      lateBy: 20,
      reason: "Starts 22:50, not 22:00, so that Quench Tank is not ready before 03:20.",
    },
    { lateBy: null, slackTo: null, reason: "Is ready at 03:20, when Furnace 1 finishes." },
  ]);
});

describe("a plan made by hand", () => {
  test("is priced beside the optimal one, with the limits that it breaks", async () => {
    const result = await score(PAPER, [1, 1, -1, 2, 6]);
    expect(result).toMatchObject({ worstPenalty: 6, optimalWorstPenalty: 3 });
    expect(column(result, "optimalPenalty")).toEqual([0, 1, 2, 3, 1.5]);
    expect(result.machines[2].brokenLimits).toEqual([
      "Starts at -1, 1 before its Earliest start 0 (C4).",
      "Is ready at 4, 3 before its Next earliest 7 (H4).",
    ]);
    expect(result.machines[3].brokenLimits).toEqual([
      "Is ready at 11, 1 after its Next latest 10 (I5).",
    ]);
  });

  test("needs a start for every machine", async () => {
    const result = await score(PAPER, [1, 1, null, 2, 6]);
    expect(result).toMatchObject({ status: "invalid", problems: [{ cells: ["starts!A3"] }] });
  });

  test("breaks a limit exactly when the independent check says so", () =>
    forAll(
      [instances(), fc.array(fc.nat(12), { minLength: 9, maxLength: 9 })],
      async (rows, times) => {
        const starts = rows.map((row, j) => (row.t === null ? null : times[j]));
        const result = await score(tableOf(rows), starts);
        expect(column(result, "brokenLimits").flat().length === 0).toBe(keepsLimits(rows, starts));
        expect(result.worstPenalty).toBeCloseTo(Math.max(...penaltiesOf(rows, starts)), 9);
      },
    ));
});

test("a Next earliest is a warning only where it makes work pay more", async () => {
  const warningsWith = async (due) =>
    (
      await solve([
        ["Name", "Duration", "Earliest start", "Due", "Waits for", "Ready from"],
        ["Load", 2, 0, due],
        ["Truck", null, null, null, "Load", 5],
      ])
    ).warnings;
  expect(await warningsWith(3)).toEqual([
    expect.stringContaining("Next earliest (F3) holds back Load"),
  ]);
  expect(await warningsWith(5)).toEqual([]);
});
