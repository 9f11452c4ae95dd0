import { expectFault, faultsOf, good, grid, HOUR, notesOf } from "./support";

test("the paper's symbols may keep their subscripts", () => {
  const { problem } = good(grid("j|t_j|k_j|K_j|aⱼ|bj|N_i|d1_i|AI", "1|2|0|5|1|3|1|4|x"));
  const { earliestStart, latestStart, windowStart, windowEnd, nextEarliest } = problem;
  const times = [earliestStart, latestStart, windowStart, windowEnd, nextEarliest];
  expect(times.map(([time]) => time)).toEqual([0, 5, 1, 3, 4]);
});

test("a machine called T is no header", () => {
  expectFault(faultsOf(grid("A|2|", "B|3|A", "T||B")), "A1", /Table1\[#All\]/);
});

test("a row of units may describe the other columns in words", () => {
  const { problem } = good(
    grid("Machine|Duration|Window end|Late weight|Waits for", "name|min|h|€/h|list", "A|90|2|3|A"),
  );
  expect([...problem.duration, ...problem.lateWeight]).toEqual([1.5, 3]);
});

test("a summary row that is planned gets a note", () => {
  const reading = good(grid("Machine|Duration|Due", "A|2|3", "B|4|5", "Average|3|4"));
  expect(notesOf(reading)).toContain('"Average" in row 4 is planned like any other row');
});

test("Infinity is no limit, and no Duration", () => {
  const cells = [
    ["t", "k", "K"],
    [1, -Infinity, Infinity],
  ];
  expect(good(cells).problem).toEqual(good(grid("t|k|K", "1||")).problem);
  expectFault(faultsOf([["t"], [Infinity]]), "A2", /not a length of time/);
});

test.each([
  [46085.375, "date"],
  [22 / 24, "clock"],
  [0.33, "number"],
  [30000, "number"],
])("%d in a cell with no format is a %s", (due, kind) => {
  const cells = [
    ["Duration (min)", "Due"],
    [90, due],
  ];
  expect(good(cells, { formats: [[], ["General", "General"]] }).table.scale.kind).toBe(kind);
});

test("NOW() dates a table that has no times", () => {
  const { problem, table } = good(grid("Duration", "2h"), { now: 46085.25 });
  expect([table.scale.kind, problem.now]).toEqual(["date", 6 * HOUR]);
});

test("a negative time reads back as a CSV file of ours guards it", () => {
  expect(good(grid("Duration|Fixed start", "1:00|''-00:30")).problem.fixedStart[0]).toBe(-HOUR / 2);
});
