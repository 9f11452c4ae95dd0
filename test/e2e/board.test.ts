import { bar, carry, columnOf, drag, itemsOf, lane, lanes } from "./board-support";
import * as pane from "./pane-support";
import { expectCells, expectText, JOBS, openTable, press } from "./pane-support";
import { eventually, openExcel, type Excel, type Rows } from "./support";
import { chosenRow, expectSelection, factsIn, keys, tabTo } from "./views-support";

// The plan of JOBS: B is cut from 0 to 2 and on Mill 2 until 7; A is cut until 5 and milled until 9.
const [A_CUT, A_MILL, B_CUT, B_MILL] = [0, 1, 2, 3];

const figures = (excel: Excel) => factsIn(excel.pane.locator("dl").first());
const ticks = (excel: Excel) => excel.pane.locator("[data-axis] text").allTextContents();

function expectColumn(excel: Excel, header: string, values: unknown[]): Promise<void> {
  return eventually(async () => expect(await columnOf(excel, header)).toEqual(values));
}

/** How each row's bar is lit. */
function lights(excel: Excel): Promise<Record<string, string>> {
  return excel.pane
    .locator("[data-row]")
    .evaluateAll((bars) =>
      Object.fromEntries(bars.map(({ dataset }) => [dataset.row, dataset.light])),
    );
}

/** Orders that each pass every machine, in a sequence of their own. */
function jobShop(orders: number, machines: number): Rows {
  let seed = 11;
  const random = (): number => (seed = (seed * 48_271) % 2_147_483_647);
  const rows = Array.from({ length: orders }, (_, order) =>
    Array.from({ length: machines }, (_, machine) => ({ machine, place: random() }))
      .sort((one, other) => one.place - other.place)
      .map(({ machine }, step) => [
        `J${order}`,
        step + 1,
        `Op ${step + 1}`,
        `M${machine}`,
        1 + (random() % 99),
      ]),
  );
  return [JOBS[0].slice(0, 5), ...rows.flat()];
}

test("late orders come first with their reason, and a bar lights what holds it up", async () => {
  const excel = await openTable(JOBS);
  await pane.solve(excel);
  await expectText(excel, "0 of 2");
  await excel.set("F2", 8);
  await pane.solve(excel, /1 order became late/);
  await expectText(excel, "1 of 2");
  await expectText(excel, /^Proven best. No worst penalty can be lower.$/);
  expect(await itemsOf(excel, "Late orders")).toEqual([
    expect.stringMatching(/^A 1 late Due 8. Cut: .*Saw/),
  ]);
  expect(await itemsOf(excel, "Resources")).toEqual([
    "Saw 56% Next: B Cut at 0",
    "Mill 2 56% Next: B Mill at 2",
    "Mill 1 44% Next: A Mill at 5",
  ]);

  await press(excel, "A");
  await expectSelection(excel, "C3");
  expect(await lights(excel)).toEqual({ 0: "chain", 1: "chosen", 2: "chain", 3: "dimmed" });
  expect(await factsIn(chosenRow(excel))).toMatchObject({
    On: "Mill 1",
    "Held up by": "A Cut ← B Cut",
  });

  await bar(excel, B_CUT).click({ force: true });
  await expectSelection(excel, "C4");
  expect(await lights(excel)).toEqual({ 0: "dimmed", 1: "dimmed", 2: "chosen", 3: "order" });

  await excel.pane.getByLabel("Lanes by").selectOption("By order");
  await lane(excel, "A").getByText("1 late").waitFor();
  expect(await lane(excel, "A").locator("[data-shape=late]").count()).toBe(1);
  await excel.sort("A2:J5", 0, true);
  await eventually(async () => expect((await lights(excel))[0]).toBe("chosen"));
});

test("dragging pins a bar, across lanes where it has the choice, and one click unpins it", async () => {
  const excel = await openTable(JOBS);
  await pane.solve(excel);
  await carry(excel, A_MILL, 0.25);
  await excel.pane.locator("[data-shape=draft]").getByText("6").waitFor();
  await keys(excel, "Escape");
  await excel.page.mouse.up();
  await drag(excel, A_MILL, 0.05);
  await pane.idle(excel);
  expect((await excel.values("A1:Z1")).flat()).not.toContain("Fixed start");

  // A cannot be milled on Mill 2, so it only moves in time.
  await drag(excel, A_MILL, 0.5, "Mill 2");
  await expectColumn(excel, "Fixed start", ["", 7, "", ""]);
  await lane(excel, "Mill 1").locator("[data-shape=pin]").waitFor();
  await pane.idle(excel);
  await drag(excel, B_MILL, 0, "Mill 1");
  await expectColumn(excel, "Fixed on", ["", "", "", "Mill 1"]);
  await pane.solve(excel, /1 order became late/);
  await expectColumn(excel, "Start", [2, 7, 0, 2]);
  await expectColumn(excel, "Assigned to", ["Saw", "Mill 1", "Saw", "Mill 1"]);

  await drag(excel, B_MILL, 0, "Mill 2");
  await expectColumn(excel, "Fixed on", ["", "", "", "Mill 2"]);
  await pane.idle(excel);
  await press(excel, "Unpin B Mill");
  await expectColumn(excel, "Fixed start", ["", 7, "", ""]);
  await expectColumn(excel, "Fixed on", ["", "", "", ""]);

  // A pin that leaves no plan can still be taken out.
  await pane.idle(excel);
  await drag(excel, A_CUT, 1);
  await expectText(excel, "No plan meets every limit");
  await press(excel, "Unpin A Cut");
  await lanes(excel).waitFor();
  await expectColumn(excel, "Fixed start", ["", 7, "", ""]);
});

test("the keyboard alone chooses, moves, pins and unpins", async () => {
  const excel = await openTable(JOBS);
  await pane.solve(excel);
  await excel.pane.getByRole("tab", { name: "Plan" }).focus();
  await tabTo(excel, lanes(excel));
  await keys(excel, "ArrowRight", "ArrowRight", "Enter");
  await expectSelection(excel, "C2");
  await keys(
    excel,
    "End",
    "Shift+ArrowUp",
    "Shift+ArrowRight",
    "Shift+ArrowRight",
    "Shift+ArrowLeft",
  );
  await expectText(excel, "To be pinned at 3 on Mill 1.");
  await keys(excel, "Enter");
  await expectColumn(excel, "Fixed start", ["", "", "", 3]);
  await expectColumn(excel, "Fixed on", ["", "", "", "Mill 1"]);
  await pane.button(excel, "Unpin").waitFor();
  await keys(excel, "Delete");
  await expectColumn(excel, "Fixed start", ["", "", "", ""]);

  await pane.button(excel, "Pin").waitFor();
  await tabTo(excel, pane.button(excel, "Move…"));
  await keys(excel, "Enter");
  await tabTo(excel, excel.pane.getByLabel("Start", { exact: true }));
  await keys(excel, "2", ".", "5", "Enter");
  await expectColumn(excel, "Fixed start", ["", "", "", 2.5]);
});

test.each(["light", "dark", "contrast"] as const)(
  "the job shop's week passes axe at 320 px in %s",
  async (theme) => {
    const excel = await openExcel({ paneWidth: 320, theme });
    await press(excel, /^Job shop/);
    await lanes(excel).press("ArrowRight");
    await keys(excel, "Shift+ArrowRight");
    await excel.pane.getByRole("form", { name: "Move" }).waitFor();
    expect(await itemsOf(excel, "Legend")).toEqual(
      expect.arrayContaining(["Closed", "Down", "Paused"]),
    );
    await pane.expectAccessible(excel, "a move");
  },
);

test("with no Due it shows the plan's length, which a search shortens in a view that holds still", async () => {
  const excel = await openTable(jobShop(20, 15));
  await expectText(excel, /^Not proven best. The plan could be at most \d+ shorter.$/);
  await pane.openTab(excel, "Options");
  await pane.type(excel, "Effort", "1000");
  await pane.idle(excel);
  await pane.openTab(excel, "Plan");
  await lanes(excel).waitFor();
  expect(Object.keys(await figures(excel))).toEqual(["Plan length", "Operations"]);
  expect(await excel.pane.locator("[data-shape=late]").count()).toBe(0);

  const length = async () => parseInt((await figures(excel))["Plan length"]);
  const view = async () => [await ticks(excel), (await lanes(excel).boundingBox())!.y];
  const [first, before] = [await length(), await view()];
  await press(excel, "Solve");
  await eventually(async () => expect(await length()).toBeLessThan(first));
  expect(await view()).toEqual(before);
  await press(excel, "Stop");
  await expectText(excel, /^Wrote the plan/);
  expect(Math.max(...((await columnOf(excel, "Finish", 300)) as number[]))).toBe(await length());
});

test("of 5,000 operations only those in view are drawn", async () => {
  const excel = await openTable(jobShop(100, 50), { paneWidth: 320 });
  const shapes = () => lanes(excel).locator("rect, path").count();
  await lanes(excel).press("End");
  await keys(excel, "Enter");
  await eventually(async () => expect(await excel.selection()).toMatch(/!C\d+$/));
  const row = (await excel.selection()).replace(/.*C/, "");
  await expectCells(excel, `D${row}`, [(await factsIn(chosenRow(excel))).On]);
  expect(await shapes()).toBeLessThan(600);

  await keys(excel, "Escape");
  while ((await pane.button(excel, "Zoom out").getAttribute("aria-disabled")) !== "true") {
    await press(excel, "Zoom out");
  }
  expect(await shapes()).toBeLessThan(600);
});
