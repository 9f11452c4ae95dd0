import { bottomOf } from "../../src/cells/area";
import { publishedWorkbook } from "../../src/share/published/published-workbook";
import { pageHeightOf } from "../../src/share/sheet/sheet";
import { jobRequest, ORDERS } from "./support/floor";
import { crampedCells, shownIn, styleAt } from "./support/looks";
import { publish, review } from "./support/tables";

const downtime = {
  cells: [
    ["Resource", "Closed from", "Closed to", "Reason"],
    ["Press", "2026-03-04 06:00", "2026-03-04 07:30", "Service"],
  ],
};

const filled = (rows: string[][]): string[][] =>
  rows.map((row) => row.filter((text) => text && !text.startsWith("OptD row")));

test("a job plan lists its orders, the latest first, with what is the same throughout each", async () => {
  const sheets = await publish(jobRequest());
  expect(sheets.map(({ name }) => name)).toEqual([
    "Plan",
    "Dispatch",
    "Chart",
    "Jobs",
    "Options",
    "OptD record",
  ]);
  const shown = shownIn(sheets[0]);
  expect(shown[1][0]).toMatch(
    /Planned from 2026-03-04 06:00 .* Worst penalty 60 min .* Proven best$/,
  );
  expect(shown[3][0]).toMatch(/^1 of 2 orders is late\. No plan/);
  expect(shown.slice(4).map((row) => row.slice(0, 6))).toEqual([
    ["Order", "Customer", "Start", "Finish", "Due", "Late by"],
    ["B", "=Nord", "Wed 4 Mar 06:00", "Wed 4 Mar 11:00", "Wed 4 Mar 10:00", "60 min"],
    ["A", "Acme", "Wed 4 Mar 08:00", "Wed 4 Mar 11:00", "Wed 4 Mar 11:00", "On time"],
  ]);
  expect(sheets.slice(0, 3).flatMap(crampedCells)).toEqual([]);
});

test("a Due that was written as a day is shown as that day", async () => {
  const cells = ORDERS.map((row, at) => (at > 0 && row[5] ? row.with(5, "2026-03-05") : row));
  const [plan] = await publish(jobRequest(cells));
  expect(shownIn(plan).at(-1)!.slice(4, 6)).toEqual(["Thu 5 Mar", "On time"]);
});

test("each resource has its work in order on a page of its own, with empty actuals", async () => {
  const [, dispatch] = await publish(jobRequest(ORDERS, { downtime }));
  const shown = filled(shownIn(dispatch));
  const pages = [dispatch.printedHeaderRows!, ...dispatch.pageBreaks!].map((top, at, tops) =>
    shown.slice(top, tops[at + 1]),
  );
  const list = (name: string) => pages.find(([[heading]]) => heading.startsWith(name))!.slice(1);
  expect(pages.map(([[heading]]) => heading.split("   ")[0]).sort()).toEqual([
    "Fitter",
    "Mill 1",
    "Press",
    "Saw",
  ]);
  expect(shown[3].join()).toBe(
    "Order,Step,Operation,Customer,Tray,Start,Finish,2,Actual start,Actual finish,Notes",
  );
  expect(list("Saw")).toEqual([
    ["B", "10", "Cut", "=Nord", "Days", "Wed 4 Mar 06:00", "Wed 4 Mar 08:00"],
    ["A", "10", "Cut", "Acme", "Days", "Wed 4 Mar 08:00", "Wed 4 Mar 09:00"],
  ]);
  expect(list("Press")).toEqual([
    ["Closed Wed 4 Mar 06:00 to 07:30: Service"],
    [
      "A",
      "20",
      "Press",
      "Acme",
      "Lates",
      "Wed 4 Mar 09:00",
      "Wed 4 Mar 11:00",
      "With Fitter. After Cut on Saw.",
    ],
  ]);
});

test("a remark on one order's first step stays on that step", async () => {
  const cells = ORDERS.map((row, at) => [...row, ["Remark", "Blunt blade"][at] ?? null]);
  const [, dispatch] = await publish(jobRequest(cells));
  expect(shownIn(dispatch).filter((row) => row.includes("Blunt blade"))).toHaveLength(1);
});

test("a list that runs over its page names its resource again", async () => {
  const rows = Array.from({ length: 60 }, (_, at) => [`Cut ${at}`, "Saw", 1]);
  const request = {
    table: { cells: [["Operation", "Runs on", "Duration"], ...rows] },
    options: { kind: "jobs", effort: 0.01 },
  };
  const [, { rows: cells, pageBreaks, heights, widths, printedHeaderRows }] =
    await publish(request);
  expect(new Set(pageBreaks!.map((row) => cells[row][0]))).toEqual(new Set(["Saw, continued"]));
  const head = heights!.slice(0, printedHeaderRows);
  for (const [at, top] of [printedHeaderRows, ...pageBreaks!].entries()) {
    const page = [...head, ...heights!.slice(top, pageBreaks![at])];
    expect(page.reduce((sum, height) => sum + height)).toBeLessThanOrEqual(pageHeightOf(widths!));
  }
});

test("the chart has a lane for each resource, and each bar lies under its times", async () => {
  const [, , chart] = await publish(jobRequest(ORDERS, { downtime }));
  const [axis, saw, press] = [null, "Saw", "Press"].map((name) =>
    chart.rows.findIndex((row) => row[0] === name && (name || row.includes("06:00"))),
  );
  const [six, eight, nine] = ["06:00", "08:00", "09:00"].map((time) =>
    chart.rows[axis].indexOf(time),
  );
  const fill = (row: number, column: number) => styleAt(chart, row, column).fill;
  expect([six, eight].map((column) => chart.rows[saw][column])).toEqual(["!B", "A"]);
  expect([chart.rows[press][six], chart.rows[press][nine]]).toEqual(["Service", "A"]);
  expect([fill(saw, eight - 1), fill(saw, nine - 1), fill(saw, nine)]).toEqual([
    fill(saw, six),
    fill(press, nine),
    undefined,
  ]);
  expect(fill(saw, six)).not.toBe(fill(saw, eight));
});

test("the chart leaves out days without work, and gives work at once a lane each", async () => {
  const cells = [
    ["Operation", "Runs on", "Duration", "Earliest start"],
    ["First", "Oven", "2 h", "2026-03-04 06:00"],
    ["Second", "Oven", "2 h", "2026-03-04 06:00"],
    ["Later", "Oven", "2 h", "2026-05-04 06:00"],
  ];
  const resources = {
    cells: [
      ["Resource", "Count"],
      ["Oven", 2],
    ],
  };
  const [, , chart] = await publish(jobRequest(cells, { resources }));
  const shown = filled(shownIn(chart));
  expect(shown.slice(-4, -3)).toEqual([["Wed 4 Mar", "Mon 4 May"]]);
  expect(shown.slice(-2)).toEqual([["Oven", "First", "Later"], ["Second"]]);
  expect(Math.max(...chart.styles!.map(({ box }) => bottomOf(box)))).toBe(chart.rows.length);
});

test("a chart of more lanes than a page holds has its axis on each page", async () => {
  const rows = Array.from({ length: 60 }, (_, at) => [`Cut ${at}`, `Saw ${at}`, "1 h"]);
  const [, , chart] = await publish(jobRequest([["Operation", "Runs on", "Duration"], ...rows]));
  const days = chart.pageBreaks!.map((row) => chart.rows[row][1]);
  expect(days).toEqual(["Wed 4 Mar", "Wed 4 Mar"]);
});

test("every sheet has the warnings on top, and says when the plan is not proven best", async () => {
  const request = jobRequest();
  const solved = await review(request);
  const unproven = {
    ...solved,
    status: "feasible" as const,
    schedule: { ...solved.schedule!, bound: 45 },
    notes: [{ message: "The saw is down.", cells: [], isWarning: true }],
  };
  for (const { rows } of publishedWorkbook(request, unproven, {
    title: "",
    solvedAt: new Date(),
  }).slice(0, 3)) {
    expect(rows[1][0]).toMatch(/Not proven best: no plan is below 45 min$/);
    expect(rows[3]).toEqual(["Warning: The saw is down."]);
  }
});
