import type { Holds } from "../../engines";
import { pinOf, type Interval, type Plan } from "../../model";
import type { Narrator } from "../narrator";
import type { Reasons } from "./reasons";

/** How many steps ahead the cause of a Max wait is looked for. */
const MOST_STEPS = 50;

interface Delay {
  /** Nights and weekends come to every order, so they count for less. */
  readonly isRoutine: boolean;
  readonly length: number;
  readonly row: number;
  text(): string;
}

const weightOf = ({ isRoutine, length }: Delay): number => (isRoutine ? length / 10 : length);

/** The waits and pauses along an order's own chain of steps, back from this row. */
function delaysBehind(
  say: Narrator,
  plan: Plan,
  holds: Holds,
  reasons: Reasons,
  last: number,
): Delay[] {
  const { problem, tolerance } = say.model;
  const delays: Delay[] = [];
  const rows = [last];
  for (const row of rows) {
    const ready = holds.ready(row, true);
    const start = plan.start[row];
    const isOnTime = ready.until >= start && !pinOf(problem, row);
    const hold = isOnTime ? ready : holds.deciding(row);
    const add = (span: Interval, isRoutine: boolean, text: () => string, at = row): void => {
      const length = span[1] - span[0];
      if (length > tolerance)
        delays.push({
          isRoutine: isRoutine && !reasons.downtimeIn(row, span),
          length,
          row: at,
          text,
        });
    };
    if (pinOf(problem, row)) {
      delays.push({ isRoutine: false, length: 0, row, text: () => reasons.startOf(row, hold) });
    }
    for (const pause of Number.isNaN(problem.actualFinish[row]) ? reasons.pausesOf(row) : []) {
      add(
        pause,
        true,
        () =>
          `Pauses for ${say.span(pause[1] - pause[0])} while ${reasons.closedText(row, pause)}.`,
      );
    }
    if (pinOf(problem, row)) break;
    // A Max wait passes a later step's wait back to this one.
    const waiter =
      hold?.kind === "maxWait"
        ? rows
            .slice(-MOST_STEPS)
            .reverse()
            .find((one) => holds.tightResource(one))
        : row;
    const cause =
      hold?.kind === "maxWait" && waiter !== undefined ? holds.tightResource(waiter) : hold;
    if (cause?.kind === "resource" && waiter !== undefined) {
      add(
        [ready.until, start],
        false,
        () => `${reasons.holdText(waiter, cause, undefined, say.span(start - ready.until))}.`,
        waiter,
      );
    } else add([ready.until, start], true, () => reasons.startOf(row, hold));
    if (ready.kind !== "link") break;
    if (problem.order[row] < 0 || problem.order[ready.other] !== problem.order[row]) {
      add([problem.planStart, ready.until], false, () => `${reasons.holdText(row, ready)}.`);
    } else if (rows.length < problem.rowCount) rows.push(ready.other);
  }
  return delays;
}

/** A sentence on the longest delay of the order that is late at this row. */
export function heldUpBy(
  say: Narrator,
  plan: Plan,
  holds: Holds,
  reasons: Reasons,
  last: number,
): string {
  const [worst] = delaysBehind(say, plan, holds, reasons, last).sort(
    (one, other) => weightOf(other) - weightOf(one),
  );
  if (!worst) return "Nothing but its own work, which cannot finish sooner.";
  const text = worst.text();
  return say.written.order[worst.row] < 0 ? text : `${say.table.names[worst.row]}: ${text}`;
}
