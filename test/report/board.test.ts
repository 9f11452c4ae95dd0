import fc from "fast-check";
import { nodeServices } from "../../src/hosts/threads/node-services";
import { solveRequest } from "../../src/pipeline/outcome";
import { reviewOf } from "../../src/pipeline/views";
import type { Request } from "../../src/read/table/table";
import type { TimeScale } from "../../src/read/time/time-scale";
import { curveShape } from "../../src/report/chart/curve";
import { stillFits, withRepeats } from "../../src/report/chart/gantt";
import { barAt, barShapes, repeatShapes, Track } from "../../src/report/chart/lane-shapes";
import * as lanes from "../../src/report/chart/lanes";
import { choiceOn, dropped, moveStep, nudged, reassigned } from "../../src/report/chart/moves";
import { Timeline, timelineOf, timelineTicks } from "../../src/report/chart/timeline";
import { timeText } from "../../src/report/words";

async function planOf(cells: any[][], more: Partial<Request> = {}) {
  const request = { table: { cells }, ...more, options: { effort: 0.05, ...more.options } };
  const { schedule, table, problems } = reviewOf(
    await solveRequest(request, { ...nodeServices, isSchedule: true }),
  );
  expect(problems).toEqual([]);
  return { schedule: schedule as lanes.ShopSchedule, shop: schedule!.shop!, scale: table!.scale };
}

/** Friday 6 March 2026. */
const FRIDAY = 46_087;
const at = (day: number, hour: number): number => FRIDAY + day + hour / 24;

/** Day shifts around a weekend. A is sawn until Monday, and is late. */
const weekend = () =>
  planOf(
    [
      ["Order", "Operation", "Runs on", "Duration", "Due"],
      ["A", "Cut", "Saw", "10 h", "2026-03-09 11:00"],
      ["A", "Mill", "Mill 1 or Mill 2; Fitter", "2 h"],
      ["B", "Weld", "Fitter", "3 h", "2026-03-06 16:00"],
    ],
    {
      shifts: {
        cells: [
          ["Days", "From", "To"],
          ["Mon-Fri", "08:00", "16:00"],
        ],
      },
      options: { now: "2026-03-06 08:00" },
    },
  );

const drawn = (all: lanes.Lane[]): string[] =>
  all.map(
    ({ name, bars, subRows }) =>
      `${name} ${subRows}: ${bars.map((bar) => `${bar.row}@${bar.subRow}`).join(" ")}`,
  );

test("the board's reasons name weekdays, as its axis does, and keep a time on one line", async () => {
  const { schedule } = await weekend();
  expect(schedule.rows[1].reason).toBe(
    "Waits for its step Cut, which finishes at Mon\u00a09\u00a0Mar\u00a010:00.",
  );
});

describe("lanes", () => {
  const crew = () =>
    planOf(
      [
        ["Order", "Operation", "Runs on", "Duration", "Due", "Earliest start"],
        ["A", "Fit", "Crew", 4, 20, 0],
        ["A", "Dry", null, 1],
        ["B", "Fit", "Crew; Jig", 2, 3, 1],
        [null, "Sweep", "Crew", 1, null, 3],
      ],
      {
        resources: {
          cells: [
            ["Resource", "Count"],
            ["Crew", 3],
          ],
        },
      },
    );

  test("a crew has a sub-row for each member, and work lies in every lane that it occupies", async () => {
    const { schedule } = await crew();
    expect(drawn(lanes.lanesOf(schedule, "resource"))).toEqual([
      "Crew 3: 0@0 2@1 3@1",
      "Jig 1: 2@0",
      "No resource 1: 1@0",
    ]);
  });

  test("orders go by their Due, and work of no order has a lane of its own", async () => {
    const { schedule } = await crew();
    expect(drawn(lanes.lanesOf(schedule, "order"))).toEqual([
      "B 1: 2@0",
      "A 1: 0@0 1@0",
      "Sweep 1: 3@0",
    ]);
    expect(lanes.boardSpan(schedule)).toEqual({ from: 0, to: 5 });
  });

  test("a lane too tall to draw at once goes on in others, and hides no bar", async () => {
    const rows = Array.from({ length: 20 }, (_, row) => [`Task ${row}`, "Crew", 1]);
    const { schedule } = await planOf([["Operation", "Runs on", "Duration"], ...rows], {
      resources: {
        cells: [
          ["Resource", "Count"],
          ["Crew", 50],
        ],
      },
    });
    const all = lanes.lanesOf(schedule, "resource");
    expect(all.map(({ subRows }) => subRows)).toEqual([8, 8, 4]);
    expect(new Set(all.flatMap(({ id, bars }) => bars.map(({ subRow }) => id + subRow))).size).toBe(
      20,
    );
  });

  test("steps of a plan that repeats keep clear of each other's later cycles", async () => {
    const cells = [
      ["Order", "Operation", "Duration"],
      ["A", "Cut", 2],
      ["A", "Bend", 3],
    ];
    const plan = await planOf(cells, { options: { every: 4 } });
    const schedule = withRepeats(plan.schedule, 2) as lanes.ShopSchedule;
    const [lane] = lanes.lanesOf(schedule, "order");
    const track = new Track(new Timeline(), { from: 0, to: 16 }, 16);
    expect(repeatShapes(schedule, lane, track)).toEqual([
      { row: 0, subRow: 0, from: 4, to: 6 },
      { row: 1, subRow: 1, from: 6, to: 9 },
    ]);
    expect(lanes.boardSpan(schedule).to).toBe(9);
  });

  test("what runs next passes over what has started or finished", async () => {
    const { schedule, shop } = await planOf(
      [
        ["Order", "Runs on", "Duration", "Actual start", "Actual finish"],
        ["A", "Saw", 1, 0, 1],
        ["B", "Saw", 3, 1],
        ["C", "Saw", 1],
      ],
      { options: { now: 2 } },
    );
    expect(lanes.workAhead(schedule, 0)).toEqual({ running: [1], next: 2 });
    expect(lanes.chainBehind(shop, 2)).toEqual([1]);
  });

  test("a chain that comes round to itself ends", () => {
    const shop: any = { operations: [1, 2, 1].map((heldUpBy) => ({ heldUpBy })) };
    expect(lanes.chainBehind(shop, 0)).toEqual([1, 2]);
  });

  test.each([
    ["WO-1041 WO-1052", "41 52"],
    ["WO-1041 WO-1042", "41 42"],
    ["J1 J2 J10", "1 2 10"],
    ["Bread Brioche", "Bread Brioche"],
    ["A AB", "A AB"],
    ["7 71", "7 71"],
    ["Only-1", "Only-1"],
  ])("on narrow bars %s are %s", (names, short) => {
    expect(lanes.shortNames(names.split(" ")).join(" ")).toBe(short);
  });
});

describe("the timeline", () => {
  test("a weekend is folded, and Monday is named where it ends", async () => {
    const { shop, scale } = await weekend();
    const timeline = timelineOf(scale, shop);
    expect(timeline.folds).toEqual([{ from: at(0, 16), to: at(3, 8) }]);
    const view = timeline.placesOf(shop.span);
    expect((view.to - view.from) * 24).toBeCloseTo(8 + 64 / 16 + 4);
    const labels = (gaps: number) =>
      timelineTicks(scale, timeline, view, gaps).map(({ day, label }) =>
        [day, label].join(" ").trim(),
      );
    expect(labels(8)).toEqual([
      "Fri 6 Mar 08:00",
      "10:00",
      "12:00",
      "14:00",
      "Mon 9 Mar 08:00",
      "10:00",
      "12:00",
    ]);
    expect(labels(3)).toEqual(["Mar Mon 9"]);
  });

  test("places keep the order of times, and lead back to them", () => {
    const timeline = new Timeline([
      { from: 1, to: 2 },
      { from: 3, to: 7 },
    ]);
    const time = fc.integer({ min: -100, max: 900 }).map((hundredths) => hundredths / 100);
    fc.assert(
      fc.property(time, time, (one, other) => {
        expect(timeline.timeAt(timeline.placeOf(one))).toBeCloseTo(one, 9);
        expect(Math.sign(timeline.placeOf(one) - timeline.placeOf(other))).toBe(
          Math.sign(one - other),
        );
      }),
      { seed: 1 },
    );
  });

  test("a span is kept for work that it holds and that nearly fills it", () => {
    const fits = (to: number) => stillFits({ from: 0, to: 10 }, { from: 0, to });
    expect([5, 9, 10, 11].map(fits)).toEqual([false, true, true, false]);
  });
});

describe("bars", () => {
  test("a pause parts a bar, and what lies past the Due is marked", async () => {
    const { schedule, shop, scale } = await weekend();
    const timeline = timelineOf(scale, shop);
    const track = new Track(timeline, timeline.placesOf(shop.span), 160);
    const lane = lanes.lanesOf(schedule, "order").find(({ name }) => name === "A")!;
    const near = (from: number, to: number) => ({
      from: expect.closeTo(from),
      to: expect.closeTo(to),
    });
    expect(barShapes(schedule, lane, track, true)).toMatchObject([
      { row: 0, pieces: [near(0, 80), near(120, 140)], late: undefined },
      { row: 1, pieces: [near(140, 160)], late: near(150, 160) },
    ]);
    expect(barShapes(schedule, lane, track, false)[1].late).toBeUndefined();
    expect([139, 141, 163, 170].map((x) => barAt(lane, track, x, 0)?.row)).toEqual([
      0,
      1,
      1,
      undefined,
    ]);

    const monday = new Track(
      timeline,
      timeline.placesOf({ from: at(3, 10.5), to: at(3, 11.5) }),
      100,
    );
    expect(barShapes(schedule, lane, monday, true)).toMatchObject([{ row: 1, from: 0, to: 100 }]);
  });
});

describe("moves", () => {
  const MINUTE = 1 / 1440;
  const text = (scale: TimeScale, { start }: { start: number }) => timeText(scale, start).slice(8);

  test("a bar lands on a round time or a finish, in open hours, and not before Now", async () => {
    const { schedule, shop, scale } = await weekend();
    const { assignedTo: resources } = shop.operations[2];
    const landing = (start: number, pixel = 3 * MINUTE) =>
      text(scale, dropped(scale, schedule, 2, { start, resources }, pixel));
    expect(landing(at(0, 9.3))).toBe("06 09:15");
    expect(landing(at(0, 20))).toBe("09 08:00");
    expect(landing(at(0, 2))).toBe("06 08:00");
    expect(landing(at(3, 12.6), 100 * MINUTE)).toBe("09 12:00");
  });

  test("keys step over closed hours both ways, and stop at Now", async () => {
    const { shop, scale } = await weekend();
    const after = (start: number, hours: number) =>
      text(scale, nudged(scale, shop, { start, resources: [0] }, hours / 24));
    expect([after(at(0, 9.3), 1), after(at(0, 9.3), -1)]).toEqual(["06 10:00", "06 09:00"]);
    expect([after(at(0, 15), 1), after(at(3, 8), -1)]).toEqual(["09 08:00", "06 15:00"]);
    expect(after(at(0, 8), -1)).toBe("06 08:00");
  });

  test("whole numbers move by whole numbers", async () => {
    const stepFor = async (duration: number) => {
      const { schedule, scale } = await planOf([
        ["Operation", "Duration"],
        ["Cut", duration],
      ]);
      return moveStep(scale, schedule, 0.02);
    };
    expect([await stepFor(3), await stepFor(2.5)]).toEqual([1, 0.1]);
  });

  test("work crosses only to a resource that it can run on, and keeps its others", async () => {
    const { shop, scale } = await weekend();
    const index = (name: string) => shop.resources.findIndex((one) => one.name === name);
    const names = (resources?: readonly number[]) =>
      resources?.map((one) => shop.resources[one].name).sort();
    expect(names(choiceOn(shop, 1, index("Mill 2")))).toEqual(["Fitter", "Mill 2"]);
    expect(choiceOn(shop, 1, index("Fitter"))).toEqual(shop.operations[1].assignedTo);
    expect(choiceOn(shop, 1, index("Saw"))).toBeUndefined();
    const move = { start: at(3, 10), resources: choiceOn(shop, 1, index("Mill 1"))! };
    expect(names(reassigned(scale, shop, 1, move, 1).resources)).toEqual(["Fitter", "Mill 2"]);
    expect(reassigned(scale, shop, 1, move, -1).resources).toEqual(move.resources);
  });
});

test("a curve breaks where there is no plan, and its best is the least move that gains most", () => {
  const points = [
    [4, null],
    [5, 2],
    [7, 2],
    [8, 3],
    [8.5, null],
    [9, 4],
  ].map(([value, worstPenalty]) => ({ value, worstPenalty }));
  const { lines, ...rest } = curveShape({ points, current: 8 } as any, 3);
  expect(lines.map((line) => line.map(({ value }) => value))).toEqual([[5, 7, 8], [9]]);
  expect(rest).toEqual({
    values: { from: 4, to: 9 },
    penalties: { from: 0, to: 4 },
    best: { value: 7, worstPenalty: 2 },
  });
});
