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
});

test("selecting an error shows its message", async () => {
  const excel = await openExample();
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

test("the list offers an empty workbook", async () => {
  const excel = await openExample("empty");
  expect((await excel.sheet()).used).toBeNull();
  expect(await excel.page.locator("#example option").count()).toBe(4);
});
