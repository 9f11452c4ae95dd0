import { readFileSync } from "node:fs";
import { join } from "node:path";
import { areaOf, bottomOf, rightOf } from "../../src/cells/area";
import * as bodies from "../../src/apps/functions/functions";
import { from, installRuntime, installWorkbook, type Cells } from "./runtime";

jest.mock("../../src/hosts/worker/spawn", () => ({ spawn: jest.fn() }));

const page = readFileSync(join(__dirname, "../../docs/functions.md"), "utf8");

function valueOf(text: string): unknown {
  const trimmed = text.trim();
  return /^[\d.]+$/.test(trimmed) ? Number(trimmed) : trimmed.replaceAll('"', "");
}

/** A Markdown table's cells. One that ends in … shows only how its text begins. */
function cellsOf(table: string): Cells {
  const [header, , ...rows] = table.trim().split("\n");
  const cellOf = (text: string) =>
    text.includes("…") ? expect.stringContaining(text.split("…")[0].trim()) : valueOf(text);
  return [header, ...rows].map((row) => row.split("|").slice(1, -1).map(cellOf));
}

function arrayOf(text: string): Cells {
  return text.split(";").map((row) => row.split(",").map(valueOf));
}

const tableIn = (address: string) =>
  cellsOf(new RegExp(`in ${address}\\.\\n\\n((?:\\|.*\\n)+)`).exec(page)![1]);
const jobs = tableIn("K1:O5");
const sheet = tableIn("A1:I6").map((row, at) => [...row, "", ...(jobs[at] ?? [])]);

function argumentOf(text: string): [value: unknown, address: string] {
  const area = areaOf(`Sheet1!${text}`);
  if (!area) return [text === "" ? null : arrayOf(text.replace(/[{}]/g, "")), ""];
  const rows = sheet.slice(area.top, bottomOf(area));
  return [rows.map((row) => row.slice(area.left, rightOf(area))), `Sheet1!${text}`];
}

/** What a formula shows on the page's sheet. */
function calculate(formula: string): Promise<Cells> {
  const [, name = "optd", list] = /^=OPTD(?:\.(\w+))?\((.*)\)$/.exec(formula)!;
  const body = (bodies as any)[name.toLowerCase()];
  const given = list.split(/,(?![^{]*\})/).map(argumentOf);
  // Excel gives a parameter that takes no range its one value.
  const isOneValue = (at: number) => at > 0 && at <= ({ CYCLES: 1, SWEEP: 4 }[name] ?? 0);
  const values = Array.from({ length: body.length - 1 }, (_, at) =>
    isOneValue(at) ? given[at][0][0][0] : (given[at]?.[0] ?? null),
  );
  const invocation = from(...given.map(([, address]) => address));
  return body(...values, invocation).catch((error: any) => [[error.code]]);
}

const spills = Array.from(page.matchAll(/^`(=.*)`\n\n((?:\|.*\n)+)/gm));
const shorts = Array.from(page.matchAll(/^\| `(=.*?)` +\| `(.*?)`/gm));

beforeAll(() => {
  installRuntime();
  installWorkbook({ "Sheet1!A1:O6": sheet });
});

test.each([
  ...spills.map(([, formula, table]) => [formula, cellsOf(table)] as const),
  ...shorts.map(([, formula, result]) => [formula, arrayOf(result)] as const),
])("%s gives what the manual shows", async (formula, shown) => {
  expect(await calculate(formula)).toEqual(shown);
});

test("every formula on the page is run", () => {
  expect(page.match(/`=OPTD/g)).toHaveLength(spills.length + shorts.length);
});
