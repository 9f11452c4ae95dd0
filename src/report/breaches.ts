import { listed } from "../cells";
import { isFromStart, isToFinish, valueOf, type Breach, type Plan } from "../model";
import { HEADERS } from "../read";
import type { Narrator } from "./narrator";

/** A broken rule, to follow a name: `starts at 02:00, 60 min after its Latest start 01:00 (D2)`. */
export function breachText(say: Narrator, plan: Plan, breach: Breach): string {
  const { row } = breach;
  const { precedences, step, every, planStart } = say.written;
  const starts = `starts at ${say.time(plan.start[row])}`;
  switch (breach.kind) {
    case "limit": {
      const { limit, found } = breach;
      const over = found - valueOf(say.written, limit);
      const verb = limit.field.startsWith("next")
        ? "is ready"
        : limit.field === "finishBy"
          ? "finishes"
          : "starts";
      const which = limit.field === "now" ? "" : `its ${HEADERS[limit.field]} `;
      const gap = `${say.span(Math.abs(over))} ${over > 0 ? "after" : "before"}`;
      return `${verb} at ${say.time(found)}, ${gap} ${which}${say.cite(limit, say.written)}`;
    }
    case "link": {
      const [feeder, type] = [precedences.feeder[breach.link], precedences.type[breach.link]];
      const own = isToFinish(type) ? `finishes at ${say.time(plan.finish[row])}` : starts;
      const other = isFromStart(type)
        ? `starts at ${say.time(plan.start[feeder])}`
        : `finishes at ${say.time(plan.finish[feeder])}`;
      return `${own}, ${say.span(breach.by)} too soon after ${say.name(feeder)}, which ${other}${say.aside(say.linkCell(breach.link))}`;
    }
    case "maxWait":
      return `${starts}, ${say.span(breach.by)} past its Max wait after ${say.name(precedences.feeder[breach.link])}${say.aside(say.cellOf("maxWait", row))}`;
    case "overload": {
      const others = listed(breach.others.map((other) => say.name(other)));
      const resource = say.resource(breach.resource);
      return others
        ? `${starts}, while ${resource} is taken by ${others}`
        : `needs more of ${resource} than there is`;
    }
    case "changeover":
      return `${starts}, ${say.span(breach.by)} before ${say.resource(breach.resource)} has changed over from ${say.name(breach.after)}`;
    case "every":
      return `${starts}, and is ready ${say.span(breach.by)} too late to start again after ${say.span(every)}`;
    case "offStep":
      return `${starts}, off the steps of ${say.span(step)}`;
    case "beforePlan":
      return `${starts}, before the plan does at ${say.time(planStart)}`;
    case "closed":
      return `${starts}, outside its working hours`;
    case "paused":
      return `${starts} and cannot pause, but runs past its working hours`;
    case "unplaced":
      return "does not finish within the working hours";
  }
}

export function breachCells(say: Narrator, breach: Breach): string[] {
  const { row } = breach;
  const cells =
    breach.kind === "limit"
      ? [say.cell(breach.limit)]
      : breach.kind === "link"
        ? [say.linkCell(breach.link)]
        : breach.kind === "maxWait"
          ? [say.cellOf("maxWait", row)]
          : breach.kind === "overload"
            ? breach.others.map((other) => say.cellOf("actualStart", other))
            : [];
  return cells.filter((cell) => cell !== undefined);
}
