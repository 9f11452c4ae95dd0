import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { writeXlsx } from "hucre/xlsx";
import { readActuals } from "../../src/hosts/files/xlsx/read-actuals";
import { tagText } from "../../src/share/actuals/entries";
import { RECORD } from "../../src/share/published/record";

const SHEET = "xl/worksheets/sheet1.xml";

const tagOf = (label: string): string =>
  tagText({ key: JSON.stringify([label.toLowerCase()]), label, planned: [1, 2], known: 0 });

/** A plan as a spreadsheet saves it, with shared strings. */
async function saved(rows: any[][], dateSystem?: "1904"): Promise<Buffer> {
  const sheets = [
    { name: "Plan", rows },
    { name: RECORD.name, rows: [], hidden: true },
  ];
  return Buffer.from(await writeXlsx({ sheets, dateSystem }));
}

test("text, numbers and dates that count from 1904 are read as they were typed", async () => {
  const typed = ["<6 & früh> 炉", 40_000, new Date(Date.UTC(2026, 2, 4, 6))];
  const rows = typed.map((cell, at) => [tagOf(`炉 "${at}"`), cell]);
  const { entries } = await readActuals("plan.xlsx", await saved(rows, "1904"));
  expect(entries.map(({ tag, typed }) => [tag.label, typed])).toEqual([
    ['炉 "0"', typed[0]],
    ['炉 "1"', 40_000],
    ['炉 "2"', 46_085.25],
  ]);
});

test("a sheet that is cut short is refused", async () => {
  const parts = unzipSync(await saved([1, 2].map((row) => [tagOf(`M${row}`), row])));
  parts[SHEET] = strToU8(strFromU8(parts[SHEET]).replace(/(?<=<\/row>).*/s, ""));
  await expect(readActuals("plan.xlsx", Buffer.from(zipSync(parts)))).rejects.toThrow(/cut short/);
});

test("a long plan is read in a small heap", async () => {
  const rows = Array.from({ length: 8_000 }, (_, row) => [
    ...Array.from({ length: 10 }, (_, column) => `${row} ${column}`),
    tagOf(`M${row}`),
    row === 7_999 ? 5 : null,
  ]);
  const folder = mkdtempSync(join(tmpdir(), "optd-actuals-"));
  try {
    writeFileSync(join(folder, "plan.xlsx"), await saved(rows));
    writeFileSync(join(folder, "table.csv"), "Machine,Duration\nM7999,1");
    const command = [join(__dirname, "../../lib/cli.js"), "actuals", "table.csv"];
    const args = ["--max-old-space-size=40", ...command, "--from", "plan.xlsx"];
    expect(execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8" })).toContain(
      "M7999: Actual start 5",
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
});
