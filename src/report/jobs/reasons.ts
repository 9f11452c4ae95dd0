import type { Hold } from "../../engines";
import {
  closedBetween,
  earlyBy,
  hasStarted,
  isFromStart,
  isToFinish,
  type Interval,
  type Mode,
  type Plan,
} from "../../model";
import type { JobDetails } from "../../read";
import type { Narrator } from "../narrator";

/** Says why each operation of a plan starts when it does. */
export class Reasons {
  constructor(
    private readonly say: Narrator,
    private readonly plan: Plan,
  ) {}

  modeOf(row: number): Mode | undefined {
    return this.say.model.problem.modes[row]?.[this.plan.mode[row]];
  }

  pausesOf(row: number): Interval[] {
    return closedBetween(this.modeOf(row)?.calendar, this.plan.start[row], this.plan.finish[row]);
  }

  of(row: number, hold: Hold | undefined): string {
    const { say, plan } = this;
    const { every } = say.written;
    const idle =
      every < Infinity
        ? ` Is idle for ${say.span(every - plan.finish[row] + plan.start[row])} of each cycle.`
        : "";
    return `${this.startOf(row, hold)}${this.pauseText(row)}${idle}`;
  }

  startOf(row: number, hold: Hold | undefined): string {
    const { say, plan } = this;
    const { problem, tolerance } = say.model;
    const start = say.time(plan.start[row]);
    if (hasStarted(problem, row)) {
      const hasFinished = !Number.isNaN(problem.actualFinish[row]);
      return hasFinished
        ? `Ran from ${start} to ${say.time(plan.finish[row])}.`
        : `Started at ${start}.`;
    }
    if (!Number.isNaN(problem.fixedStart[row])) return `Is fixed to start at ${start}.`;
    if (!hold) return `Starts ${start}; starting sooner would not make the plan better.`;
    const early = earlyBy(say.model, row, plan.start[row]);
    if (early > 0 && hold.until > plan.start[row]) {
      return `Starts ${start}, ${say.span(early)} before its window, as a later start would cost more or break a limit.`;
    }
    if (hold.until >= plan.start[row] - 4 * tolerance) return `${this.holdText(row, hold)}.`;

    const closed = this.closedText(row, [hold.until, plan.start[row]]);
    if (!closed) {
      const hours = this.modeOf(row)?.calendar && !problem.canPause[row] && problem.step === 0;
      const wait = hours
        ? "the first hours that it fits"
        : `the next step of ${say.span(problem.step)}`;
      return `${this.holdText(row, hold, `from ${say.time(hold.until)}`)}, and then waits for ${wait}.`;
    }
    const unbroken = problem.canPause[row] ? "" : " It cannot pause.";
    if (hold.kind === "limit")
      return `Could start ${say.time(hold.until)}, but ${closed} until ${start}.${unbroken}`;
    return `${this.holdText(row, hold)}. Then ${closed} until ${start}.${unbroken}`;
  }

  /** A sentence without its full stop. `length` says how long a wait is, where that is of interest. */
  holdText(
    row: number,
    hold: Hold,
    when = this.say.time(this.plan.start[row]),
    length = "",
  ): string {
    const { say, plan } = this;
    const { precedences, resources, family, order, kind } = say.written;
    const waits = `Waits ${length && `${length} `}for`;
    switch (hold.kind) {
      case "limit":
        return `Starts ${when}, ${this.limitText(row, hold, kind === "jobs")}`;
      case "maxWait":
        return `Starts ${when}, so that ${say.name(hold.other)} can follow within its Max wait`;
      case "every":
        return `Starts ${when}, so that ${say.name(hold.other)} has finished when its next cycle is due`;
      case "link": {
        const type = precedences.type[hold.link];
        const lag = precedences.lag[hold.link];
        const step = say.table.names[hold.other];
        const isOwn = order[row] >= 0 && order[row] === order[hold.other];
        const whole = say.name(hold.other);
        const name = isOwn && whole !== step ? `its step ${step}` : whole;
        const event = isFromStart(type)
          ? `starts at ${say.time(plan.start[hold.other])}`
          : `finishes at ${say.time(plan.finish[hold.other])}`;
        const gap = lag === 0 ? "" : `, ${lag > 0 ? "plus" : "less"} ${say.span(Math.abs(lag))}`;
        return `${isToFinish(type) ? "Its finish waits for" : waits} ${name}, which ${event}${gap}`;
      }
      case "resource": {
        const work = say.order(hold.other);
        const [name, until] = [say.resource(hold.resource), say.time(plan.finish[hold.other])];
        const { capacity } = resources[hold.resource];
        if (capacity > 1)
          return `${waits} ${name}: too few of the ${capacity} are free until ${work} is done at ${until}`;
        const [from, to] = [hold.other, row].map((one) => say.table.jobs?.families[family[one]]);
        const change =
          hold.changeover > 0
            ? ` and then changes over from ${from} to ${to} for ${say.span(hold.changeover)}`
            : "";
        return `${waits} ${name}, which runs ${work} until ${until}${change}`;
      }
    }
  }

  private limitText(
    row: number,
    { limit, until }: Hold & { kind: "limit" },
    isJobs: boolean,
  ): string {
    const { say } = this;
    if (limit.field === "now") return "as soon as it can from now";
    if (limit.field === "windowStart") return "as its window opens";
    if (limit.field === "nextEarliest") {
      const waiter = limit.row === row ? "its own next cycle" : say.name(limit.row);
      return `so that ${waiter} is not ready before ${say.time(say.written.nextEarliest[limit.row])}`;
    }
    return isJobs && say.written.earliestStart[row] < until
      ? "as the plan starts"
      : "as soon as it may";
  }

  /** A breakdown or a holiday that keeps a row from working within some time. */
  downtimeIn(row: number, [from, to]: Interval): JobDetails["downtime"][number] | undefined {
    const isUsed = (resource: number): boolean =>
      resource < 0 ||
      (this.modeOf(row)?.demands ?? []).some((demand) => demand.resource === resource);
    return this.say.table.jobs?.downtime.find(
      (down) => down.from < to && down.to > from && isUsed(down.resource),
    );
  }

  /** `Press is down (Seal)` or `Saw is closed`, for the last closed stretch within some time. */
  closedText(row: number, [from, to]: Interval): string | undefined {
    const { say } = this;
    const mode = this.modeOf(row);
    const closed = closedBetween(mode?.calendar, from, to).at(-1);
    if (!mode || !closed) return undefined;
    const used = mode.demands.map(({ resource }) => resource);
    const down = this.downtimeIn(row, closed);
    const isShut = (resource: number): boolean =>
      closedBetween(say.written.resources[resource].calendar, ...closed).at(-1)?.[1] === closed[1];
    const resource = down?.resource ?? used.find(isShut) ?? -1;
    const state = down && resource >= 0 ? "down" : "closed";
    return `${resource < 0 ? "the plant" : say.resource(resource)} is ${state}${down?.reason ? ` (${down.reason})` : ""}`;
  }

  private pauseText(row: number): string {
    const { say } = this;
    const pauses = Number.isNaN(say.written.actualFinish[row]) ? this.pausesOf(row) : [];
    if (pauses.length === 0) return "";
    const [from, to] = pauses[0];
    const more =
      pauses.length > 1
        ? `, and ${pauses.length === 2 ? "once" : `${pauses.length - 1} times`} more`
        : "";
    return ` Pauses from ${say.time(from)} to ${say.time(to)} while ${this.closedText(row, pauses[0])}${more}.`;
  }
}
