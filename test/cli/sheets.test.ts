import { existsSync, readFileSync } from "node:fs";
import Papa from "papaparse";
import expected from "../cases/sheets/expected.json";
import { scratch } from "../files/scratch";
import { typed, xlsx } from "../files/xlsx";
import { optdJson, sheetCase } from "./run";

const { save } = scratch();

function sheetOf(name: string, file: string) {
  const isGerman = file.startsWith("semicolons");
  const text = readFileSync(sheetCase(file), "utf8");
  const { data } = Papa.parse<string[]>(text, { delimiter: isGerman ? ";" : "," });
  const cells = data.map((row) => row.map((cell) => typed(cell.replace(/^(\d),(\d)$/, "$1.$2"))));
  return { name, at: { A1: cells } };
}

function expectAnswer(result: any, answer: any) {
  expect(result.status).toBe(answer.status);
  expect(result.code).toBe(["optimal", "infeasible", "invalid"].indexOf(answer.status));
  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 8));
  const column = (key: string) => result.machines.map((machine: any) => machine[key]);
  if ("worstPenalty" in answer) expect(result.worstPenalty).toBeCloseTo(answer.worstPenalty, 6);
  if (answer.starts) expect(column("start")).toEqual(near(answer.starts));
  if (answer.nextStarts) expect(column("nextStart")).toEqual(near(answer.nextStarts));
  const cells = result.problems.flatMap((problem: any) => problem.cells);
  expect(cells).toEqual(answer.cells ? expect.arrayContaining(answer.cells) : []);
}

describe.each(Object.entries(expected))("%s", (name, answer) => {
  const links = `${name}.links.csv`;
  const hasLinks = existsSync(sheetCase(links));

  test("as CSV", async () => {
    const flags = hasLinks ? ["--links", sheetCase(links)] : [];
    expectAnswer(await optdJson("solve", sheetCase(`${name}.csv`), ...flags), answer);
  });

  test("as a workbook of serials and formats", async () => {
    const sheets = [sheetOf("Line", `${name}.csv`), ...(hasLinks ? [sheetOf("Feeds", links)] : [])];
    const file = save(`${name}.xlsx`, xlsx(sheets));
    expectAnswer(await optdJson("solve", file, ...(hasLinks ? ["--links", "Feeds"] : [])), answer);
  });
});
