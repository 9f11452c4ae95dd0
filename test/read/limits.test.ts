import type { Cell } from "../../src/cells/grid";
import { LIMITS } from "../../src/cells/limits";
import { expectFault, faultsOf, good } from "./support";

function rows(count: number, rowAt: (row: number) => Cell[]): Cell[][] {
  return Array.from({ length: count }, (_, row) => rowAt(row));
}

test("250,000 rows are read, blank ones aside, and one more is refused", () => {
  const cells = [["Duration"], [], ...rows(LIMITS.rows, () => [1])];
  expect(good(cells).problem.rowCount).toBe(LIMITS.rows);
  expectFault(faultsOf([...cells, [1]]), "A250003", /limit of 250,000 rows/);
});

test("2,500,000 links are read, and one more is refused", () => {
  const cells = [["t", "N"], ...rows(2500, () => [1, "1-1000"])];
  expect(good(cells).problem.links.feeder).toHaveLength(LIMITS.links);
  expectFault(faultsOf([...cells, [1, 1]]), "B2502", /limit of 2,500,000 links/);
  expectFault(
    faultsOf(cells, {
      links: [
        ["From", "To"],
        [2000, 2500],
      ],
    }),
    "links!A1",
    /2,500,000 links/,
  );
});

test("a matrix past the limit is refused", () => {
  const marks = Array(1600).fill(1);
  const links = [
    ["", ...marks.map((_, at) => at + 1)],
    ...rows(1600, (row) => [row + 1, ...marks]),
  ];
  expect(faultsOf([["t"], ...rows(1600, () => [1])], { links })).toEqual([
    {
      message: expect.stringMatching(/2,500,000 links/),
      cells: [expect.stringMatching(/^links!/)],
    },
  ]);
});

test("repeating a range does not get round the limit", () => {
  const cells = [["t", "N"], ...rows(5000, () => [1, "1-5000;".repeat(4000)])];
  expectFault(faultsOf(cells), "B2", /limit of 2,500,000 links/);
});

test("a table full of faults lists the first thousand in sheet order, and counts the rest", () => {
  const faults = faultsOf([
    ["Name", "N", "t"],
    ...rows(20_000, (row) => [`Oven ${row}`, `Ovn ${row}`, "?"]),
  ]);
  expect(faults.slice(0, -1).map(({ cells }) => cells[0])).toEqual(
    rows(500, (row) => [`B${row + 2}`, `C${row + 2}`]).flat(),
  );
  expect(faults[0].fix?.value).toBe("Oven 0");
  expect(faults[1000]).toEqual({
    message: expect.stringContaining("39,000"),
    cells: [],
    count: 39_000,
  });
});
