import { messageOf, type Finding } from "../../cells";

/** Something that the user can mend: a file, a flag or a cell. It is shown without a stack. */
export class InputError extends Error {
  readonly problems: Finding[];
  /** What had been inferred by then, which may be the cause. */
  notes: string[] = [];

  constructor(cause: string | Finding[], cells: string[] = []) {
    const problems = typeof cause === "string" ? [{ message: cause, cells }] : cause;
    super(problems[0].message);
    this.problems = problems;
  }
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of its path is not a folder",
  EISDIR: "it is a folder",
  EEXIST: "a file is in the way",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open; close it there first",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
  ELOOP: "its links lead in a circle",
  ENAMETOOLONG: "its name is too long",
};

/** A refusal by the operating system, in plain words. */
export function fileError(verb: "read" | "write", path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
  return new InputError(`Cannot ${verb} ${path}: ${cause}.`);
}
