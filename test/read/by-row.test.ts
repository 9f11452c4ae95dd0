import { findRows, readTimesByRow } from "../../src/read/names/by-row";
import { expectFault, good, grid, HOUR } from "./support";

const { table } = good(
  grid("Title", "ID|Name|t|a|b", "7|Oven|1h|22:00|02:00", "", "8|Press|1h", "9|Saw|1h"),
);

const read = (...rows: string[]) => readTimesByRow({ cells: grid(...rows) }, table);

test.each([
  [["21:30", "", "00:30"], "A3"],
  [["21:30", "", "-", "00:30"], "A4"],
  [["Start", "9:30 PM", "", "", `${24.5 / 24}`], "A5"],
  [["", "Start", "21:30", "", "", "0:30"], "A6"],
  [["21:30||00:30"], "C1"],
  [["saw|00:30", "", "7|21:30"], "B1"],
  [["Machine|Finish|Start", "Oven|1|21:30", "Saw|1|00:30"], "C3"],
])("%j", (rows, lastCell) => {
  const { times, cellAt, faults } = read(...rows);
  expect([faults, [...times], cellAt(2)]).toEqual([
    [],
    [21.5 * HOUR, NaN, 24.5 * HOUR],
    `starts!${lastCell}`,
  ]);
});

test("a whole plan gives the column that is asked for", () => {
  const cells = grid("Machine|Start|Next start", "Oven|22:00|23:00");
  expect(readTimesByRow({ cells }, table, "Next start").times[0]).toBe(23 * HOUR);
});

test("faults", () => {
  expectFault(read("22:00", "23:00").faults, "starts!A1", /2 cells for the table's 3 rows/);
  expectFault(read("22:00", "?", "").faults, "starts!A2", /"Press".*not a time/);
  expectFault(
    read("22:00", "23", "").faults,
    "starts!A2",
    /plain number among clock times/,
    23 / 24,
  );
  expectFault(read("Ovn|22:00").faults, "starts!A1", /Did you mean/, "Oven");
  expectFault(read("Oven|22:00", "oven|23:00").faults, "starts!A2", /already has a time/);
});

test("a column as long as the rows but with a time beside a blank row is refused", () => {
  expectFault(read("21:30", "22:00", "23:00", "00:30").faults, "starts!A2", /beside no row/);
});

test("named machines keep their shape", () => {
  const { rows, faults } = findRows(table, { cells: grid("saw|", "8|Ovn") });
  expect(rows).toEqual([
    [2, -1],
    [1, -1],
  ]);
  expectFault(faults, "machines!B2", /Did you mean/, "Oven");
});
