import { addressAt, cellAt, countText, isBlank, listed, type Spot } from "../../cells";
import { hasStarted, type Demand, type Mode } from "../../model";
import { TEN_YEARS } from "./horizon";
import { SHOP_LIMITS } from "./limits";
import type { Way } from "./runs-on";
import type { Hours, Timetable } from "./timetable";
import type { Length, Work } from "./work";

/** A mode whose hours have no calendar yet. */
interface Draft {
  readonly duration: number;
  readonly demands: readonly Demand[];
  readonly hours: Hours;
}

/** A length with its days counted as working days. */
export function workingLength({ span, days }: Length, { usualDay }: Hours, day: number): number {
  return days > 0 && usualDay !== undefined ? span - days * day + days * usualDay : span;
}

/** Joins each row's ways to run with its duration and their hours. */
export class ModeBuilder {
  /** By row. Rows that are alike share a list, and a row with no work has an empty one. */
  private readonly drafts: (readonly Draft[])[];
  private readonly known = new Map<readonly Way[], Map<string, readonly Draft[]>>();
  /** The lengths of the working days that durations were counted in. */
  private readonly usualDays = new Map<number, number>();
  private count = 0;

  constructor(
    private readonly work: Work,
    private readonly timetable: Timetable,
    ways: readonly (readonly Way[])[],
  ) {
    this.drafts = ways.map((list, row) => this.draftsOf(list, row));
    this.noteWorkingDays();
    this.warnOfOpenChoices();
  }

  /** The least of each row's modes. */
  durations(): Float64Array {
    return this.work.problem.duration.map((own, row) =>
      this.drafts[row].length === 0
        ? own
        : this.drafts[row].reduce((least, { duration }) => Math.min(least, duration), Infinity),
    );
  }

  /** The most weeks that the operations can take one after another, each waiting for its hours. */
  weeks(changeoverWeeks: number): number {
    const { findings } = this.work;
    let sum = 0;
    this.drafts.forEach((drafts, row) => {
      const weeks = drafts.map(({ duration, hours }) =>
        hours.weekly > 0 ? duration / hours.weekly : 0,
      );
      sum += Math.ceil(Math.max(0, ...weeks)) + 1 + changeoverWeeks;
      const isLimited = drafts.some(({ hours }) => hours.usualDay !== undefined);
      if (!isLimited || Math.min(...weeks) * 7 <= SHOP_LIMITS.days) return;
      const spot = this.work.spotAt("duration", row) ?? this.work.spotAt("runsOn", row);
      if (findings.isNew(TEN_YEARS))
        findings.fault(spot, `This work takes longer than ${TEN_YEARS}.`);
    });
    return sum;
  }

  /** Call once the timetable is filled. Empty where no row has resources or working hours. */
  modes(): (readonly Mode[])[] {
    const made = new Map<readonly Draft[], Mode[]>();
    let isNeeded = false;
    for (const drafts of new Set(this.drafts)) {
      const modes = drafts.map(({ duration, demands, hours: { calendar } }) => {
        isNeeded ||= demands.length > 0 || calendar !== undefined;
        return calendar ? { duration, demands, calendar } : { duration, demands };
      });
      made.set(drafts, modes);
    }
    return isNeeded ? this.drafts.map((drafts) => made.get(drafts) as Mode[]) : [];
  }

  private lengthOf(way: Way, row: number): Length {
    const { duration, besidesDuration, days } = this.work.lengths;
    const { length, row: at = row } = way;
    return length
      ? { span: length.span + besidesDuration[at], days: length.days }
      : { span: duration[at], days: days?.[at] || 0 };
  }

  /** Whether any way has a length. If so, each must. */
  private hasWork(ways: readonly Way[], row: number): boolean {
    const { work } = this;
    const lacking = ways.filter((way) => Number.isNaN(this.lengthOf(way, row).span));
    if (lacking.length === ways.length) return false;
    if (lacking.length > 0) {
      const why = "which gives some choices no duration. Give each its own, or fill in Duration.";
      work.findings.refuse(work.spotAt("runsOn", lacking[0].row ?? row) as Spot, "Runs on", {
        why,
      });
    }
    return true;
  }

  private warnOfReplacedDuration(ways: readonly Way[], row: number): void {
    const { length, demands } = ways[0];
    if (!length || ways.length > 1 || demands.length === 0) return;
    const { work } = this;
    const [own, besides] = [work.lengths.duration[row], work.lengths.besidesDuration[row]];
    const [spot, fixedOn] = [work.spotAt("runsOn", row), work.spotAt("fixedOn", row)];
    const isFixed = fixedOn !== undefined && !isBlank(cellAt(fixedOn));
    const replaces = own > besides && !isFixed && length.span + besides !== own;
    if (!spot || !replaces || !work.findings.isNew("replaces")) return;
    work.findings.warn(
      `The brackets in ${addressAt(spot)} are read as a duration, in place of the row's own. If they are part of a name, list it among the resources.`,
      [spot],
    );
  }

  private draftsOf(ways: readonly Way[], row: number): readonly Draft[] {
    const { work, timetable } = this;
    if (!this.hasWork(ways, row)) return [];
    this.warnOfReplacedDuration(ways, row);
    const { duration, besidesDuration, days } = work.lengths;
    const alike = this.known.get(ways) ?? new Map<string, readonly Draft[]>();
    this.known.set(ways, alike);
    const key = `${duration[row]} ${days?.[row] || 0} ${besidesDuration[row]}`;
    let drafts = alike.get(key);
    if (drafts) return drafts;
    if ((this.count += ways.length) > SHOP_LIMITS.allWays) {
      const message = `The operations up to here can be run in more ways than the limit of ${countText(SHOP_LIMITS.allWays)}. List like resources as one, with a Count.`;
      if (work.findings.isNew("all ways")) work.findings.fault(work.spotAt("runsOn", row), message);
      return [];
    }
    drafts = ways.map((way) => {
      const { demands } = way;
      const hours = timetable.hoursOf(demands);
      const length = this.lengthOf(way, row);
      if (length.days > 0 && hours.usualDay && !this.usualDays.has(hours.usualDay)) {
        this.usualDays.set(hours.usualDay, row);
      }
      return { duration: workingLength(length, hours, timetable.almanac.day) || 0, demands, hours };
    });
    alike.set(key, drafts);
    return drafts;
  }

  private noteWorkingDays(): void {
    const { work, usualDays } = this;
    if (usualDays.size === 0) return;
    const spots = [...usualDays.values()].map(
      (row) => work.spotAt("duration", row) ?? work.spotAt("runsOn", row),
    );
    const lengths = [...usualDays.keys()].map((length, at) => {
      const hours = Number(((24 * length) / this.timetable.almanac.day).toFixed(2));
      const spot = spots[at];
      return `${hours} hours${spot && usualDays.size > 1 ? ` in ${addressAt(spot)}` : ""}`;
    });
    work.findings.note(
      `A duration in days counts usual working days, of ${listed(lengths)}.`,
      spots,
    );
  }

  private warnOfOpenChoices(): void {
    const { work } = this;
    const spots = this.drafts.flatMap((drafts, row) =>
      drafts.length > 1 && hasStarted(work.problem, row) ? (work.spotAt("runsOn", row) ?? []) : [],
    );
    if (spots.length === 0) return;
    work.findings.warn(
      `Work has started, but Runs on still offers a choice in ${listed([...new Set(spots.map(addressAt))])}. The plan picks one, which may not be the one in use: write that one under Fixed on.`,
      spots.slice(0, 100),
    );
  }
}
