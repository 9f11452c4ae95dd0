import type { Review } from "../report";

/** A table that cannot be shared in the way asked for. The message is for the user. */
export class CannotShare extends Error {
  constructor(
    message: string,
    readonly cells: string[] = [],
  ) {
    super(message);
  }
}

export function solvedOf({
  table,
  schedule,
}: Review): Required<Pick<Review, "table" | "schedule">> {
  if (!table || !schedule)
    throw new CannotShare("There is no plan to share until the table solves.");
  return { table, schedule };
}

/** What must be known before the plan is used. */
export function warningsOf({ notes }: Pick<Review, "notes">): string[] {
  return notes.filter(({ isWarning }) => isWarning).map(({ message }) => message);
}
