import { explain, solve } from "../../src";
import { grid } from "../read/support";
import { withFixes } from "../support/instances";

test("a fix names its day where the table counts on past 24:00", async () => {
  const table = grid("Duration|Latest start|Waits for|Next earliest", "1:30|23:40|1|26:10");
  const [{ message, fix, otherSide }] = (await solve(table)).problems;
  expect(message).toContain("Change D2 to 01:10 +1d.");
  for (const [fixes, start] of [
    [[fix], 23 + 2 / 3],
    [otherSide, 24 + 2 / 3],
  ] as const) {
    expect((await solve(withFixes(table, fixes))).machines[0].start).toBeCloseTo(start / 24, 9);
  }
});

test("a weighted penalty is not called minutes", async () => {
  const reasonAt = async (weight: number) =>
    (await explain(grid("t|k|b|Late weight", `2:00|06:00|07:00|${weight}`))).why.reason;
  expect(await reasonAt(1)).toMatch(/below 60 min: .* 60 min late/);
  expect(await reasonAt(3)).toMatch(/below 180: .* 60 min late/);
});

test("a start on steps is compared with a time that the machine wanted", async () => {
  const { machines } = await explain(grid("t|k", "1|7"), { step: 5 });
  expect(machines[0].reason).toBe("Starts 10, not 7, to keep to steps of 5.");
});

test("limits that cross are set against each other", async () => {
  const { problems } = await solve(grid("Name|t|k|K|N|d1|d2", "A|2|5|5.5|||", "B|2|0||B|9|4"), {
    step: 2,
  });
  expect(problems.map(({ message }) => message)).toEqual([
    expect.stringContaining("so on steps of 2 it starts at 6 at the earliest: 0.5 too late."),
    expect.stringContaining("B must not be ready before 9 (F3), but must be ready by 4 (G3)"),
  ]);
});

test("a start before the day starts is noted", async () => {
  const { notes } = await solve(grid("t|a|b", "3:00|22:00|00:30"), { dayStarts: "22:00" });
  expect(notes.join()).toContain("comes before the day starts at 22:00");
});

test("a machine that waits for itself is named once", async () => {
  const { problems } = await solve(grid("Name|t|k|K|N|d1|d2", "A|2|5||A||6", "B|2|0|1|B|9|"));
  expect(problems.map(({ message }) => message)).toEqual([
    expect.stringContaining("A must be ready again by 6 (G2), but it cannot start before 5 (C2)"),
    expect.stringContaining("but it is its own last feeder and must start by 1 (D3)"),
  ]);
});
