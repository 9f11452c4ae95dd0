import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tablesIn } from "../support/markdown";
import { faultsOf, good, notesOf, setsOf } from "./support";

const tables = tablesIn(readFileSync(join(__dirname, "../../docs/table.md"), "utf8"));

const headed = (first: string): string[][] => tables.find(([header]) => header[0] === first)!;
const codeIn = (cell: string): string[] =>
  Array.from(cell.matchAll(/`(.+?)`/g), (match) => match[1]);
const firstColumn = (header: string): string[] => headed(header).flatMap(([cell]) => codeIn(cell));

test("the first table runs across midnight as the page says, and its links agree", () => {
  const reading = good(headed("Machine"));
  expect(notesOf(reading)).toMatch(/02:00 to 21:00/);
  for (const links of [headed("From"), headed("")]) {
    expect(setsOf(good(headed("Machine"), { links }))).toEqual(["Oven Press", "Oven+600"]);
  }
});

test("each Waits for cell is read or refused as listed", () => {
  const isRead = (cell: string): boolean =>
    faultsOf([
      ["Name", "t (min)", "N"],
      ["Oven", 1, cell],
      ...["Press", "C", "D", "E"].map((name) => [name, 1]),
    ]).length === 0;
  expect(firstColumn("Written").filter((cell) => !isRead(cell))).toEqual([]);
  expect(firstColumn("Refused").filter(isRead)).toEqual([]);
});

test("each time is of the kind listed", () => {
  const kinds = headed("Kind")
    .slice(1)
    .map(([, forms]) =>
      codeIn(forms).map(
        (cell) =>
          good(
            [
              ["t", "Due"],
              [0, cell],
            ],
            { dateOrder: "dmy" },
          ).table.scale.kind,
      ),
    );
  expect(kinds.map((row) => [...new Set(row)])).toEqual([["number"], ["clock"], ["date"]]);
});

test("each penalty is accepted", () => {
  const rows = firstColumn("Formula").map((formula) => [1, 100, formula]);
  expect(good([["t", "Due", "Late penalty"], ...rows]).problem.rowCount).toBe(5);
});
