import { liveWorkbook } from "../../src/share/live/workbook";
import { CHANGED, UNCHANGED } from "../../src/share/published/banner";
import { publishedWorkbook } from "../../src/share/published/published-workbook";
import { warningsOf } from "../../src/share/refusal";
import { widthOf } from "../../src/cells/grid";
import { type Sheet } from "../../src/share/sheet/sheet";
import { boxAddress, box } from "../../src/cells/area";
import { storedValues } from "../share/support/live-tables";
import { exampleRequest, review } from "../share/support/tables";
import {
  button,
  expectAccessible,
  expectCells,
  expectText,
  openTab,
  PAPER,
  pick,
  press,
  SIMPLE,
  solve,
  useAsLinks,
} from "./pane-support";
import { expectBanner, openShare, PLAN, publish } from "./share-support";
import { eventually, openExcel, type Excel, type Rows } from "./support";

/** Fails unless a sheet of the workbook shows, from `top` down, what the file would. */
async function expectSameAs(excel: Excel, name: string, sheet: Sheet, top = 0): Promise<void> {
  const width = widthOf(sheet.rows);
  const values = await excel.values(
    `'${name}'!${boxAddress(box(top, 0, sheet.rows.length - top, width))}`,
  );
  const near = (value: unknown): unknown =>
    typeof value === "number" ? expect.closeTo(value, 8) : (value ?? "");
  expect(values).toEqual(
    storedValues(sheet)
      .slice(top)
      .map((row) => Array.from({ length: width }, (_, at) => near(row[at]))),
  );
}

describe("publishing", () => {
  test("draws the sheet that the command writes, and its banner follows the inputs", async () => {
    const excel = await openExcel();
    await press(excel, /^Night shift/);
    await openTab(excel, "Share");
    await publish(excel, /^Published the plan on “Published plan”. Its goal is Efficient/);

    const request = exampleRequest("night-shift");
    const [plan] = publishedWorkbook(request, await review(request), {
      title: "",
      solvedAt: new Date(),
    });
    const head = plan.printedHeaderRows!;
    await expectSameAs(excel, "Published plan", plan, head - 2);
    expect(await excel.text(`${PLAN}A${head + 2}:F${head + 2}`)).toEqual([
      ["Furnace 1", "22:50", "03:20", "03:20", "–", "20"],
    ]);
    const { conditionalFormats, pageLayout, frozen } = await excel.sheet("Published plan");
    expect(conditionalFormats.map((rule) => rule.custom.rule.formula).sort()).toEqual(
      plan.rules!.map(({ formula }) => `=${formula}`).sort(),
    );
    expect(pageLayout).toMatchObject({
      orientation: "Landscape",
      zoom: { horizontalFitToPages: 1 },
    });
    expect([JSON.stringify(pageLayout), frozen]).toEqual([
      expect.stringMatching(`1:\\$?${head}`),
      `A1:A${head}`,
    ]);
    expect((await excel.sheet("OptD record")).visibility).toBe("Hidden");

    await expectBanner(excel, UNCHANGED);
    await solve(excel);
    await expectBanner(excel, UNCHANGED);
    const [home] = await excel.sheetNames();
    await excel.set(`${home}!A5`, "WASHER");
    await expectBanner(excel, CHANGED);
    await excel.set(`${home}!A5`, "Washer");
    await expectBanner(excel, UNCHANGED);
    await excel.set("'OptD options'!B2", "minmax");
    await expectBanner(excel, CHANGED);
  });

  test("again rewrites in place, and asks before overwriting what staff added", async () => {
    const excel = await openShare([SIMPLE[0], ["007", 2, 30], ["1-3", 3, 10], ["<b>", 1, 20]]);
    await excel.set("A2", "'=A1");
    await publish(excel, /^Published the/);
    // Excel refuses to group the hiding of a sheet.
    expect((await excel.activity()).log.filter(({ error }) => error)).toEqual([]);
    await expectCells(excel, `${PLAN}A7:B9`, ["1-3", 10, "<b>", 20, "=A1", 30]);
    const sheets = await excel.sheetNames();

    await excel.set("Plan!A5", [["Kiln", 4, 5]]);
    await expectBanner(excel, CHANGED);
    await excel.resetActivity();
    await publish(excel, /^Rewrote/);
    expect(await excel.activity()).toMatchObject({ undoSteps: 1, undoCleared: 0 });
    await expectCells(excel, `${PLAN}A7:A10`, ["Kiln", "1-3", "<b>", "=A1"]);
    await expectBanner(excel, UNCHANGED);

    await excel.renameSheet("Published plan", "Floor");
    await excel.set("Floor!A14", "Ask Sam");
    await excel.set("Floor!B7", 6);
    await excel.addComment("Floor!A7", "Relined");
    await excel.remove("Plan!5:5");
    await publish(excel, /^Overwrite what was added/);
    for (const line of ["B7: 6", 'A14: "Ask Sam"', "Comments and notes: 1"])
      await expectText(excel, line);
    await press(excel, "Cancel");
    expect(await excel.value("Floor!A14")).toBe("Ask Sam");

    await press(excel, "Publish plan");
    await press(excel, "Overwrite");
    await expectText(excel, /^Rewrote .* “Floor”/);
    await expectCells(excel, "Floor!A7:A14", ["1-3", "<b>", "=A1", "", "", "", "", ""]);
    expect(await excel.sheetNames()).toEqual(
      sheets.map((name) => name.replace("Published plan", "Floor")),
    );
    expect((await excel.sheet("Floor")).conditionalFormats).toHaveLength(4);
  });

  test("the banner turns when a links range grows or is dropped", async () => {
    const excel = await openShare(SIMPLE, {
      sheets: {
        Feeds: [
          ["From", "To"],
          ["Oven", "Saw"],
        ],
      },
    });
    await useAsLinks(excel, "Feeds!A1");
    await openTab(excel, "Share");
    await publish(excel, /^Published the/);
    await expectBanner(excel, UNCHANGED);
    await excel.set("Feeds!A3", [["Saw", "Press"]]);
    await expectBanner(excel, CHANGED);

    await publish(excel, /^Rewrote/);
    await expectBanner(excel, UNCHANGED);
    await openTab(excel, "Table");
    await pick(excel, "Change links", "Stop using it");
    await expectBanner(excel, CHANGED);
  });

  test("builds in a worker, or without one where it cannot load", async () => {
    const excel = await openShare(SIMPLE);
    await excel.pane.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message: any) {
        if (message.kind) performance.mark("order");
        postMessage.call(this, message);
      };
    });
    const orders = () => excel.pane.evaluate(() => performance.getEntriesByName("order").length);
    await publish(excel, /^Published the/);
    expect(await orders()).toBe(1);

    await excel.page.context().route(/\/chunks\/sheets\./, (route) => route.abort());
    await excel.set("Plan!C2", 5);
    await publish(excel, /^Rewrote/);
    await expectCells(excel, `${PLAN}A7:B7`, ["Oven", 5]);
    expect(await orders()).toBe(1);
  });

  test("leaves alone a sheet of that name, a protected plan and a newer record", async () => {
    const excel = await openShare(SIMPLE, { sheets: { "Published plan": [["Mine"]] } });
    await excel.protectWorkbook();
    await publish(excel, /workbook is protected/);
    await excel.protectWorkbook(false);
    await publish(excel, /on “Published plan 2”/);
    expect(await excel.value(`${PLAN}A1`)).toBe("Mine");

    await excel.protect("Published plan 2");
    await publish(excel, /“Published plan 2” is protected/);
    await excel.deleteSheet("Published plan 2");
    await publish(excel, /^Published .* “Published plan 2”/);
    await excel.set("'OptD record'!B1", 3);
    await publish(excel, /^A newer OptD/);
    expect(await excel.value("'Published plan 2'!A7")).toBe("Press");
  });
});

test("the live sheets are those of the command, and recalculate in the grid", async () => {
  const excel = await openShare(PAPER, { sheets: { Links: [["Mine"]] } });
  await expectText(excel, /^The goal efficient is not carried/);
  const before = await excel.contents();
  await excel.fail({ call: "Range.formulas=", nth: 7, code: "AccessDenied" });
  await press(excel, "Add live sheets");
  await expectText(excel, /^Excel would not allow that/);
  expect(await excel.contents()).toEqual(before);

  await excel.setUp({ calculation: "Manual" });
  await press(excel, "Add live sheets");
  await expectText(excel, /^Added “Machines 2”, “Links 2”.* Calculation is manual/);
  expect((await excel.activity()).log.filter(({ error }) => error)).toHaveLength(1);
  const request = exampleRequest("paper");
  const [machines, links, chart] = liveWorkbook(
    request,
    "",
    warningsOf(await review(request)),
  ).sheets;
  await expectSameAs(excel, "Machines 2", machines);
  await expectSameAs(excel, "Links 2", links);
  await expectSameAs(excel, "Chart 2", chart, 1);
  expect(await excel.value("Links!A1")).toBe("Mine");

  await excel.setUp({ calculation: "Automatic" });
  await excel.set("'Machines 2'!G5", 7);
  await expectCells(excel, "'Chart 2'!A2", ["Optimal plan. Worst penalty 2."]);
});

describe("freezing", () => {
  const NIGHT: Rows = [
    ["Machine", "Duration", "Window start"],
    ["007", "1:30", "22:00"],
    ["1-3", "0:30", "23:15"],
  ];

  test("turns each OPTD formula into its values after a preview, and lists them", async () => {
    const formulas = {
      "Plan!E1": "=OPTD(A1:C3)",
      "Plan!E6": '="Worst: "&OPTD.WORST(A1:C3)',
      "Plan!E7": '="OPTD(A1:C3)"&1',
      "Other!A1": "=OPTD.WORST(Other!D1:D2)",
      "Locked!A1": "=OPTD.WORST(Plan!A1:C3)",
    };
    const excel = await openShare(NIGHT, { sheets: { Other: [], Locked: [] }, formulas });
    await excel.protect("Locked");
    await excel.set("Plan!E8", "'=OPTD(A1:C3)");
    const before = await Promise.all([excel.values("Plan!E1:I8"), excel.text("Plan!E1:I8")]);
    expect(before[1][1].slice(0, 3)).toEqual(["007", "22:00", "23:30"]);

    await press(excel, "Freeze formulas…");
    await expectText(excel, "Freeze 2 formulas?");
    await expectText(excel, "Plan!E1:I3 =OPTD(A1:C3)");
    await expectText(excel, /Other!A1 shows #VALUE! and Locked!A1 is on a protected sheet/);
    await press(excel, "Cancel");
    expect(await excel.formulas("Plan!E1")).toEqual([[formulas["Plan!E1"]]]);

    await press(excel, "Freeze formulas…");
    await press(excel, "Freeze");
    await expectText(excel, /^Froze 2 formulas.* 2 formulas cannot be frozen/);
    await excel.set("Plan!C2", "21:00");
    expect(await Promise.all([excel.values("Plan!E1:I8"), excel.text("Plan!E1:I8")])).toEqual(
      before,
    );
    expect(await excel.formulas("Plan!E6:E7")).toEqual([["Worst: 0"], [formulas["Plan!E7"]]]);
    expect(await excel.values("'OptD frozen formulas'!A1:E1")).toEqual([
      ["Sheet", "Cell", "Values now in", "Formula", "List version 1"],
    ]);
    expect(await excel.values("'OptD frozen formulas'!A2:D4")).toEqual([
      ["Plan", "E1", "E1:I3", formulas["Plan!E1"]],
      ["Plan", "E6", "E6", formulas["Plan!E6"]],
      ["", "", "", ""],
    ]);
    expect(await excel.formulas("Other!A1")).toEqual([[formulas["Other!A1"]]]);
  });

  test("keeps a start before midnight as a time of the day before", async () => {
    const rows = [
      ["Machine", "Duration", "Window end"],
      ["Oven", "2:00", "01:00"],
    ];
    const excel = await openShare(rows, { formulas: { E1: "=OPTD(A1:C2)" } });
    await excel.settle();
    await press(excel, "Freeze formulas…");
    await press(excel, "Freeze");
    await expectText(excel, /^Froze 1/);
    expect(await excel.text("Plan!F2:G2")).toEqual([["23:00 -1d", "01:00"]]);
    expect(await excel.formulas("Plan!F2")).toEqual([[expect.closeTo(-1 / 24, 9)]]);
  });

  test("waits for a formula that is still calculating", async () => {
    const excel = await openShare(SIMPLE, { formulas: { E1: "=OPTD.WORST(A1:C4)" } });
    await excel.settle();
    // The function cannot answer while its worker is not given the job.
    await excel.pane.evaluate(() => (Worker.prototype.postMessage = () => undefined));
    await excel.set("E1", `=OPTD.WORST(A1:C4,"total")`);
    await eventually(async () => expect(await excel.peek("E1")).toEqual([["#BUSY!"]]));
    await press(excel, "Freeze formulas…");
    await expectText(excel, /still calculating/);
  });

  test("changes nothing once the preview is out of date, or while rows are hidden", async () => {
    const formulas = { E1: "=OPTD.START(A1:C4)", F1: "=OPTD.PENALTY(A1:C4)" };
    const excel = await openShare(SIMPLE, { formulas });
    await excel.settle();
    await press(excel, "Freeze formulas…");
    await button(excel, "Freeze").waitFor();
    await excel.coauthor.set("C2", 31);
    await expectCells(excel, "E1", [31]);
    await press(excel, "Freeze");
    await expectText(excel, /changed since the preview/);

    await excel.hideRows("2:2");
    await press(excel, "Freeze formulas…");
    await press(excel, "Freeze");
    await expectText(excel, /Some rows of Plan!E1:F3 are filtered out/);
    expect(await excel.formulas("E1:F1")).toEqual([Object.values(formulas)]);

    await excel.hideRows("2:2", false);
    await press(excel, "Freeze formulas…");
    await press(excel, "Freeze");
    await expectText(excel, /^Froze 2/);
    expect(await excel.formulas("Plan!E1:F3")).toEqual([
      [31, 0],
      [10, 0],
      [20, 0],
    ]);
    await press(excel, "Freeze formulas…");
    await expectText(excel, "This workbook has no OPTD formula.");
  });
});

test("the tab passes axe at 320 px and works by keyboard", async () => {
  const excel = await openShare(PAPER, { paneWidth: 320, formulas: { K1: "=OPTD(A1:I6)" } });
  await button(excel, "Publish plan").press("Enter");
  await expectText(excel, /^Published the/);
  await expectAccessible(excel, "published");
  for (let button = 0; button < 3; button++) await excel.pane.page().keyboard.press("Tab");
  await excel.pane.page().keyboard.press("Enter");
  await expectText(excel, "Freeze 1 formula?");
  await expectAccessible(excel, "preview");
  await excel.pane.page().keyboard.press("Escape");

  await excel.set("Plan!B2", "soon");
  await expectText(excel, /no plan to share/);
  expect(await button(excel, "Publish plan").isDisabled()).toBe(true);
  await expectAccessible(excel, "no plan");
});
