import { countText } from "../../cells";
import type { Table } from "../../read";
import { penaltyText, timeText, type Review, type Schedule } from "../../report";
import type { Entry } from "../actuals/entries";
import { CannotShare, solvedOf, warningsOf } from "../refusal";
import type { Sheet } from "../sheet/sheet";
import type { Inputs } from "./comparison";
import { dispatchSheet } from "./dispatch";
import { lanesSheet } from "./lanes";
import { machinePlan } from "./machine-plan";
import { ordersSheet } from "./orders";
import { bannerFor, PARTS, recordSheet, type Part } from "./record";

/** Some 3,000 printed pages. */
const MOST_PUBLISHED_ROWS = 50_000;

export interface Publication {
  readonly title: string;
  readonly solvedAt: Date;
  readonly names: Readonly<Record<Part | "record", string>>;
  /** What staff typed on the plan that this one replaces. */
  readonly entries?: readonly Entry[];
}

/** The sheets that publishing this table makes, beside its record. */
export function partsOf({ jobs }: Table): readonly Part[] {
  return jobs ? PARTS : PARTS.slice(0, 1);
}

export function checkPublishedSize({ names }: Table): void {
  if (names.length <= MOST_PUBLISHED_ROWS) return;
  throw new CannotShare(
    `A published plan holds up to ${countText(MOST_PUBLISHED_ROWS)} rows, ` +
      `and this table has ${countText(names.length)}.`,
  );
}

function summaryOf({ status }: Review, table: Table, schedule: Schedule, solvedAt: Date): string {
  const { scale, settings, jobs } = table;
  const when = solvedAt.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const worst = `${jobs?.isDueAtStart ? "Length" : "Worst penalty"} ${penaltyText(scale, schedule.worstPenalty)}`;
  const total = `Total ${penaltyText(scale, schedule.totalPenalty)}`;
  const proof =
    status === "optimal"
      ? "Proven best"
      : `Not proven best: no plan is below ${penaltyText(scale, schedule.bound)}`;
  const now = schedule.shop?.now ?? null;
  const facts = jobs
    ? [...(now === null ? [] : [`Planned from ${timeText(scale, now)}`]), worst, proof]
    : [
        worst,
        schedule.totalProven === false ? `${total} (not proven least)` : total,
        `Goal: ${settings.goal}`,
      ];
  return [`Solved ${when}`, ...facts].join("   ·   ");
}

/** A plan in plain values, in the order of `partsOf`, and then the hidden record that its banners read. */
export function publishedSheets(
  review: Review,
  inputs: Omit<Inputs, "table">,
  publication: Publication,
): Sheet[] {
  const { table, schedule } = solvedOf(review);
  checkPublishedSize(table);
  const { title, solvedAt, names, entries = [] } = publication;
  const head = {
    title,
    summary: summaryOf(review, table, schedule, solvedAt),
    banner: bannerFor(names.record, solvedAt),
    warnings: warningsOf(review),
  };
  const solved = { request: inputs.request, table, schedule, head, entries };
  const { shop } = schedule;
  const sheets = shop
    ? [
        ordersSheet(names.plan, { ...solved, shop }),
        dispatchSheet(names.dispatch, { ...solved, shop }),
        lanesSheet(names.chart, { ...solved, shop }),
      ]
    : [machinePlan(names.plan, solved)];
  return [...sheets, recordSheet(names.record, sheets, { ...inputs, table }, publication)];
}
