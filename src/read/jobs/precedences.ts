import {
  addressAt,
  formatAt,
  isBlank,
  isRefusal,
  isTimeFormat,
  LIMITS,
  meansNothing,
  quoted,
  rangeOf,
  type Range,
  type Source,
  type Spot,
} from "../../cells";
import { isFromStart, isToFinish, type Precedences } from "../../model";
import { LinkBuilder, TOO_MANY_LINKS, type LinkSink } from "../links/link-builder";
import { chainByWaiter, readRange } from "../links/links";
import { WaitsForColumn } from "../links/waits-for";
import type { JobDirectory } from "../names/job-directory";
import { cellsIn, columnFor, spotOf, type TableCells } from "../table/locate";
import { LINK_ORIGINS, type JobDetails, type LinksLayout } from "../table/table";
import type { SpanReader } from "../time/spans";
import { LIST_NOTATION, mentionReaderFor } from "./link-notation";
import type { Orders, Stages } from "./orders";
import type { Outline } from "./outline";

/** A link as a cell gives it. */
interface Given {
  readonly feeder: number;
  readonly waiter: number;
  readonly lag: number;
  readonly type: number;
  readonly share?: number;
  readonly origin: (typeof LINK_ORIGINS)[number];
  /** Undefined for the link from one step to the next. */
  readonly spot?: Spot;
}

/** What links are read with. The directory and its orders count summaries among the rows. */
export interface LinkContext {
  readonly outline: Outline;
  readonly directory: JobDirectory;
  readonly orders: Orders;
  readonly spans: SpanReader;
}

function readColumns(
  { outline: { all }, directory, orders, spans }: LinkContext,
  given: Given[],
): void {
  const { findings, routings } = all;
  // What an order waits for holds back its first steps, and so the rest.
  const firstSteps = new Set(routings && orders.sequences.flatMap(([first]) => first));
  const columns = (routings ? [all, routings] : [all]).flatMap((holder) =>
    holder.layout.columns.flatMap(({ readAs: field }, column) =>
      field === "startsAfter" || field === "successors" ? { holder, field, column } : [],
    ),
  );
  for (const { holder, field, column } of columns) {
    const { range, layout } = holder;
    const origin = holder === all ? "table" : "routings";
    const sink: LinkSink = {
      get isOverLimit() {
        return given.length > LIMITS.links;
      },
      add(named, lag, type = 0, share) {
        const { asker } = directory;
        const [feeder, waiter] = field === "startsAfter" ? [named, asker] : [asker, named];
        const spot = { range, row: layout.gridRow[asker], column };
        given.push({ feeder, waiter, lag, type, share, origin, spot });
      },
    };
    const Mentions = mentionReaderFor(directory, field === "startsAfter" ? orders.sequences : []);
    const reader = new WaitsForColumn(
      { range, layout: { ...layout, columnOf: { [field]: column } }, findings },
      field,
      directory,
      spans,
      sink,
      Mentions,
    );
    for (let row = 0; row < directory.rowCount && !sink.isOverLimit; row++) {
      directory.asker = row;
      if (holder !== all || !routings || firstSteps.has(row)) reader.read(layout.gridRow[row]);
    }
    directory.asker = -1;
  }
}

function readLinksRange(
  range: Range,
  { outline, directory, spans }: LinkContext,
  given: Given[],
): LinksLayout | undefined {
  const links = readRange(range, directory, spans, outline.all.findings, LIST_NOTATION);
  const column = links?.layout.kind === "list" ? links.layout.fromColumn : 0;
  links?.waiters.forEach((waiter, at) => {
    const spot = { range, row: links.gridRows[at], column };
    given.push({
      feeder: links.feeders[at],
      waiter,
      lag: links.lags[at],
      type: links.types?.[at] ?? 0,
      origin: "links",
      spot,
    });
  });
  if (!links) return undefined;
  const planned = (row: number): number =>
    row < 0 || outline.isSummary(row) ? -1 : outline.rowsUnder(row)[0];
  const { waiterAt, feederAt } = links.layout;
  return { ...links.layout, waiterAt: waiterAt.map(planned), feederAt: feederAt.map(planned) };
}

/** Passes the links of summaries to the rows under them. */
function passDown(
  given: readonly Given[],
  { all, sheet, rowsUnder, isSummary }: Outline,
): readonly Given[] {
  if (all === sheet) return given;
  const plain = given.filter(({ feeder, waiter }) => !isSummary(feeder) && !isSummary(waiter));
  const pairs = plain.map(({ feeder, waiter }) => [rowsUnder(feeder)[0], rowsUnder(waiter)[0]]);
  /** A summary starts with a row that waits for no other under it, and finishes likewise. */
  const ends = (row: number, side: 0 | 1, spot?: Spot): number[] => {
    const rows = rowsUnder(row);
    if (rows.length === 1) return rows;
    const isInside = (one: number): boolean => one >= rows[0] && one < rows[0] + rows.length;
    const inner = new Set(pairs.flatMap((pair) => (pair.every(isInside) ? pair[side] : [])));
    const outer = rows.filter((one) => !inner.has(one));
    if (outer.length > 1 && spot && all.findings.isNew(`summary ${side}`)) {
      const end = side === 1 ? "start" : "finish";
      const message = `${addressAt(spot)} links the ${end} of a summary, and is read as linking that of each row that could ${end} it. To bind one alone, link that row.`;
      all.findings.warn(message, [spot]);
    }
    return outer.length > 0 ? outer : rows;
  };
  const passed: Given[] = [];
  for (const link of given) {
    const { type, spot, share } = link;
    if (share && isSummary(link.feeder)) {
      all.findings.fault(
        spot,
        "A summary has no duration of its own for a lag in per cent. Write the lag as a length of time.",
      );
      continue;
    }
    const feeders = isFromStart(type) ? ends(link.feeder, 1, spot) : rowsUnder(link.feeder);
    for (const waiter of isToFinish(type) ? ends(link.waiter, 0, spot) : rowsUnder(link.waiter)) {
      for (const feeder of feeders)
        if (passed.push({ ...link, feeder, waiter }) > LIMITS.links) return passed;
    }
  }
  return passed;
}

function linksOfSteps(sequences: readonly Stages[]): Given[] {
  const links: Given[] = [];
  for (const stages of sequences) {
    for (let at = 1; at < stages.length; at++) {
      for (const waiter of stages[at]) {
        for (const feeder of stages[at - 1]) {
          if (links.push({ feeder, waiter, lag: 0, type: 0, origin: "step" }) > LIMITS.links)
            return links;
        }
      }
    }
  }
  return links;
}

function readMaxWaits(sheet: TableCells, spans: SpanReader): number[] {
  const unit = columnFor(sheet, "maxWait")?.unit;
  return cellsIn(sheet, "maxWait").map((cell, row) => {
    if (
      isBlank(cell) ||
      (typeof cell === "string" && (meansNothing(cell) || /^\s*(∞|inf(inity)?)\s*$/i.test(cell)))
    )
      return Infinity;
    const spot = spotOf(sheet, "maxWait", row);
    const wait = spans.read(cell, isTimeFormat(formatAt(spot)), unit, spot);
    if (typeof wait === "number" && wait >= 0) return wait;
    sheet.findings.refuse(
      spot,
      "Max wait",
      isRefusal(wait) ? wait : { why: "but it cannot be negative." },
    );
    return Infinity;
  });
}

/** One link for each feeder and type, with the largest lag, and what gives each. */
function merge(
  links: readonly Given[],
  rowCount: number,
  maxWaits: readonly number[],
): { precedences: Precedences; sources: Given[] } {
  const { head, next } = chainByWaiter(
    links.map(({ waiter }) => waiter),
    rowCount,
  );
  const builder = new LinkBuilder(rowCount, links.length, 4 * rowCount);
  const sources: Given[] = [];
  for (let row = 0; row < rowCount; row++) {
    for (let at = head[row]; at >= 0; at = next[at]) {
      const index = builder.add(4 * links[at].feeder + links[at].type, links[at].lag);
      if (index >= 0) sources[index] = links[at];
    }
    builder.endRow();
  }
  const { first, feeder, lag } = builder.finish();
  const type = Uint8Array.from(feeder.map((code) => code & 3));
  const maxLag = lag.map((_, at) =>
    type[at] === 0 ? (maxWaits[sources[at].waiter] ?? Infinity) : Infinity,
  );
  return {
    precedences: { first, feeder: feeder.map((code) => code >> 2), lag, type, maxLag },
    sources,
  };
}

/** A link that lets a step overlap the one before it looks as if it would work, and does not. */
function warnOfOverlap(
  sheet: TableCells,
  written: readonly Given[],
  steps: Precedences,
  duration: Float64Array,
  names: readonly string[],
): void {
  const moot = written.find(({ feeder, waiter, type, lag }) => {
    const overlaps = type === 0 ? lag < 0 : type === 1 && lag < duration[feeder];
    return (
      overlaps &&
      steps.feeder.subarray(steps.first[waiter], steps.first[waiter + 1]).includes(feeder)
    );
  });
  if (!moot?.spot) return;
  sheet.findings.warn(
    `${addressAt(moot.spot)} would let ${quoted(names[moot.waiter])} overlap ${quoted(names[moot.feeder])}, but a step waits for ` +
      "the whole of the one before it. To let them overlap, give both the same Step.",
    [moot.spot],
  );
}

type Details = Pick<
  JobDetails,
  "precedences" | "written" | "stepLinks" | "linkOrigin" | "linkGridRow" | "linkColumn"
>;

/** Reads the links within the cycle: steps, Starts after, the `links` range and Max wait. */
export function readPrecedences(
  context: LinkContext,
  source: Source | undefined,
  {
    sequences,
    duration,
    names,
  }: { sequences: readonly Stages[]; duration: Float64Array; names: readonly string[] },
): { details: Details; linksLayout?: LinksLayout } {
  const { sheet } = context.outline;
  const { findings } = sheet;
  const rowCount = duration.length;
  const given: Given[] = [];
  readColumns(context, given);
  const linksLayout =
    rowCount > 0 ? readLinksRange(rangeOf(source, "links"), context, given) : undefined;
  let written = passDown(given, context.outline).map((link) => {
    if (!link.share) return link;
    if (!Number.isNaN(duration[link.feeder]))
      return { ...link, lag: link.share * duration[link.feeder] };
    findings.fault(
      link.spot,
      `${quoted(names[link.feeder])} has no one duration for a lag in per cent. Write the lag as a length of time.`,
    );
    return link;
  });
  let steps = linksOfSteps(sequences);
  if (written.length + steps.length > LIMITS.links) {
    findings.fault(
      written[written.length - 1]?.spot ?? spotOf(sheet, "step", steps[steps.length - 1].waiter),
      TOO_MANY_LINKS,
    );
    [written, steps] = [[], []];
  }
  const maxWaits = readMaxWaits(sheet, context.spans);
  const { precedences, sources } = merge(written.concat(steps), rowCount, maxWaits);
  const part = (links: readonly Given[]): Precedences =>
    links.length === written.length + steps.length
      ? precedences
      : merge(links, rowCount, maxWaits).precedences;
  const stepLinks = part(steps);
  if (steps.length > 0) warnOfOverlap(sheet, written, stepLinks, duration, names);
  const idle = maxWaits.findIndex(
    (wait, row) =>
      wait < Infinity &&
      !precedences.type.subarray(precedences.first[row], precedences.first[row + 1]).includes(0),
  );
  if (idle >= 0) {
    const spot = spotOf(sheet, "maxWait", idle);
    findings.note(
      `Max wait counts from the finish of what a row waits for, so in ${addressAt(spot)} it has no effect.`,
      [spot],
    );
  }
  const linkOrigin = Uint8Array.from(sources.map(({ origin }) => LINK_ORIGINS.indexOf(origin)));
  const linkGridRow = Int32Array.from(sources.map(({ spot }) => spot?.row ?? -1));
  const linkColumn = Int32Array.from(sources.map(({ spot }) => spot?.column ?? -1));
  return {
    details: {
      precedences,
      written: part(written),
      stepLinks,
      linkOrigin,
      linkGridRow,
      linkColumn,
    },
    linksLayout,
  };
}
