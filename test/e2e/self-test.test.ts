import { button, expectAccessible, expectText, press, SIMPLE } from "./pane-support";
import { type Excel, openExcel, type Options } from "./support";

/** The user has a sheet with the scratch sheet's name. */
const open = (options: Options = {}) =>
  openExcel({ sheets: { Plan: SIMPLE, "OptD's check": [["Mine"]] }, select: "B2", ...options });

/** Runs the checks, and sees that they leave the workbook as it was. */
async function reportOf(excel: Excel, meanwhile?: () => Promise<void>): Promise<string> {
  const before = [await excel.contents(), await excel.selection()];
  await press(excel, "Check this Excel");
  await meanwhile?.();
  const box = excel.pane.getByRole("textbox", { name: "Report" });
  const report = await box.inputValue({ timeout: 100_000 });
  expect([await excel.contents(), await excel.selection()]).toEqual(before);
  return report;
}

const linesOf = (report: string, status: string) =>
  report.split("\n").filter((line) => line.startsWith(status));

test("every check passes, and the checks are fetched only when asked for", async () => {
  const excel = await open({ paneWidth: 320 });
  const isFetched = () =>
    excel.pane.evaluate(() =>
      performance.getEntriesByType("resource").some(({ name }) => name.includes("self-test")),
    );
  await button(excel, "Check this Excel").waitFor();
  expect(await isFetched()).toBe(false);
  const report = await reportOf(excel);
  expect(await isFetched()).toBe(true);
  expect([...linesOf(report, "FAIL"), ...linesOf(report, "SKIP")]).toEqual([]);
  expect(report).toMatch(/^OptD check of this Excel: \d\d passed, 0 failed, 0 skipped\n/);
  expect(report).toMatch(/Build: 16\.0\.19000\.10000 on PC\nAPI: ExcelApi 1\.20, /);
  expect(report).toContain("Language: en-US");
  await expectAccessible(excel, "self-test");
  await press(excel, "Copy report");
  await expectText(excel, /^Copied|to copy\.$/);
});

test("on an old, German, R1C1 and manual Excel, only what misbehaves fails", async () => {
  const excel = await open({
    apiLevel: "1.14",
    blanks: "zero",
    setup: {
      language: "de-DE",
      referenceStyle: "R1C1",
      calculation: "Manual",
      quirks: ["reads text", "ignores locks"],
    },
  });
  await excel.fail({ call: "PageBreakCollection.add", code: "InvalidArgument" });
  const report = await reportOf(excel);
  expect(linesOf(report, "FAIL")).toEqual([
    expect.stringMatching(/Text stays text.*Expected \["=A1","007".* but found/),
    expect.stringMatching(/protected sheet.*"no refusal"/),
    expect.stringMatching(/page layout.*InvalidArgument/),
    expect.stringMatching(/007 and 1-3/),
  ]);
  expect(linesOf(report, "SKIP")).toEqual([
    expect.stringMatching(/undo step: needs ExcelApi 1\.20/),
    expect.stringMatching(/as times: needs ExcelApi 1\.19/),
  ]);
  expect(report).toMatch(/Language: de-DE.*in a name: Z3S2\nCalculation: Manual/s);
  await expectText(excel, /^Failed: Text stays text/);
});

test("it can be stopped, and says so when it cannot add or remove its sheet", async () => {
  const excel = await open();
  await button(excel, "Check this Excel").waitFor();
  await excel.protectWorkbook();
  await press(excel, "Check this Excel");
  await expectText(excel, /could not finish.*protected/);
  await excel.protectWorkbook(false);

  let release: () => void;
  const held = new Promise<void>((resolve) => (release = resolve));
  await excel.reopen();
  await excel.page.route(/self-test/, (route) => held.then(() => route.continue()));
  const report = await reportOf(excel, () => press(excel, "Stop checking").then(release));
  expect(report).toMatch(/0 passed, 0 failed, \d\d skipped/);

  await excel.fail({ call: "Worksheet.delete", times: 2 });
  await press(excel, "Check this Excel");
  await expectText(excel, /would not remove the sheet “OptD's check 2”/);
});
