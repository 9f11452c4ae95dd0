import { addressOf } from "../../src/cells/address";
import { CHANGED, UNCHANGED } from "../../src/share/published/banner";
import { at, cellOn } from "../share/support/floor";
import { columnOf, itemsOf, lane } from "./board-support";
import { choose, expectText, idle, openTab, openTable, pick, press, solve } from "./pane-support";
import { expectBanner, PLAN, publish } from "./share-support";
import { eventually, type Rows } from "./support";

const LISTS = "'Dispatch lists'!";

// prettier-ignore
const ORDERS: Rows = [
  ["Order", "Step", "Operation", "Runs on", "Duration", "Earliest start", "Due", "Customer"],
  ["A", 10, "Cut", "Saw", "1 h", "2026-03-04 06:00", "2026-03-04 12:00", "Acme"],
  ["A", 20, "Bend", "Press", "2 h"],
  ["B", 10, "Cut", "Saw", "2 h", "2026-03-04 06:00", "2026-03-04 11:00", "Nord"],
  ["B", 20, "Mill", "Mill 1 (3 h) or Mill 2 (4 h)"],
];

test("a whole day: plan, publish, actuals, a breakdown, replan and publish again", async () => {
  const excel = await openTable(ORDERS);
  const dialog = excel.pane.getByRole("dialog");
  const record = async (fields: Record<string, string>): Promise<void> => {
    for (const [label, text] of Object.entries(fields)) {
      await dialog.getByLabel(label, { exact: true }).fill(text);
    }
    await press(excel, "Record");
    await dialog.waitFor({ state: "detached" });
    await idle(excel);
  };
  const times = async (header: string): Promise<unknown[]> =>
    (await columnOf(excel, header)).map(
      (time) =>
        time &&
        new Date(Math.round((Number(time) % 1) * 1440) * 60_000).toISOString().slice(11, 16),
    );
  const listed = async (resource: string, order: string, header: string): Promise<string> => {
    const cells = await excel.values(`${LISTS}A1:N30`);
    return LISTS + addressOf({ top: 0, left: 0 }, ...cellOn(cells, resource, order, header));
  };
  const shown = async (...place: Parameters<typeof listed>): Promise<string> =>
    (await excel.text(await listed(...place)))[0][0];

  // The morning's plan has both orders on time.
  await pick(excel, "Report", /^Plan from now/);
  await record({ Now: "2026-03-04T06:00" });
  await solve(excel);
  await expectText(excel, "0 of 2");
  expect(await times("Start")).toEqual(["08:00", "09:00", "06:00", "08:00"]);
  expect(await columnOf(excel, "Assigned to")).toEqual(["Saw", "Press", "Saw", "Mill 1"]);

  await openTab(excel, "Share");
  await publish(excel, /^Published the plan/);
  expect(await shown("Mill 1", "B", "Start")).toBe("Wed 4 Mar 08:00");
  expect(await shown("Saw", "B", "Customer")).toBe("Nord");

  // The saw runs a quarter of an hour over, and staff write that on its list.
  await excel.set(await listed("Saw", "B", "Actual start"), at(6));
  await excel.set(await listed("Saw", "B", "Actual finish"), at(8, 15));
  await excel.set(await listed("Saw", "A", "Actual start"), at(8, 15));
  await press(excel, "Bring in actuals…");
  await press(excel, "Bring in");
  await expectText(excel, /^Brought in 3 actuals/);
  expect(await times("Actual start")).toEqual(["08:15", "", "06:00", ""]);
  expect(await times("Actual finish")).toEqual(["", "", "08:15", ""]);
  await expectBanner(excel, CHANGED, LISTS);

  await openTab(excel, "Plan");
  await pick(excel, "Report", /^A machine is down/);
  await choose(excel, "Machine", /^Mill 1/);
  await record({ From: "2026-03-04T08:15", To: "2026-03-04T14:00", Reason: "Spindle" });
  expect((await excel.values("Downtime!A2:D2")).flat()).toEqual([
    "Mill 1",
    expect.closeTo(at(8, 15), 6),
    expect.closeTo(at(14), 6),
    "Spindle",
  ]);

  // B goes to the slower mill, and is late. What has happened stays.
  await solve(excel, /1 order became late/);
  expect(await times("Start")).toEqual(["08:15", "09:15", "06:00", "08:15"]);
  expect(await columnOf(excel, "Assigned to")).toEqual(["Saw", "Press", "Saw", "Mill 2"]);
  expect(await columnOf(excel, "Penalty")).toEqual([0, 0, 0, 75]);
  await eventually(async () =>
    expect(await itemsOf(excel, "Late orders")).toEqual([
      expect.stringMatching(/^B 75 min late Due Wed 4 Mar 11:00/),
    ]),
  );
  expect(await itemsOf(excel, "Resources")).toContainEqual(
    expect.stringMatching(/^Saw .* Running: A Cut/),
  );
  expect(await lane(excel, "Mill 1").locator("text").allTextContents()).toEqual(["Spindle"]);
  expect(await lane(excel, "Saw").locator("[data-shape=now]").count()).toBe(1);

  await openTab(excel, "Share");
  await publish(excel, /^Rewrote the plan/);
  await expectBanner(excel, UNCHANGED, LISTS);
  expect(await shown("Mill 2", "B", "Start")).toBe("Wed 4 Mar 08:15");
  expect(await shown("Saw", "A", "Actual start")).toMatch(/08:15$/);
  const rows = await excel.text(`${PLAN}A1:H12`);
  expect(rows.filter(([name]) => name === "A" || name === "B")).toEqual([
    expect.arrayContaining(["B", "Nord", "Wed 4 Mar 12:15", "75 min"]),
    expect.arrayContaining(["A", "Acme", "Wed 4 Mar 11:15", "On time"]),
  ]);
});
