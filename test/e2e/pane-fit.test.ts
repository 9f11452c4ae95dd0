import * as pane from "./pane-support";
import { expectAccessible, expectCells, expectText, openTab, press } from "./pane-support";
import { openExcel } from "./support";

test.each(["light", "dark", "contrast"] as const)(
  "every state passes axe at 320 px in the %s theme",
  async (theme) => {
    const excel = await openExcel({ theme, paneWidth: 320 });
    await expectText(excel, "Try an example");
    await expectAccessible(excel, "start");
    const text = await excel.pane.locator("h1").evaluate((h1) => getComputedStyle(h1).color);
    expect(text).toBe(theme === "light" ? "rgb(36, 36, 36)" : "rgb(255, 255, 255)");

    await press(excel, /^Night shift/);
    await pane.solve(excel);
    await excel.set("F2", "3:30");
    await excel.set("H4", "3:40");
    await pane.solve(excel, /starts? moved/);
    await expectAccessible(excel, "solved");
    await press(excel, "How to write the plan");
    await excel.pane.getByRole("menu").waitFor();
    await expectAccessible(excel, "outputs");
    await excel.page.keyboard.press("Escape");
    for (const tab of ["Table", "Options"]) {
      await openTab(excel, tab);
      await expectAccessible(excel, tab);
    }

    await openTab(excel, "Plan");
    await excel.set("I2", "1:00");
    await pane.solve(excel, /Nothing was written/);
    await expectAccessible(excel, "conflict");
    await press(excel, /^Change I2/);
    await pane.button(excel, "Apply").waitFor();
    await expectAccessible(excel, "question");
    await press(excel, "Cancel");

    await excel.set("B2:F7", "soon");
    await expectText(excel, /faults to mend/);
    await expectAccessible(excel, "faults");

    await press(excel, "Tables");
    await press(excel, /^Insert an empty job table/);
    await expectText(excel, "Give each operation a row");
    await excel.set("A2", [["A", 10, "Cut", "Saw or Laser", 2]]);
    await pane.pick(excel, "Report", /^Work has finished/);
    await excel.pane.getByRole("dialog").waitFor();
    await expectAccessible(excel, "form");
  },
);

test("a plan is made, and a question answered, by keyboard alone", async () => {
  const excel = await openExcel();
  const { keyboard } = excel.page;
  const focused = () =>
    excel.pane.evaluate(() => {
      const element = document.activeElement as HTMLElement;
      return element === document.body ? "" : (element.ariaLabel ?? element.innerText);
    });
  const tabTo = async (label: string): Promise<void> => {
    for (let presses = 0; presses < 40 && (await focused()) !== label; presses++) {
      await keyboard.press("Tab");
    }
    expect(await focused()).toBe(label);
  };
  await excel.pane.getByRole("button", { name: /^Five machines/, disabled: false }).focus();
  await keyboard.press("Enter");
  await expectText(excel, "Solve writes this plan");
  await tabTo("Plan");
  for (const key of ["ArrowRight", "ArrowRight"]) await keyboard.press(key);
  await expectText(excel, "How each column was read");
  await tabTo("Goal");
  for (const key of ["Enter", "ArrowUp", "Enter"]) await keyboard.press(key);
  await expectCells(excel, "'OptD options'!B2", ["efficient"]);
  await tabTo("Solve");
  await keyboard.press("Enter");
  await expectText(excel, /^Wrote the plan/);
  await expectCells(excel, "J2:J3", [1, 1]);

  await excel.set("J2", 9);
  await keyboard.press("Enter");
  await expectText(excel, "Overwrite these cells?");
  await keyboard.press("Escape");
  await excel.pane.getByRole("alertdialog").waitFor({ state: "detached" });
  expect(await focused()).toBe("Solve");
  expect(await excel.value("J2")).toBe(9);
});

test("a view that fails to draw leaves the rest of the pane working", async () => {
  const excel = await pane.openTable(pane.SIMPLE);
  await openTab(excel, "Table");
  // The chart measures itself with this.
  await excel.pane.evaluate("window.Kept = ResizeObserver; window.ResizeObserver = Symbol; 0");
  await openTab(excel, "Plan");
  await expectText(excel, /OptD could not draw this view/);
  await excel.pane.evaluate("window.ResizeObserver = Kept; 0");
  await pane.solve(excel);
  await expectCells(excel, "D2:D4", [30, 10, 20]);
  await press(excel, "Try again");
  await expectText(excel, "Worst penalty");
});
