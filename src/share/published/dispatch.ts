import { format as formatted } from "numfmt";
import { box, counted, listed } from "../../cells";
import { linksInto } from "../../model";
import { HEADERS } from "../../read";
import { timeText, type ShopResource, type Span } from "../../report";
import type { Sheet, Style } from "../sheet/sheet";
import { byRow, LEFT_OVER, Lines, type Line } from "./actual-columns";
import {
  FLOOR_DATES,
  List,
  noteHidden,
  ownColumns,
  printedFormat,
  proseColumn,
  textColumn,
  through,
  timeColumns,
  type Column,
} from "./columns";
import { Page } from "./page";
import { labelOf, orderOf, type SolvedShop } from "./solved";

const HEADING: Style = {
  size: 14,
  bold: true,
  fill: "DCE6F2",
  lineLeft: "DCE6F2",
  lineBelow: "000000",
};
const HEADING_HEIGHT = 28;
const CLOSED: Style = { size: 9, bold: false, fill: "EDEDED" };
const CLOSED_HEIGHT = 18;

/** A line of one resource's list. */
type Job = Line & { readonly note: string };

type Work = Pick<ShopResource, "name" | "rows" | "closed" | "changeovers"> & { load?: number };

/** Each resource that has work, and then the work that needs none. */
export function workByResource({ schedule, shop }: SolvedShop): Work[] {
  const startOf = (row: number): number | null => schedule.rows[row].start;
  const rows = [...shop.operations.keys()]
    .filter((row) => shop.operations[row].assignedTo.length === 0 && startOf(row) !== null)
    .sort((a, b) => Number(startOf(a)) - Number(startOf(b)));
  const rest = { name: "No resource", rows, closed: [], changeovers: [] };
  return [...shop.resources, rest].filter((work) => work.rows.length > 0);
}

/** Says a time as the list's cells show it. A time on the day of `beside` needs no date. */
function timeWords({ table, shop }: SolvedShop): (time: number, beside?: number) => string {
  if (table.scale.kind !== "date") return (time) => timeText(table.scale, time);
  const format = printedFormat(table.scale, [shop.span.from, shop.span.to], FLOOR_DATES);
  const dayOf = (time = NaN): number => Math.floor(time + 1e-6);
  return (time, beside) => formatted(dayOf(time) === dayOf(beside) ? "hh:mm" : format, time);
}

/** What whoever runs a resource must know of each row on its list. */
function notesOn(solved: SolvedShop, work: Work): (row: number) => string {
  const { table, schedule, shop } = solved;
  const say = timeWords(solved);
  const changeovers = new Map(work.changeovers.map((span) => [span.row, span]));
  const namesOf = (row: number): string[] =>
    shop.operations[row].assignedTo.map((resource) => shop.resources[resource].name);
  return (row) => {
    const { pauses, hasFinished } = shop.operations[row];
    const { start, pinned } = schedule.rows[row];
    if (hasFinished) return "Finished.";
    const changeover = changeovers.get(row);
    const others = namesOf(row).filter((name) => name !== work.name);
    const before = (table.jobs ? linksInto(table.jobs.precedences, row) : [])
      .filter(({ feeder, type }) => type === "FS" && !shop.operations[feeder].hasFinished)
      .map(({ feeder }) => {
        const isSameOrder = orderOf(solved, feeder) === orderOf(solved, row);
        const name = isSameOrder ? schedule.rows[feeder].name : labelOf(solved, feeder);
        return namesOf(feeder).length > 0 ? `${name} on ${namesOf(feeder)[0]}` : name;
      });
    const [pause] = pauses;
    return [
      pinned === "actual" && "Started.",
      changeover && `Change over from ${say(changeover.from, start ?? undefined)}.`,
      others.length > 0 && `With ${listed(others)}.`,
      before.length > 0 && pinned !== "actual" && `After ${listed(before, "and", 2)}.`,
      pauses.length === 1 &&
        `Pauses ${say(pause.from, start ?? undefined)} to ${say(pause.to, pause.from)}.`,
      pauses.length > 1 && `Pauses ${pauses.length} times.`,
    ]
      .filter(Boolean)
      .join(" ");
  };
}

/** What is written once for each order, on its first row, is true of all its steps. */
function filledDown({ shop }: SolvedShop, column: Column<number>): Column<number> {
  const heads = shop.orders.map(({ rows }) => rows.reduce((one, other) => Math.min(one, other)));
  const headOf = (row: number): number => heads[shop.operations[row].order ?? -1] ?? row;
  const isOnce = shop.orders.every(({ rows }) =>
    rows.every((row) => (column.value(row) !== null) === (row === headOf(row))),
  );
  return isOnce && heads.length > 1 ? through(column, headOf) : column;
}

function columnsOf(solved: SolvedShop, lines: Lines, own: Column<number>[]): Column<Job>[] {
  const { table, schedule, shop } = solved;
  const rows = [...schedule.rows.keys()];
  const shown = schedule.rows
    .flatMap(({ start, finish }) => [start, finish])
    .filter((time) => time !== null);
  const time = timeColumns(table.scale, rows, [shop.span.from, ...shown], FLOOR_DATES);
  const [start, finish] = [
    time("Start", (row) => schedule.rows[row].start, true),
    time("Finish", (row) => schedule.rows[row].finish),
  ];
  const labels = [
    textColumn(HEADERS.order, rows, (row) => orderOf(solved, row), { bold: true, least: 10 }),
    textColumn(HEADERS.step, rows, (row) => table.jobs?.steps[row] ?? ""),
    textColumn("Operation", rows, (row) => schedule.rows[row].name, { bold: true, most: 28 }),
  ].filter((column) => rows.some((row) => column.value(row)));
  const nameOf = ({ tag }: Line): string | null => tag?.label ?? null;
  return [
    ...labels.map((column, at) => byRow(column, at === labels.length - 1 ? nameOf : undefined)),
    ...[...own, start, finish].map((column) => byRow(column)),
    ...lines.columns(start),
    proseColumn("Notes", 32, (job: Job) => job.note),
  ];
}

/** What each resource is to run, in order, from the top of its own printed page. */
export function dispatchSheet(name: string, solved: SolvedShop): Sheet {
  const { request, table, schedule, shop } = solved;
  const lines = new Lines(request, table, schedule, solved.entries);
  const own = ownColumns(request, table).map((column) => filledDown(solved, column));
  const columns = columnsOf(solved, lines, own);
  const page = new Page(
    solved.head,
    columns.map(({ width }) => width),
  );
  // Rows are tall enough to write in.
  const list = new List(page, columns, 1.5);
  const finished: number[] = [];
  const beginPage = (heading: string): void => {
    page.breakPage();
    list.between(heading, HEADING_HEIGHT, HEADING);
  };
  /** A list that runs over names its resource again. */
  const makeRoom = (heading: string, height: number): void => {
    if (!page.hasRoom(height)) beginPage(`${heading}, continued`);
  };
  const add = (heading: string, job: Job): number => {
    const row = list.rowOf(job);
    makeRoom(heading, row.height);
    return list.add(job, [], row);
  };
  const say = timeWords(solved);
  const addClosing = (heading: string, { from, to, reason }: Span & { reason?: string }): void => {
    makeRoom(heading, CLOSED_HEIGHT);
    const text = `Closed ${say(from)} to ${say(to, from)}`;
    list.between(reason ? `${text}: ${reason}` : text, CLOSED_HEIGHT, CLOSED);
  };

  for (const work of workByResource(solved)) {
    const load = work.load === undefined ? [] : [`${Math.round(work.load * 100)}% busy`];
    beginPage([work.name, counted(work.rows.length, "operation"), ...load].join("   ·   "));
    const noteOf = notesOn(solved, work);
    const closings = work.closed.filter(({ reason }) => reason !== undefined);
    for (const row of work.rows) {
      while (closings.length > 0 && closings[0].from <= Number(schedule.rows[row].start))
        addClosing(work.name, closings.splice(0, 1)[0]);
      const at = add(work.name, { ...lines.lineOf(row, labelOf(solved, row)), note: noteOf(row) });
      if (shop.operations[row].hasFinished) finished.push(at);
    }
  }
  const leftOver = lines.leftOver();
  if (leftOver.length > 0) beginPage(LEFT_OVER);
  for (const line of leftOver) add(LEFT_OVER, { ...line, note: "" });
  list.close();
  for (const row of finished) page.style(box(row, 0, 1, columns.length), { colour: "707070" });
  noteHidden(page, own);
  return page.sheet(name, 0);
}
