import fc from "fast-check";
import { solve } from "../../src";
import { forAll, instances, tableOf, withFixes } from "../support/instances";

const midShift = fc.record({
  step: fc.constantFrom(undefined, undefined, 2),
  now: fc.constantFrom(undefined, undefined, 3),
  fixed: fc.constantFrom(null, null, 1, 7),
});

async function impossible(
  [first, ...others],
  { fixed, ...options },
  time = undefined,
  span = undefined,
) {
  const table = tableOf([{ ...first, fixed }, ...others], time, span);
  const { status, problems } = await solve(table, options);
  expect(status).not.toBe("invalid");
  fc.pre(status === "infeasible");
  const statusWith = async (fixes) => (await solve(withFixes(table, fixes), options)).status;
  return { table, problems, fixes: problems.map((problem) => problem.fix), statusWith };
}

test("the fixes together make the table solvable, and none could be smaller", () =>
  forAll([instances({ tight: true }), midShift], async (rows, options) => {
    const { table, problems, fixes, statusWith } = await impossible(rows, options);
    expect(await statusWith(fixes)).toBe("optimal");
    for (const { fix, cells } of problems) {
      expect(cells).toContain(fix.cell);
      const was = table[Number(fix.cell.slice(1)) - 1][fix.cell.charCodeAt(0) - 65];
      const smaller = {
        cell: fix.cell,
        value: Number(fix.value) + Math.sign(was - Number(fix.value)) * 0.01,
      };
      expect(await statusWith([...fixes, smaller])).toBe("infeasible");
    }
  }));

test("the other side of a conflict gives a plan, with the fixes of any others", () =>
  forAll(
    [instances({ tight: true }), midShift],
    async (rows, { fixed, ...options }) => {
      const { problems, fixes, statusWith } = await impossible(rows, { fixed, ...options });
      fc.pre(problems.some((problem) => problem.otherSide));
      for (const { fix, otherSide } of problems.filter((problem) => problem.otherSide)) {
        expect(await statusWith([...fixes.filter((other) => other !== fix), ...otherSide])).toBe(
          "optimal",
        );
      }
    },
    100,
  ));

test("the fixes also hold on clock times that cross midnight", () =>
  forAll(
    [instances({ tight: true }), fc.constantFrom(20, 22, 23), fc.constantFrom(10, 25, 40)],
    async (rows, hour, minutes) => {
      const clock = (time) => {
        const total = (hour * 60 + time * minutes) % 1440;
        return `${Math.floor(total / 60)}:${String(total % 60).padStart(2, "0")}`;
      };
      const forwards = rows.map((row) => (row.a > row.b ? { ...row, b: null } : row));
      const { table, fixes } = await impossible(
        forwards,
        { fixed: null },
        clock,
        (span) => `${span * minutes} min`,
      );
      const mended = withFixes(table, fixes);
      const { status, notes } = await solve(mended);
      if (status === "optimal") return;
      // A fix can take away the only sign of a night shift. A note then names the option to set.
      const dayStarts = /set dayStarts=([\d:]+)/.exec(notes.join())?.[1];
      expect((await solve(mended, { dayStarts })).status).toBe("optimal");
    },
    1000,
  ));

test("a conflict names both sides, the gap and both ways out", async () => {
  const { problems } = await solve([
    ["Name", "Run time (min)", "Not before", "Waits for", "Ready by"],
    ["Route 7", 42, "23:25", null, null],
    ["Night train", null, null, "Route 7+6 min", "00:05"],
  ]);
  expect(problems).toEqual([
    {
      message:
        "Night train must be ready by 00:05 (E3), but Route 7 cannot start before 23:25 (C2), so it is " +
        "ready at 00:13 at the earliest: 8 min too late. Change E3 to 00:13.",
      cells: ["C2", "E3"],
      fix: { cell: "E3", value: expect.closeTo(13 / 1440, 12) },
      otherSide: [{ cell: "C2", value: expect.closeTo((23 * 60 + 17) / 1440, 12) }],
    },
  ]);
});

test("an other side that would raise a new conflict is not offered", async () => {
  const header = [
    "Machine",
    "Duration",
    "Earliest start",
    "Waits for",
    "Next earliest",
    "Next latest",
  ];
  const offers = async (nextEarliest) =>
    (await solve([header, ["A", 4, 5, "A", nextEarliest, 7]])).problems.map(
      ({ otherSide }) => otherSide,
    );
  expect(await offers(6)).toEqual([[{ cell: "C2", value: 3 }]]);
  expect(await offers(8)).toEqual([undefined]);
});
