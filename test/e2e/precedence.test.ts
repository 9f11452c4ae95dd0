import {
  button,
  choose,
  expectAccessible,
  expectCells,
  expectText,
  PAPER,
  press,
  SIMPLE,
  type,
} from "./pane-support";
import { cell, openSets, pick, picker, rename, rows } from "./precedence-support";
import { eventually, type Excel } from "./support";
import { chosenRow, keys, optionsOf, ringOf, tabTo } from "./views-support";

async function forEveryRow(excel: Excel, item: string): Promise<void> {
  await press(excel, "Every row");
  await excel.pane.getByRole("menuitem", { name: item }).click();
}

test("the picker adds a Waits for column, a link and its lag, each as one undo step", async () => {
  const excel = await openSets(SIMPLE, { tables: { Line: "A1:C4" } });
  await rows(excel).nth(1).click();
  await excel.resetActivity();
  await pick(excel, "ov");
  await expectCells(excel, "D1:D4", ["Waits for", "", "Oven", ""]);
  expect((await excel.activity()).undoSteps).toBe(1);
  expect(await excel.tables()).toMatchObject([{ address: "Plan!A1:D4" }]);

  await type(excel, "Lag after Oven", "soon");
  await expectText(excel, "That is not a lag");
  await type(excel, "Lag after Oven", "-2");
  await expectCells(excel, "D3", ["Oven FS-2"]);
  await press(excel, "Stop waiting for Oven");
  await expectCells(excel, "D3", [""]);
});

test("shortcuts work on one row and on every row, and ask before replacing every set", async () => {
  const excel = await openSets(SIMPLE);
  await forEveryRow(excel, "Also waits for the previous row");
  await expectCells(excel, "D2:D4", ["", "Oven", "Press"]);
  await rows(excel).nth(2).click();
  await press(excel, "Itself");
  await expectCells(excel, "D4", ["Press; Saw"]);
  await press(excel, "All");
  await expectCells(excel, "D4", ["Press; Saw; Oven"]);
  await press(excel, "None");
  await expectCells(excel, "D4", [""]);
  await press(excel, "Previous row");
  await rows(excel).first().click();
  await press(excel, "Copy…");
  await optionsOf(excel, "Row to copy from").getByText("Saw").click();
  await expectCells(excel, "D2:D4", ["Press", "Oven", "Press"]);

  await forEveryRow(excel, "Waits for nothing");
  await press(excel, "Cancel");
  await forEveryRow(excel, 'Waits for the same as "Oven"');
  await press(excel, "Copy");
  await expectCells(excel, "D2:D4", ["Press", "Press", "Press"]);
});

test("the matrix marks what sets each next start, and quick clicks all land", async () => {
  const excel = await openSets(PAPER);
  await press(excel, "Matrix");
  await cell(excel, "M2 waits for M4, which sets the next start").waitFor();
  await eventually(async () =>
    expect(await excel.pane.getByRole("gridcell", { name: /sets the next start/ }).count()).toBe(5),
  );

  // All within one task of the page, so that none can reach the sheet before the last is made.
  await excel.pane.evaluate(async () => {
    const added = ["M1", "M3", "M5"].map((feeder) => `M2 does not wait for ${feeder}`);
    for (const title of [...added, "M2 waits for M3", "M1 waits for M2"]) {
      document.querySelector<HTMLElement>(`[title="${title}"]`)!.click();
      await Promise.resolve();
    }
    document.querySelector<HTMLElement>("[role=tab]")!.click();
  });
  await expectCells(excel, "G2:G3", ["M1; M3", "M2; M4; M1; M5"]);
});

test("a list of links gains and loses rows, and keeps its other columns", async () => {
  const list = [
    ["From", "To", "Why"],
    ["Press", "Oven", "cooling"],
    ["Saw", "Oven", null],
  ];
  const excel = await openSets(SIMPLE, {}, list);
  await press(excel, "Itself");
  await type(excel, "Lag after Press", "4");
  await press(excel, "Stop waiting for Saw");
  await expectCells(
    excel,
    "Links!A1:D4",
    [
      ["From", "To", "Why", "Lag"],
      ["Press", "Oven", "cooling", 4],
      ["Oven", "Oven", "", ""],
      ["", "", "", ""],
    ].flat(),
  );
  expect(await excel.value("D1")).toBe("");
});

test("a matrix of links grows as needed, hands lags to Waits for, and loses a removed row", async () => {
  const matrix = [
    [null, "Oven", "Press"],
    ["Oven", 0, 1],
    ["Press", 1, 0],
  ];
  const excel = await openSets(SIMPLE, {}, matrix);
  await pick(excel, "saw");
  await expectCells(excel, "Links!D1:D2", ["Saw", 1]);
  await type(excel, "Lag after Saw", "3");
  await expectText(excel, "A matrix cannot hold a lag");
  await expectCells(excel, "D1:D2", ["Waits for", "Saw+3"]);

  await rows(excel).nth(1).click();
  await press(excel, "Remove Press");
  await press(excel, "Remove");
  await expectCells(excel, "Links!A1:C3", ["", "Oven", "Saw", "Oven", 0, 1, "", "", ""]);
  await expectCells(excel, "A2:A4", ["Oven", "Saw", ""]);
});

test("awkward names and sets stay text, and renaming and removing mend the sets", async () => {
  const table = [
    ["Machine", "Duration", "Waits for"],
    ["A", 1, "1,2,4"],
    ["B", 2, "A"],
    ["C", 3, "Ovn; B+2"],
    ["D", 4, "3-4"],
  ];
  const excel = await openSets(table);
  await rename(excel, "A", " b");
  await expectText(excel, 'Another row is already called "B".');
  let last = "A";
  for (const name of ["=A1", "1-3", "007", "<b>"]) {
    await rename(excel, last, name);
    await expectCells(excel, "A2:C3", [name, 1, "1,2,4", "B", 2, name]);
    await chosenRow(excel).getByText(name, { exact: true }).first().waitFor();
    last = name;
  }
  await rows(excel).nth(2).click();
  await expectText(excel, "not understood");
  await expectAccessible(excel, "a piece that cannot be read");

  await rows(excel).nth(1).click();
  await press(excel, "Remove B");
  await press(excel, "Remove");
  await expectCells(excel, "A2:C5", ["<b>", 1, "1,3", "C", 3, "Ovn", "D", 4, "2; 3", "", "", ""]);
  await press(excel, "Take Ovn out of the cell");
  await expectCells(excel, "C3", [""]);
});

test("a co-author's edit shows, and a refused edit is taken back", async () => {
  const excel = await openSets(PAPER);
  await excel.coauthor.set("G2", "M5+1");
  await eventually(async () => expect(await rows(excel).first().innerText()).toContain("M5 +1"));
  await excel.editCell(true);
  await press(excel, "Itself");
  await expectText(excel, "A cell is being edited. Press Enter or Esc");
  await excel.editCell(false);
  await excel.protect();
  await press(excel, "Itself");
  await expectText(excel, /protected/);
  expect(await button(excel, "Stop waiting for M1").count()).toBe(0);
  expect(await excel.value("G2")).toBe("M5+1");
});

test("the keyboard alone can edit through the list, the picker and the matrix", async () => {
  const excel = await openSets(SIMPLE);
  await tabTo(excel, excel.pane.getByRole("listbox"));
  await keys(excel, "End");
  await tabTo(excel, picker(excel));
  await keys(excel, "ArrowDown", "ArrowDown", "Enter", "Escape");
  await expectCells(excel, "D4", ["Press"]);

  await tabTo(excel, button(excel, "Matrix"), "Shift+Tab");
  await keys(excel, "Enter");
  await tabTo(excel, excel.pane.getByRole("grid"));
  await keys(excel, "Space", "ArrowRight", "Enter", "Control+Home", "End", "ArrowDown", "Space");
  await expectCells(excel, "D2:D4", ["", "Saw", "Oven"]);
});

test.each(["light", "dark", "contrast"] as const)("axe passes at 320 px in %s", async (theme) => {
  const excel = await openSets(ringOf(30), { theme, paneWidth: 320 });
  await expectAccessible(excel, "list");
  await press(excel, "Every row");
  await excel.pane.getByRole("menu").waitFor();
  await expectAccessible(excel, "menu");
  await keys(excel, "Escape");
  await picker(excel).click();
  await expectAccessible(excel, "picker");
  await picker(excel).fill("nothing of the kind");
  await expectAccessible(excel, "no match");
  await keys(excel, "Escape");
  await press(excel, "Matrix");
  await type(excel, "Lag after Machine 2", "?");
  await rename(excel, "Machine 1", "Machine 2");
  await expectAccessible(excel, "matrix, with a refused lag and name");
});

test("10,000 machines are drawn a few at a time, and the far corner can be edited", async () => {
  const excel = await openSets(ringOf(10_000), { paneWidth: 320 });
  await rows(excel).first().waitFor();
  expect(await rows(excel).count()).toBeLessThan(30);
  await press(excel, "All");
  await expectCells(excel, "E2", ["Machine 1; Machine 2; 3-10000"]);

  await press(excel, "Matrix");
  await excel.pane.getByRole("grid").press("Control+End");
  await cell(excel, "Machine 10000 does not wait for Machine 9999").click();
  expect(await excel.pane.getByRole("gridcell").count()).toBeLessThan(500);
  await expectCells(excel, "E10001", ["Machine 10000; Machine 1; Machine 9999"]);
});

test("a job table's links are edited with their types, and those of its steps only shown", async () => {
  const shop = [
    ["Order", "Operation", "Duration", "Starts after", "Waits for"],
    ["A", "Cut", 2, null, null],
    ["A", "Weld", 3, null, null],
    ["B", "Cut", 2, null, null],
    ["B", "Paint", 1, null, null],
  ];
  const excel = await openSets(shop, { paneWidth: 320 });
  await rows(excel).nth(3).click();
  await chosenRow(excel).getByText("step before").waitFor();
  expect(await button(excel, /^Stop waiting/).count()).toBe(0);
  await pick(excel, "weld");
  await expectCells(excel, "D5", ["Weld"]);
  await choose(excel, "Type of link to A · Weld", /^Start to start/);
  await type(excel, "Lag after A · Weld", "-1");
  await expectCells(excel, "D5", ["Weld SS-1"]);
  await expectAccessible(excel, "a link with a type");

  await press(excel, "Matrix");
  await cell(excel, /^B · Paint starts after B · Cut, its step before/).click();
  await expectAccessible(excel, "a matrix with steps");
  await press(excel, "Waits for");
  await cell(excel, "B · Paint does not wait for B · Paint").click();
  await expectCells(excel, "D5:E5", ["Weld SS-1", "Paint"]);

  await press(excel, "List");
  await rows(excel).nth(1).click();
  await rename(excel, "A · Weld", "Braze");
  await expectCells(excel, "D5", ["Braze SS-1"]);
});
