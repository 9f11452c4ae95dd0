import fc from "fast-check";
import { splitText } from "../../src/hosts/files/text/csv";
import { decode } from "../../src/hosts/files/text/encoding";
import { csvText } from "../../src/hosts/files/text/write-csv";
import { openWorkbook } from "../../src/hosts/files/xlsx/workbook";
import { writeWorkbook } from "../../src/hosts/files/xlsx/write-workbook";
import { gridSheet } from "../../src/share/sheet/grid-sheet";
import { optd, optdJson } from "../cli/run";
import { scratch } from "./scratch";

const { at, save } = scratch();

const AWKWARD = [..."'\"=+-@,; \t\n<&＝é乾🔥07a", '="', "_x0041_", "```", "sep=", "\ufffe", "\x1a"];
const text = fc.string({ unit: fc.constantFrom(...AWKWARD), minLength: 1, maxLength: 6 });
const rowsOf = (cell) => fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 5 });
const HEADER = ["Machine", "Start"];

test("text written to CSV reads back the same", () =>
  fc.assert(
    fc.asyncProperty(rowsOf(text), fc.constantFrom(",", "\t"), async (rows, separator) => {
      const bytes = Buffer.from(csvText([HEADER, ...rows] as any, separator));
      const decoded = (await decode("plan.csv", bytes)).text;
      const how = { place: { top: 0, left: 0 }, role: { name: "starts" }, separator } as const;
      expect(splitText("plan.csv", decoded, how).rows).toEqual([HEADER, ...rows]);
    }),
    { seed: 20, numRuns: 500 },
  ));

test("text and numbers written to a workbook read back the same", () =>
  fc.assert(
    fc.asyncProperty(
      rowsOf(fc.oneof(text, fc.double({ min: 1e-9, max: 1e15, noNaN: true }))),
      async (rows) => {
        const cells = [HEADER, ...rows] as any;
        const bytes = Buffer.from(await writeWorkbook([gridSheet("Plan", { cells })]));
        expect((await openWorkbook("plan.xlsx", bytes).tabs[0].read(9)).cells).toEqual(cells);
      },
    ),
    { seed: 20, numRuns: 100 },
  ));

test("a plan that was written scores as it was solved", () => {
  const clock = (minutes) => `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
  const times = [clock, (minutes) => `2026-03-04 ${clock(minutes)}`, (minutes) => minutes];
  const NAMES = ["-80 Freezer", "=Oven", "'+1", "007", "Säge, alt", "@x"];
  const row = fc.tuple(fc.integer({ min: 5, max: 200 }), fc.nat(60), fc.nat(90), fc.nat(5));
  return fc.assert(
    fc.asyncProperty(
      fc.array(row, { minLength: 1, maxLength: 6 }),
      fc.constantFrom(...times),
      fc.constantFrom("csv", "tsv", "xlsx"),
      async (rows, time, kind) => {
        const cells = rows.map(([duration, opens, width, weight], at) => {
          return [NAMES[at], duration, time(opens), time(opens + width), 1 + weight];
        });
        const header = ["Machine", "Duration (min)", "Window start", "Window end", "Late weight"];
        const table = save("table.csv", csvText([header, ...cells], ","));
        const { machines } = await optdJson("solve", table);
        await optd("solve", table, "--out", at(`plan.${kind}`));
        expect(await optdJson("score", table, "--starts", at(`plan.${kind}`))).toMatchObject({
          machines: machines.map(({ start, penalty }, at) => ({
            name: NAMES[at],
            start: expect.closeTo(start, 7),
            penalty: expect.closeTo(penalty, 3),
          })),
        });
      },
    ),
    { seed: 20, numRuns: 30 },
  );
});
