import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readXlsx } from "hucre/xlsx";
import { addressOf } from "../../src/cells/address";
import { CHANGED, REPLACED, UNCHANGED } from "../../src/share/published/banner";
import { UNFINISHED } from "../../src/share/sheet/sheet";
import { at, cellOn, ORDERS } from "../share/support/floor";
import { button, expectAccessible, expectCells, expectText, press, SIMPLE } from "./pane-support";
import { openTable, solve } from "./pane-support";
import { expectBanner, openShare, PLAN, publish } from "./share-support";
import type { Excel, Failure } from "./support";

/** While `steps` run, the clock moves on by a second whenever it is read, and by `skip`. */
async function whileTicking(
  { page }: Excel,
  steps: (skip: (minutes: number) => Promise<unknown>) => Promise<void>,
): Promise<void> {
  await page.evaluate(() => {
    const [Clock, self] = [Date, window as any];
    Object.assign(self, { realDate: Clock, time: Clock.UTC(2026, 2, 4, 12) });
    window.Date = class extends Clock {
      constructor(...given: []) {
        super(...((given.length > 0 ? given : [(self.time += 1_000)]) as []));
      }
    } as DateConstructor;
  });
  try {
    await steps((minutes) => page.evaluate((ms) => ((window as any).time += ms), minutes * 60_000));
  } finally {
    await page.evaluate(() => void (window.Date = (window as any).realDate));
  }
}

test.each(["=NOW()", "=Clock!A1"])(
  "with now as %s, Solve plans from the present, and its values stand",
  async (formula) => {
    const rows = [
      ["Machine", "Duration (min)", "Window end"],
      ["Oven", 20, "2020-03-04 06:00"],
    ];
    const [NOW, STATUS] = ["'OptD options'!B4", "'OptD options'!B11"];
    const excel = await openTable(rows, { sheets: { Clock: [["=NOW()"]] } });
    await solve(excel);
    await whileTicking(excel, async (skip) => {
      await excel.set(NOW, formula);
      await excel.set("Clock!C1", 1);
      await expectText(excel, /out of date/);
      const earlier = Number(await excel.value(NOW));
      await skip(60);
      // The receipt shows only while the pane takes the plan to be up to date.
      await solve(excel, /1 start moved/);
      await expectCells(excel, STATUS, ["Up to date"]);
      const minutes = Number(await excel.value("D2")) * 1440;
      expect(minutes).toBeGreaterThan(earlier * 1440 + 59);
      expect(minutes).toBeCloseTo(Math.round(minutes), 4);

      // The pane says when the plan has fallen behind, which the sheet cannot.
      await skip(10);
      await excel.set("Plan!A20", 1);
      await expectText(excel, /out of date/);
      await expectCells(excel, STATUS, ["Up to date"]);
      await excel.set("'OptD options'!B2", "minmax");
      await expectCells(excel, STATUS, ["Out of date"]);
      await excel.set("'OptD options'!B2", "efficient");
      await expectCells(excel, STATUS, ["Up to date"]);
      await excel.set(NOW, "2026-03-04 13:00");
      await expectCells(excel, STATUS, ["Out of date"]);
    });
  },
);

describe("a banner belongs to its own publication", () => {
  test("a copy is not up to date once the plan is published again, even with no title rows", async () => {
    const excel = await openShare(SIMPLE);
    await publish(excel, /^Published the/);
    await excel.copySheet("Published plan", "Monday");
    await expectBanner(excel, UNCHANGED, "Monday!");
    await excel.remove(`${PLAN}1:2`);
    await excel.set("Plan!C2", 5);
    const sheets = await excel.sheetNames();
    await publish(excel, /^Rewrote the plan on “Published plan”/);
    await expectBanner(excel, UNCHANGED);
    await expectBanner(excel, REPLACED, "Monday!");
    expect(await excel.sheetNames()).toEqual(sheets);
  });

  test("a plan of version 1 is rewritten in place, and a copy of it is out of date", async () => {
    const { sheets } = await readXlsx(readFileSync(join(__dirname, "../share/published-v1.xlsx")));
    const rowsOf = ({ rows, cells }: (typeof sheets)[number]): any[][] =>
      rows.map((values, row) =>
        values.map((value, column) => {
          const formula = cells?.get(`${row},${column}`)?.formula;
          return formula ? `=${formula}` : value;
        }),
      );
    const all = Object.fromEntries(sheets.map((sheet) => [sheet.name, rowsOf(sheet)]));
    const excel = await openShare(all.Plan, {
      sheets: { ...all, Monday: all.Plan },
      select: "Machines!A1",
    });
    await expectBanner(excel, UNCHANGED, "Monday!");
    await publish(excel, /^Rewrote the plan on “Plan”/);
    await expectBanner(excel, UNCHANGED, "Plan!");
    await expectBanner(excel, CHANGED, "Monday!");
    expect(await excel.value("'OptD record'!B1")).toBe(2);
  });

  test.each(["=NOW()", "=Clock!A1"])(
    "with now as %s, it stays until that is typed over",
    async (now) => {
      const rows = [
        ["Machine", "Duration (min)", "Window start"],
        ["Oven", 20, "2020-03-04 06:00"],
      ];
      const excel = await openShare(rows, { sheets: { Clock: [["=NOW()"]] } });
      await publish(excel, /^Published the/);
      const row = 1 + (await excel.values("'OptD options'!A1:A20")).flat().indexOf("now");
      await excel.set(`'OptD options'!B${row}`, now);
      await whileTicking(excel, async () => {
        await publish(excel, /^Rewrote/);
        await excel.set("Clock!C1", 1);
        await expectBanner(excel, UNCHANGED);
        await excel.set(`'OptD options'!B${row}`, "2020-03-04 07:00");
        await expectBanner(excel, CHANGED);
      });
    },
  );
});

test("the overwrite question lists what staff typed in an inserted column, times as times", async () => {
  const excel = await openShare(SIMPLE);
  await publish(excel, /^Published the/);
  await excel.insert(`${PLAN}B:B`);
  await excel.set(`${PLAN}B7`, [["Relined"], [0.25]]);
  await excel.setFormat(`${PLAN}B8`, "hh:mm");
  await excel.set(`${PLAN}L7`, 11);
  await publish(excel, /^Overwrite what was added/);
  const details = await excel.pane.getByRole("alertdialog").innerText();
  expect(details.match(/^[A-Z]+\d+: .*/gm)).toEqual(['B7: "Relined"', "B8: 06:00"]);
  await press(excel, "Overwrite");
  await expectText(excel, /It keeps 1 actual /);
  await expectCells(excel, `${PLAN}K6:K7`, ["Actual start", 11]);
});

// test/share/draw.test.ts fails every write in turn. This is the rest of the way, from the button.
test("a failure is taken back or said, and publishing again makes no second sheet and loses no actual", async () => {
  const excel = await openShare(SIMPLE);
  const failing = async (failure: Failure): Promise<void> => {
    await excel.fail({ code: "AccessDenied", ...failure });
    await publish(excel, /^Excel (would not allow that|stopped)/);
    await excel.stopFailing();
  };
  await failing({ call: "Range.merge" });
  expect(await excel.sheetNames()).toEqual(["Plan", "OptD options"]);
  await publish(excel, /^Published the/);
  const sheets = await excel.sheetNames();

  await excel.set(`${PLAN}K7`, 11);
  await excel.set("Plan!C2", 5);
  await failing({ call: "Range.formulas=", nth: 4, times: 1e9 });
  await expectCells(excel, `${PLAN}A1:A3`, [UNFINISHED, "", ""]);

  // One failure alone is got over.
  await excel.fail({ call: "Range.merge", code: "AccessDenied" });
  await publish(excel, /^Rewrote .* It keeps 1 actual /);
  await expectBanner(excel, UNCHANGED);
  await expectCells(excel, `${PLAN}K7:K8`, ["", 11]);
  expect(await excel.sheetNames()).toEqual(sheets);
});

test("a job plan goes to the floor, and its actuals come back to their operations", async () => {
  const rows = ORDERS.map((row, index) => [
    ...row.slice(0, 6),
    ...(index ? [null, at(6)] : ["Starts after", "Earliest start"]),
  ]);
  const excel = await openShare(rows, {
    formats: { "Plan!H2:H5": "yyyy-mm-dd hh:mm" },
    paneWidth: 320,
  });
  await expectText(excel, /cannot solve a job table/);
  expect(await button(excel, "Add live sheets").count()).toBe(0);
  await press(excel, "Bring in actuals…");
  await expectText(excel, /has not been published yet/);
  await publish(
    excel,
    /^Published the plan on “Published plan”, “Dispatch lists” and “Published chart”/,
  );
  expect(await excel.text(`${PLAN}A6:E7`)).toEqual([
    ["B", "Wed 4 Mar 06:00", "Wed 4 Mar 11:00", "Wed 4 Mar 10:00", "60 min"],
    ["A", "Wed 4 Mar 08:00", "Wed 4 Mar 11:00", "Wed 4 Mar 11:00", "On time"],
  ]);
  const LISTS = "'Dispatch lists'!";
  const cell = async (resource: string, order: string, header: string): Promise<string> =>
    LISTS +
    addressOf(
      { top: 0, left: 0 },
      ...cellOn(await excel.values(`${LISTS}A1:L20`), resource, order, header),
    );
  const { pageBreaks, pageLayout } = await excel.sheet("Dispatch lists");
  const headings = (await excel.values(`${LISTS}A1:A20`)).flatMap(([text], row) =>
    / operations? /.test(`${text}`) ? row + 1 : [],
  );
  expect([pageBreaks, pageLayout.zoom]).toEqual([headings.slice(1), { scale: expect.any(Number) }]);

  await excel.set(await cell("Saw", "B", "Actual start"), 6.25 / 24);
  await excel.set(await cell("Saw", "B", "Actual finish"), at(8, 20));
  await excel.set(await cell("Press", "A", "Actual start"), "soon");
  await expectBanner(excel, UNCHANGED, LISTS);
  await excel.sort("Plan!A2:H5", 0, true);
  await publish(excel, /^Rewrote .* It keeps 3 actuals/);

  await press(excel, "Bring in actuals…");
  await expectText(excel, "B Cut: Actual finish 2026-03-04 08:20");
  await expectAccessible(excel, "preview of actuals");
  await press(excel, "Cancel");
  expect(await excel.value("Plan!I1")).toBe("");
  await press(excel, "Bring in actuals…");
  await press(excel, "Bring in");
  await expectText(excel, /^Brought in 2 actuals/);
  await expectText(excel, /^Left out: .*A Press: "soon" is not a date/);
  const table = await excel.text("Plan!A1:J5");
  expect(table.filter((row) => row[8]).map((row) => [row[0], row[2], ...row.slice(8)])).toEqual([
    ["Order", "Operation", "Actual start", "Actual finish"],
    ["B", "Cut", "2026-03-04 06:15", "2026-03-04 08:20"],
  ]);
  await expectBanner(excel, CHANGED, LISTS);

  await publish(excel, /^Rewrote .* It keeps 1 actual /);
  // The cell that it named may have moved.
  expect(await excel.pane.getByText(/^Left out/).count()).toBe(0);
  expect(await excel.text(await cell("Mill 1", "B", "Start"))).toEqual([["Wed 4 Mar 08:20"]]);
  expect(await excel.text(await cell("Saw", "B", "Actual start"))).toEqual([["4 Mar 06:15"]]);
});
