import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { writeXlsx } from "hucre/xlsx";
import { press, solve } from "../e2e/pane-support";
import { scratch } from "../files/scratch";
import { openExample } from "../e2e/support";

const column = (rows: unknown[][], index: number) => rows.slice(1).map((row) => row[index]);

test("the page opens on the paper's example, and typing in the grid solves it again", async () => {
  const excel = await openExample();
  expect(await excel.formulas("A8")).toEqual([["=OPTD(A1:I6)"]]);
  const plan = await excel.spill("A8");
  expect(column(plan, 1)).toEqual([1, 2, 6, 4, 1.5]);
  expect(column(plan, 3)).toEqual([7, 8, 7, 8, 7]);
  expect(column(plan, 4)).toEqual([0, 1, 2, 3, 1.5]);

  const { keyboard, mouse } = excel.page;
  const grid = (await excel.page.locator("#grid canvas").last().boundingBox())!;
  await mouse.click(grid.x + 80, grid.y + 30);
  for (const key of ["ArrowRight", "ArrowDown", "1", "Enter"])
    await keyboard.press(key, { delay: 50 });
  expect(await excel.value("B2")).toBe(1);
  expect(await excel.spill("A8")).not.toEqual(plan);

  await excel.page.getByRole("button", { name: "Sort Z to A" }).click();
  expect((await excel.values("A1:A3")).flat()).toEqual(["Machine", "M5", "M4"]);
  await excel.page.getByRole("button", { name: "Undo" }).click();
  expect(await excel.values("A2:B2")).toEqual([["M1", 1]]);
  await keyboard.press("Control+z");
  expect(await excel.spill("A8")).toEqual(plan);

  await excel.set("K1", 46_085);
  await excel.setFormat("K1", "ddd d mmm");
  expect((await excel.look("K1")).text).toBe("Wed 4 Mar");

  await excel.set("B2", "soon");
  await excel.select("A8");
  expect(await excel.value("A8")).toBe("#VALUE!");
  expect(await excel.page.locator("#hint").innerText()).toContain("B2");
});

test.each(["night-shift", "dock"])("the example %s opens solved", async (id) => {
  const excel = await openExample(id);
  const { used } = await excel.sheet();
  expect((await excel.text(used!)).at(-1)![3]).toMatch(/^\d+:\d\d/);
});

test.each([
  ["job-shop", "L1", 123],
  ["bakery", "J1", 0],
])("the job table %s opens solved", async (id, cell, worst) => {
  const excel = await openExample(id);
  const penalties = column(await excel.spill(cell), 6) as number[];
  expect(Math.max(...penalties)).toBe(worst);
});

test("the list offers an empty workbook", async () => {
  const excel = await openExample("empty");
  expect((await excel.sheet()).used).toBeNull();
  expect(await excel.page.locator("#example option").count()).toBe(6);
});

describe("a file of the user's", () => {
  const { at } = scratch();

  test("a workbook opens with all its sheets, their formats and their tables", async () => {
    const file = at("mine.xlsx");
    const table = { name: "Jobs", range: "A1:B2", columns: [{ name: "Machine" }, { name: "Due" }] };
    const jobs = [
      ["Machine", "Due"],
      ["=007", new Date(Date.UTC(2026, 2, 4, 6))],
    ];
    const sheets = [
      { name: "Old", rows: [["x"]], hidden: true },
      { name: "Line 1", rows: jobs, tables: [table] },
      { name: "2026", rows: [[true, "007"]] },
      { name: "Blank", rows: [] },
    ];
    fs.writeFileSync(file, await writeXlsx({ sheets, dateSystem: "1904" }));
    const excel = await openExample("", { file });
    expect(await excel.sheetNames()).toEqual(["Old", "Line 1", "2026", "Blank"]);
    expect((await excel.sheet("Old")).visibility).toBe("Hidden");
    expect(await excel.values("A2:B2")).toEqual([["=007", 46_085.25]]);
    expect(await excel.values("'2026'!A1:B1")).toEqual([[true, "007"]]);
    expect(await excel.tables()).toMatchObject([{ name: "Jobs", address: "'Line 1'!A1:B2" }]);
  });

  test("a text file opens with its decimal commas, and the pane solves it", async () => {
    const file = at("line [2].csv");
    fs.writeFileSync(file, "Machine;Duration;Window start\n007;1,5;2,25\nSäge;2;3\n");
    const excel = await openExample("", { file });
    await press(excel, /^Use the selection/);
    await solve(excel);
    expect(await excel.values("A2:E3")).toEqual([
      ["007", 1.5, 2.25, 2.25, 3.75],
      ["Säge", 2, 3, 3, 5],
    ]);
  });

  test.each([
    ["missing.xlsx", undefined, /missing\.xlsx/],
    ["cut.xlsx", "PK\x03\x04 and no more", /cut\.xlsx is damaged/],
  ])("%s is refused before anything is built", (name, content, message) => {
    if (content) fs.writeFileSync(at(name), content);
    const env = { ...process.env, INIT_CWD: at("") };
    const script = path.join(__dirname, "../setup/start.mjs");
    const ended = spawnSync(process.execPath, [script, name], { env, encoding: "utf8" });
    expect(ended).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
    expect(ended.stderr).not.toMatch(/\n +at /);
  });
});
