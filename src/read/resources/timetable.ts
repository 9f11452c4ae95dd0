import { addressAt, addTo, quoted, type Findings } from "../../cells";
import {
  closedBetween,
  intersection,
  type Calendar,
  type Demand,
  type Interval,
} from "../../model";
import type { JobDetails } from "../table/table";
import { isWeekly, type Almanac, type Pattern } from "./hours";
import type { Period } from "./periods";
import { ownersOf, type HoursRow } from "./resource-ranges";
import type { Roster } from "./roster";

const PLANT = -1;

/** The hours that some resources have in common. Ways to run with the same hours share one. */
export interface Hours {
  readonly patterns: readonly Pattern[];
  /** The shortest usual working day among them; undefined where none has shifts. */
  readonly usualDay?: number;
  readonly weekly: number;
  calendar?: Calendar;
}

/** Who works when. */
export class Timetable {
  private readonly rowsOf = new Map<number, HoursRow[]>();
  private readonly patterns = new Map<string, Pattern>();
  private readonly patternOf = new Map<number, Pattern>();
  private readonly shared = new Map<string, Hours>();

  constructor(
    readonly rows: readonly HoursRow[],
    private readonly roster: Roster,
    readonly almanac: Almanac,
  ) {
    for (const row of rows) {
      const { owner } = row;
      const owners = owner ? ownersOf(owner.name, owner.spot, roster) : [{ index: PLANT }];
      for (const { index } of owners) {
        addTo(this.rowsOf, index, row);
      }
    }
  }

  /** When all the resources are open, or with none, the plant. */
  hoursOf(demands: readonly Pick<Demand, "resource">[]): Hours {
    const resources = demands.length > 0 ? demands.map(({ resource }) => resource) : [PLANT];
    const patterns = [...new Set(resources.map((resource) => this.pattern(resource)))];
    const key = String(patterns.map(({ id }) => id).sort());
    let hours = this.shared.get(key);
    if (!hours) {
      const days = patterns.flatMap((pattern) => this.almanac.usualDay(pattern) ?? []);
      const usualDay = days.length > 0 ? Math.min(...days) : undefined;
      hours = { patterns, usualDay, weekly: this.almanac.weeklyHours(patterns) };
      this.shared.set(key, hours);
    }
    return hours;
  }

  /** About how many open stretches a week adds to all the hours asked for so far. */
  stretchesPerWeek(): number {
    const week: Interval = [0, 7 * this.almanac.day];
    let count = 0;
    for (const { patterns } of this.shared.values()) {
      for (const { shifts, closures } of patterns) {
        const weekly = { shifts: shifts.filter(isWeekly), closures: closures.filter(isWeekly) };
        count += closedBetween(this.almanac.calendar(weekly, week), ...week).length;
      }
    }
    return count;
  }

  /** Gives a calendar to all the hours asked for so far. */
  fill(reach: Interval): void {
    const calendars = [...this.patterns.values()].map((it) => this.almanac.calendar(it, reach));
    for (const hours of this.shared.values()) {
      hours.calendar = hours.patterns.map(({ id }) => calendars[id]).reduce(intersection);
    }
  }

  downtime(reach: Interval): JobDetails["downtime"] {
    return [...this.rowsOf].flatMap(([resource, rows]) =>
      rows
        .filter(({ isClosed, period }) => isClosed && !isWeekly(period))
        .flatMap(({ period, reason }) =>
          this.almanac
            .intervals(period, reach)
            .map(([from, to]) => ({ resource, from, to, reason })),
        ),
    );
  }

  /** Warns of dated shifts that do not do what they seem meant to. */
  check(reach: Interval, findings: Findings): void {
    for (const resource of this.rowsOf.keys()) {
      const shifts = this.periods(resource, false);
      const [weekly, dated] = [shifts.filter(isWeekly), shifts.filter((it) => !isWeekly(it))];
      if (dated.length === 0) continue;
      if (weekly.length === 0) {
        if (!this.periods(PLANT, false).some(isWeekly)) continue;
        const name = quoted(this.roster.entries[resource].name);
        findings.warn(
          `${name} works only on the dates of its own shifts, as in ${addressAt(dated[0].spot)}, since they replace the plant's. For overtime, give it its usual shifts too.`,
          [dated[0].spot],
        );
        continue;
      }
      const usual = this.almanac.calendar({ shifts: weekly, closures: [] }, reach);
      const needless = dated.find((period) => {
        const intervals = this.almanac.intervals(period, reach);
        return intervals.length > 0 && intervals.every((it) => !closedBetween(usual, ...it).length);
      });
      if (!needless || !findings.isNew(`needless ${addressAt(needless.spot)}`)) continue;
      findings.warn(
        `The shift in ${addressAt(needless.spot)} lies within that day's usual hours, which still hold. To shorten a day, add downtime.`,
        [needless.spot],
      );
    }
  }

  private periods(resource: number, isClosed: boolean): Period[] {
    const rows = this.rowsOf.get(resource) ?? [];
    return rows.filter((row) => row.isClosed === isClosed).map(({ period }) => period);
  }

  private pattern(resource: number): Pattern {
    if (resource !== PLANT && !this.rowsOf.has(resource)) return this.pattern(PLANT);
    let pattern = this.patternOf.get(resource);
    if (pattern) return pattern;
    const own = this.periods(resource, false);
    const shifts = own.length > 0 ? own : this.periods(PLANT, false);
    const closures = [...new Set([PLANT, resource])].flatMap((it) => this.periods(it, true));
    const key = [shifts, closures]
      .map((periods) => periods.map(({ hours, days }) => JSON.stringify([hours, days])).sort())
      .join("|");
    pattern = this.patterns.get(key) ?? { id: this.patterns.size, shifts, closures };
    this.patterns.set(key, pattern);
    this.patternOf.set(resource, pattern);
    return pattern;
  }
}
