import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { solve } from "../../src";
import type { Cell } from "../../src/cells/grid";
import expected from "../cases/sheets/expected.json";

function load(name: string): string[][] | undefined {
  const path = join(__dirname, "../cases/sheets", `${name}.csv`);
  const delimiter = name.startsWith("semicolons") ? ";" : ",";
  return existsSync(path)
    ? Papa.parse<string[]>(readFileSync(path, "utf8"), { delimiter }).data
    : undefined;
}

/** What Excel makes of typed text, and so what a formula receives. */
function asSerial(text: string): Cell {
  if (text === "") return null;
  if (text.startsWith("#")) return { error: text };
  if (/^-?\d+([.,]\d)?$/.test(text)) return Number(text.replace(",", "."));
  const time = /^(?:(\d{4}-\d\d-\d\d) )?(\d+):(\d\d)(?: AM)?$/.exec(text);
  if (!time) return text;
  const day = time[1] ? Date.parse(time[1]) / 86_400_000 + 25_569 : 0;
  return day + Number(time[2]) / 24 + Number(time[3]) / 1440;
}

describe.each([
  ["as text", (text: string): Cell => text],
  ["as a formula receives it", asSerial],
])("%s", (_, convert) => {
  test.each(Object.entries<any>(expected))(
    "%s",
    async (name, { status, worstPenalty = null, starts, nextStarts, cells = [] }) => {
      const [table, links] = [name, `${name}.links`].map((file) =>
        load(file)?.map((row) => row.map(convert)),
      );
      const result = await solve(table!, { links });
      const near = (value: number | null) => (value === null ? null : expect.closeTo(value, 9));
      expect(result).toMatchObject({ status, worstPenalty: worstPenalty && near(worstPenalty) });
      expect(result.problems.flatMap((problem) => problem.cells)).toEqual(
        expect.arrayContaining(cells),
      );
      expect({
        starts: starts && result.machines.map(({ start }) => start),
        nextStarts: nextStarts && result.machines.map(({ nextStart }) => nextStart),
      }).toEqual({ starts: starts?.map(near), nextStarts: nextStarts?.map(near) });
    },
  );
});
