import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readXlsx, writeXlsx } from "hucre/xlsx";
import { addressOf, CORNER } from "../../src/cells/address";
import { solveProgram } from "../../src/hosts/threads/highs-node";
import { solveRequest } from "../../src/pipeline/outcome";
import { resultOf } from "../../src/pipeline/views";
import { EXAMPLES } from "../../src/share/examples";
import { at, cellOn, ORDERS } from "../share/support/floor";
import { LibreOffice } from "../share/support/libreoffice";
import { exampleRequest } from "../share/support/tables";
import { optd, optdJson, ROOT, sheetCase } from "./run";

const folder = mkdtempSync(join(tmpdir(), "optd-publish-"));
const out = join(folder, "plan.xlsx");

afterEach(() => readdirSync(folder).forEach((name) => rmSync(join(folder, name))));
afterAll(() => rmSync(folder, { recursive: true }));

const TABLES: [string, ...string[]][] = [
  ["paper.csv"],
  ["paper-symbols.csv", "--step", "2"],
  ["night-shift.csv"],
  ["night-shift.csv", "--step", "15 min", "--now", "22:10", "--unit", "h", "--day-starts", "18:00"],
  ["dock.csv", "--links", sheetCase("dock.links.csv"), "--step", "10 min"],
  ["buses.csv", "--links", sheetCase("buses.links.csv")],
  ["exact-fit.csv"],
  ["no-hidden-zero.csv"],
  ["semicolons-and-title.csv"],
  ["tricky-names.csv"],
];

describe.each([
  ["published", [], ["Plan", "Machines"]],
  ["live", ["--live"], ["Machines", "Links"]],
])("a %s workbook", (_, flags, firstSheets) => {
  test.each(TABLES.map((table) => [table]))(
    "of %j solves again to the same plan",
    async ([name, ...args]) => {
      const { code, stdout } = await optd(
        "publish",
        sheetCase(name),
        ...args,
        "--out",
        out,
        ...flags,
      );
      expect([code, stdout]).toEqual([0, expect.stringContaining(`Wrote ${out}.`)]);
      const { sheets } = await readXlsx(readFileSync(out), { maxRows: 1 });
      expect(sheets.slice(0, 2).map((sheet) => sheet.name)).toEqual(firstSheets);

      const { machines } = await optdJson("solve", sheetCase(name), ...args);
      const links = sheets.some((sheet) => sheet.name === "Links") ? ["--links", "Links"] : [];
      const again = await optdJson("solve", out, ...links);
      expect([again.problems, again.machines]).toEqual([[], machines]);
    },
  );
});

test("a published workbook can be published again, with its options", async () => {
  const second = join(folder, "second.xlsx");
  await optd("publish", sheetCase("paper.csv"), "--out", out, "--goal", "total", "--step", "1");
  await optd("publish", out, "--out", second, "--goal", "efficient", "--title", "=Line 2");
  const { sheets } = await readXlsx(readFileSync(second));
  expect(sheets[0].rows[0][0]).toBe("=Line 2");
  expect(sheets.find(({ name }) => name === "Options")?.rows.slice(1)).toEqual([
    ["step", "1"],
    ["goal", "efficient"],
  ]);
});

test("a workbook that staff have saved is read back, and replaced only with --force", async () => {
  const publish = (...flags: string[]) =>
    optd("publish", sheetCase("paper.csv"), "--out", out, "--live", ...flags);
  expect([(await publish()).code, (await publish()).code]).toEqual([0, 0]);
  const office = new LibreOffice();
  await office.open(readFileSync(out));
  office.type("Machines", "G5", 7);
  office.saveAs(out);
  office.run();

  expect(await publish()).toMatchObject({ code: 2, stderr: expect.stringContaining("--force") });
  expect((await optdJson("solve", out)).worstPenalty).toBe(2);
  expect((await publish("--force")).code).toBe(0);
  expect((await optdJson("solve", out)).worstPenalty).toBe(3);
});

test("--live names the goal that it does not carry", async () => {
  const { stdout } = await optd(
    "publish",
    sheetCase("paper.csv"),
    "--out",
    out,
    "--live",
    "--goal",
    "efficient",
  );
  expect(stdout).toContain("The goal efficient is not carried");
});

test.each([
  [
    1,
    "No plan exists",
    ["buses-impossible.csv", "--links", sheetCase("buses-impossible.links.csv")],
  ],
  [2, "faults", ["several-faults.csv"]],
  [2, "linear penalties only", ["curved-penalties.csv", "--live"]],
])("exits with %d and writes nothing: %s", async (exitCode, message, [name, ...args]) => {
  const { code, stdout, stderr } = await optd("publish", sheetCase(name), ...args, "--out", out);
  expect(stdout + stderr).toContain(message);
  expect([code, existsSync(out)]).toEqual([exitCode, false]);
});

test("--out is required, is a workbook, and is never the input", async () => {
  const bytes = readFileSync(join(ROOT, "assets/paper.xlsx"));
  writeFileSync(out, bytes);
  const refusals = [
    await optd("publish", out),
    await optd("publish", out, "--out", join(folder, "plan.csv")),
    await optd("publish", out, "--out", join(folder, ".", "PLAN.xlsx")),
  ];
  expect(refusals.map(({ code, stderr }) => [code, stderr])).toEqual(
    ["--out", "End it in .xlsx", "never written to"].map((text) => [
      2,
      expect.stringContaining(text),
    ]),
  );
  expect(readdirSync(folder)).toEqual(["plan.xlsx"]);
  expect(readFileSync(out).equals(bytes)).toBe(true);
});

test.each(EXAMPLES.map(({ id }) => id))(
  "the workbooks of %s in assets/ hold that example",
  async (id) => {
    const request = { ...exampleRequest(id), options: {} };
    const { machines } = resultOf(await solveRequest(request, { solveProgram }));
    for (const name of [`${id}.xlsx`, `${id}-live.xlsx`]) {
      const solved = await optdJson("solve", join(ROOT, "assets", name), "--goal", "minmax");
      expect(solved.machines).toEqual(machines);
    }
  },
);

test.each([1, 2])("a live and a published workbook of version %d read back", async (version) => {
  const [live, published] = ["live", "published"].map((kind) =>
    join(ROOT, `test/share/${kind}-v${version}.xlsx`),
  );
  const { sheets } = await readXlsx(readFileSync(live));
  const workings = sheets.find(({ name }) => name === "Workings");
  expect(workings.rows[0].slice(0, 2)).toEqual(["OptD live workbook", version]);
  for (const sample of [live, published]) {
    const { machines } = await optdJson("solve", sample, "--goal", "minmax");
    expect(machines.map(({ start }) => start)).toEqual([1, 2, 6, 4, 1.5]);
  }
  writeFileSync(out, readFileSync(published));
  expect((await optd("publish", sheetCase("paper.csv"), "--out", out)).code).toBe(0);
});

test("a file that OptD did not write is replaced only with --force", async () => {
  const mine = await writeXlsx({ sheets: [{ name: "Budget", rows: [["Mine"]] }] });
  writeFileSync(out, mine);
  const publish = (...flags: string[]) =>
    optd("publish", sheetCase("paper.csv"), "--out", out, ...flags);
  expect(await publish()).toMatchObject({ code: 2, stderr: expect.stringContaining("--force") });
  expect(readFileSync(out).equals(mine)).toBe(true);
  expect((await publish("--force")).code).toBe(0);
});

describe("a job plan that comes back from the floor", () => {
  const [table, next] = ["jobs.csv", "next.csv"].map((name) => join(folder, name));
  const flags = ["--kind", "jobs", "--now", "2026-03-04 06:00", "--effort", "0.05"];
  const csv = (rows: unknown[][]): string => rows.map((row) => row.join()).join("\n");

  test("gives its actuals to the table after a preview, and keeps them when published again", async () => {
    writeFileSync(table, csv(ORDERS));
    await optd("publish", table, "--out", out, ...flags);
    const { rows } = (await readXlsx(readFileSync(out))).sheets[1];
    const office = new LibreOffice();
    await office.open(readFileSync(out));
    office.type(
      "Dispatch",
      addressOf(CORNER, ...cellOn(rows, "Saw", "B", "Actual start")),
      6.25 / 24,
    );
    office.type(
      "Dispatch",
      addressOf(CORNER, ...cellOn(rows, "Saw", "B", "Actual finish")),
      at(8, 20),
    );
    const banner = office.read("Dispatch");
    office.saveAs(out);
    office.run();
    expect(banner.cells[2][0]).toMatch(/^Up to date/);

    writeFileSync(table, csv([ORDERS[0], ...ORDERS.slice(1).reverse()]));
    const preview = await optd("actuals", table, "--from", out, ...flags);
    expect(preview.stdout).toMatch(
      /2 new actuals:\n.*B Cut: Actual start 2026-03-04 06:15.*Nothing was written/s,
    );
    expect(readdirSync(folder).sort()).toEqual(["jobs.csv", "plan.xlsx"]);

    const again = await optd("publish", table, "--out", out, "--force", ...flags);
    expect(again.stdout).toContain("It keeps 2 actuals");
    await optd("actuals", table, "--from", out, "--out", next, ...flags);
    expect(readFileSync(next, "utf8").split("\r\n")[2]).toMatch(
      /^B,10,Cut,.*,2026-03-04 06:15,2026-03-04 08:20$/,
    );

    const own = join(folder, "own.xlsx");
    await optd("actuals", out, "--out", own);
    const { operations, warnings } = await optdJson("schedule", own);
    expect([operations[0].start, operations[1].start, warnings]).toEqual([
      expect.closeTo(at(8, 20), 8),
      expect.closeTo(at(6, 15), 8),
      [],
    ]);
  });

  test("has its orders expanded into steps, where they come from routings", async () => {
    const routings = join(folder, "routings.csv");
    writeFileSync(table, "Order,Product,Quantity\nA,Flange,2\nB,Flange,1");
    writeFileSync(
      routings,
      "Product,Step,Runs on,Time per piece\nFlange,10,Saw,1 h\nFlange,20,Mill,1 h",
    );
    const all = [...flags, "--routings", routings];
    await optd("publish", table, "--out", out, ...all);
    const { sheets } = await readXlsx(readFileSync(out));
    const [row, column] = cellOn(sheets[1].rows, "Saw", "B", "Actual start");
    sheets[1].rows[row][column] = "6:05";
    writeFileSync(
      out,
      await writeXlsx({ sheets: sheets.map(({ name, rows }) => ({ name, rows })) }),
    );
    await optd("actuals", table, "--from", out, "--out", next, ...all);
    const lines = readFileSync(next, "utf8").trim().split("\r\n");
    expect(lines.filter((line) => line.endsWith("2026-03-04 06:05"))).toEqual([
      expect.stringMatching(/^B,.*Saw/),
    ]);
  });

  test("is asked for, where the file holds none", async () => {
    const { code, stderr } = await optd("actuals", sheetCase("paper.csv"));
    expect([code, stderr]).toEqual([2, expect.stringContaining("--from")]);
  });
});
