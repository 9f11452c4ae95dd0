import { format as formatted } from "numfmt";
import { box } from "../../cells";
import { numberText, type Span } from "../../report";
import { HEADER_STYLE, LATE, nameWidth, RULED } from "../sheet/look";
import type { Content, Sheet, Style } from "../sheet/sheet";
import { workByResource } from "./dispatch";
import { axisOf, SLOTS, type Axis } from "./lane-axis";
import { Page } from "./page";
import { isLate, orderOf, type SolvedShop } from "./solved";

/** In characters. */
const SLOT_WIDTH = 1;
const HEIGHT = { lane: 20, axis: 14, gap: 10 };

/** A chart is for a glance. Past these, the dispatch lists say the rest. */
const MOST = { bands: 12, laneRows: 300, rowsOfResource: 12 };

/** Pale, so that black text reads on each. The labels tell orders apart where colour cannot. */
const ORDER_FILLS = "9DC3E6 A9D18E F4B183 C9B3E0 FFD966 8FD3D0 F4B6C2 D2C29D B4C7E7 CDE49B".split(
  " ",
);
const CLOSED: Style = { fill: "E3E3E3" };
const CHANGEOVER: Style = { fill: "595959" };
const LATE_MARK = "!";

/** What fills some slots of a lane. Slots count on across the bands. */
interface Bar {
  readonly style: Style;
  readonly label?: string;
}

interface Lane {
  /** Given for a resource's first lane. It has more where it runs several operations at once. */
  readonly name: string | null;
  readonly slots: (Bar | undefined)[];
}

function stretchesOf({ schedule, shop }: SolvedShop, row: number): Span[] {
  const { start, finish } = schedule.rows[row];
  if (start === null || finish === null) return [];
  const { pauses } = shop.operations[row];
  return [start, ...pauses.map(({ to }) => to)].map((from, at) => ({
    from,
    to: pauses[at]?.from ?? finish,
  }));
}

function barOf(solved: SolvedShop, row: number): Bar {
  const { order } = solved.shop.operations[row];
  const late = order !== null && isLate(solved, solved.shop.orders[order]);
  const fill = ORDER_FILLS[(order ?? 0) % ORDER_FILLS.length];
  const name = orderOf(solved, row) || solved.schedule.rows[row].name;
  return { style: { fill, ...(late ? LATE : {}) }, label: late ? LATE_MARK + name : name };
}

/** The rows of a resource, dealt out so that those of a lane do not overlap. */
function dealt({ schedule }: SolvedShop, rows: readonly number[]): number[][] {
  const lanes: number[][] = [];
  for (const row of rows) {
    const isFree = (lane: number[]): boolean =>
      Number(schedule.rows[lane[lane.length - 1]].finish) <=
      Number(schedule.rows[row].start) + 1e-9;
    const lane = lanes.find(isFree) ?? lanes[MOST.rowsOfResource - 1];
    if (lane) lane.push(row);
    else lanes.push([row]);
  }
  return lanes;
}

function lanesOf(solved: SolvedShop): { lanes: Lane[]; axis: Axis; isWhole: boolean } {
  const all = workByResource(solved).flatMap((work) =>
    dealt(solved, work.rows).map((rows, at) => ({ work, rows, name: at ? null : work.name })),
  );
  const shown = all.slice(0, MOST.laneRows);
  const stretches = shown.flatMap(({ rows }) => rows.map((row) => stretchesOf(solved, row)));
  const lengths = Float64Array.from(stretches, (own) =>
    own.reduce((sum, { from, to }) => sum + to - from, 0),
  ).sort();
  const bands = Math.max(1, Math.min(MOST.bands, Math.floor(MOST.laneRows / shown.length)));
  const busy = [...stretches.flat(), ...shown.flatMap(({ work }) => work.changeovers)];
  // Three operations in four are to have room for their names.
  const axis = axisOf(solved.table.scale, busy, lengths[lengths.length >> 2], bands);
  const count = axis.ticks.length * axis.slotsPerTick;
  const lanes = shown.map(({ work, rows, name }): Lane => {
    const slots = new Array<Bar | undefined>(count).fill(undefined);
    const paint = ({ from, to }: Span, bar: Bar, least = 0): void => {
      const first = Math.min(axis.slotOf(from), count - least);
      slots.fill(bar, first, Math.max(first + least, axis.slotOf(to)));
    };
    for (const span of work.closed) paint(span, { style: CLOSED, label: span.reason });
    for (const span of work.changeovers) paint(span, { style: CHANGEOVER });
    for (const row of rows) {
      const bar = barOf(solved, row);
      // Work takes a slot however short it is.
      stretchesOf(solved, row).forEach((span, at) => paint(span, bar, Number(at === 0)));
    }
    return { name, slots };
  });
  return { lanes, axis, isWhole: shown.length === all.length };
}

/** Text runs on over empty cells, so a label is cut to its bar. WO-117 is known by its number. */
function fitted(label: string, slots: number): string {
  const room = Math.floor(slots * SLOT_WIDTH * 1.15);
  if (label.length <= room) return label;
  const mark = label.startsWith(LATE_MARK) ? LATE_MARK : "";
  const number = /\d+$/.exec(label)?.[0];
  if (number) return mark.length + number.length <= room ? mark + number : mark;
  return room > 2 ? `${label.slice(0, room - 1)}…` : mark;
}

/** The two rows over a band: the days, where there are any, and the ticks. */
function addAxis(page: Page, { table }: SolvedShop, axis: Axis, first: number): void {
  const { kind } = table.scale;
  const ticks = axis.ticks.slice(first, first + axis.ticksPerBand);
  const dayOf = (time = NaN): number => Math.floor(time + 1e-6);
  const isDaily = kind !== "number" && axis.tickLength >= 1;
  const [days, times] = [0, 1].map(() => new Array<Content>(1 + SLOTS).fill(null));
  let freeFrom = 0;
  ticks.forEach((tick, at) => {
    const column = 1 + at * axis.slotsPerTick;
    const face = axis.tickLength * 1440 < 1 ? "hh:mm:ss" : "hh:mm";
    if (kind === "number") times[column] = numberText(tick);
    else if (isDaily)
      times[column] = kind === "date" ? formatted("d mmm", tick) : `Day ${tick + 1}`;
    else times[column] = formatted(face, tick - dayOf(tick) + 1);
    if (kind === "number" || isDaily || dayOf(tick) === dayOf(ticks[at - 1])) return;
    if (kind === "clock" && axis.ticks[axis.ticks.length - 1] - axis.ticks[0] < 1) return;
    const day = kind === "date" ? formatted("ddd d mmm", dayOf(tick)) : `Day ${dayOf(tick) + 1}`;
    // The day before may have had a single tick, too narrow for its name.
    if (column < freeFrom) days[column - axis.slotsPerTick] = null;
    [days[column], freeFrom] = [day, column + day.length];
  });
  const top = page.end;
  if (days.some(Boolean)) page.add(days, HEIGHT.axis);
  page.add(times, HEIGHT.axis);
  page.style(box(top, 0, page.end - top, 1 + SLOTS), {
    fill: HEADER_STYLE.fill,
    size: 9,
    bold: true,
  });
  page.style(box(page.end - 1, 0, 1, 1 + SLOTS), { ...HEADER_STYLE, size: 8, bold: false });
}

function addBand(page: Page, solved: SolvedShop, axis: Axis, lanes: Lane[], first: number): void {
  const axisTop = page.end;
  addAxis(page, solved, axis, first);
  const top = page.end;
  const { ticks, slotsPerTick, tickLength } = axis;
  page.style(box(top, 0, lanes.length), { bold: true, wrap: true });
  page.style(box(top, 1, lanes.length, SLOTS), { size: 8 });
  page.style(box(top, 0, lanes.length, 1 + SLOTS), RULED);
  const shown = ticks.slice(first, first + axis.ticksPerBand);
  const line = (at: number, from: number, lineLeft: string | undefined): void =>
    page.style(box(from, 1 + at * slotsPerTick, top + lanes.length - from), { lineLeft });
  shown.forEach((_, at) => line(at, top - 1, "D9D9D9"));
  for (const { name, slots } of lanes) {
    const own = slots.slice(first * slotsPerTick, first * slotsPerTick + SLOTS);
    const cells = [name, ...new Array<Content>(SLOTS).fill(null)];
    const row = page.add(cells, HEIGHT.lane);
    for (let from = 0, to = 1; from < own.length; from = to++) {
      const bar = own[from];
      while (to < own.length && own[to] === bar) to++;
      if (!bar) continue;
      cells[1 + from] = fitted(bar.label ?? "", to - from) || null;
      page.style(box(row, 1 + from, 1, to - from), { ...bar.style, lineLeft: bar.style.fill });
      if (bar.style !== CLOSED) page.style(box(row, 1 + from), { lineLeft: "FFFFFF" });
    }
  }
  shown.forEach((tick, at) => {
    if (tick - shown[at - 1] > 1.5 * tickLength) line(at, axisTop, "000000");
  });
}

/** The plan by resource, with a bar for each operation in the colour of its order. */
export function lanesSheet(name: string, solved: SolvedShop): Sheet {
  const { lanes, axis, isWhole } = lanesOf(solved);
  const names = nameWidth(lanes.map((lane) => lane.name ?? ""));
  const page = new Page(solved.head, [names, ...new Array<number>(SLOTS).fill(SLOT_WIDTH)]);
  const has = (holds: (bar: Bar) => boolean): boolean =>
    lanes.some(({ slots }) => slots.some((bar) => bar && holds(bar)));
  const { ticks, tickLength } = axis;
  const legend = [
    "Each bar is an operation, in the colour of its order.",
    has(({ style }) => style.colour === LATE.colour) && `${LATE_MARK} marks an order that is late.`,
    has(({ style }) => style === CLOSED) && "Light grey is closed.",
    has(({ style }) => style === CHANGEOVER) && "Dark grey is a changeover.",
    ticks[ticks.length - 1] - ticks[0] > (ticks.length - 0.5) * tickLength &&
      "A black line stands for time with no work.",
    !isWhole && `Only the first ${MOST.laneRows} lanes are drawn.`,
  ];
  page.line(legend.filter(Boolean).join("   "), { size: 9 });
  page.endHead();
  // A band that is taller than a page has its axis again on each.
  const aboveLanes = HEIGHT.gap + 2 * HEIGHT.axis;
  const perPage = Math.max(5, Math.floor((page.room - aboveLanes) / HEIGHT.lane));
  for (let first = 0; first < ticks.length; first += axis.ticksPerBand) {
    for (let lane = 0; lane < lanes.length; lane += perPage) {
      const some = lanes.slice(lane, lane + perPage);
      if (!page.hasRoom(aboveLanes + some.length * HEIGHT.lane)) page.breakPage();
      else if (first + lane > 0) page.add([], HEIGHT.gap);
      addBand(page, solved, axis, some, first);
    }
  }
  return page.sheet(name);
}
