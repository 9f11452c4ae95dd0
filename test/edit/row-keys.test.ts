import fc from "fast-check";
import type { Cell } from "../../src/cells/grid";
import { rowKeysOf, type RowKeys } from "../../src/edit/row-keys";
import { requestOf, tableOf } from "./support";

function keysOf(header: string[], ...rows: Cell[][]): RowKeys {
  const request = requestOf([header, ...rows]);
  return rowKeysOf(request, tableOf(request));
}

test("a named row is found after a sort and a change to its cells, but not once it has gone", () => {
  const header = ["Machine", "Duration"];
  const key = keysOf(header, ["Oven", 2], ["Press", 3]).keyOf(0);
  expect(keysOf(header, ["Press", 3], ["OVEN", 5]).rowOf(key)).toBe(1);
  expect(keysOf(header, ["Oven", 2], ["Oven", 3]).rowOf(key)).toBeUndefined();
  expect(() => keysOf(header, ["Press", 3]).find(key, "Oven")).toThrow(/^Oven has been removed/);
});

test("a row with no name is known by its inputs, whatever is recorded for it", () => {
  const key = keysOf(["Duration"], [2], [3]).keyOf(0);
  expect(keysOf(["Actual start", "Duration"], [null, 3], [7, 2]).rowOf(key)).toBe(1);
  expect(keysOf(["Duration"], [3]).rowOf(key)).toBeUndefined();
  expect(keysOf(["Duration"], [3]).rowOf(keysOf(["Duration"], [2]).keyOf(0))).toBeUndefined();
});

test.each(["", "Oven", "[]", "{}", '["",1,2,3,4]'])("%j is no row's key", (key) => {
  expect(keysOf(["Machine", "Duration"], ["Oven", 2]).rowOf(key)).toBeUndefined();
});

test("after any sort and deletion, a key finds a row with the very same cells, or none", () => {
  const header = ["Machine", "Duration", "Remark"];
  const row = fc.tuple(
    fc.constantFrom("", "", "A", "B"),
    fc.integer({ min: 10, max: 12 }),
    fc.constantFrom("", "x"),
  );
  const tables = fc
    .array(row, { minLength: 1, maxLength: 6 })
    .chain((rows) => fc.tuple(fc.constant(rows), fc.shuffledSubarray(rows, { minLength: 1 })));
  const property = fc.property(tables, ([rows, later]) => {
    const [before, after] = [keysOf(header, ...rows), keysOf(header, ...later)];
    rows.forEach((cells, at) => {
      const key = before.keyOf(at);
      expect(before.rowOf(key)).toBe(at);
      const found = after.rowOf(key);
      if (found !== undefined) expect(later[found]).toEqual(cells);
      const hasTwin = rows.some((other) => other !== cells && `${other}` === `${cells}`);
      if (!hasTwin) expect(found ?? -1).toBe(later.indexOf(cells));
    });
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
