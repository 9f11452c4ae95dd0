import { messageOf, type Finding, type Source } from "../../cells";
import { ask } from "../../hosts/worker";
import type { Answer, Question } from "../../pipeline";
import { sortArguments } from "../../read";
import { readArguments, UnreadBlanks, type Argument } from "./arguments";
import { toCells, toError } from "./to-excel";

type Kind = Question["kind"];

interface Call {
  readonly kind: Kind;
  readonly table: Argument;
  /** The arguments that are the function's own, such as `machines`, `starts` or `count`. */
  readonly own: (Argument | undefined)[];
  /** The other ranges and the options, in any order. */
  readonly rest: Argument[];
  readonly signal: AbortSignal;
}

const NO_CELLS: Argument = { cells: [[null]], hasDoubtfulZeros: false };

const DOUBTFUL_ZEROS: Finding = {
  message:
    "Every 0 was read as zero, since Excel gave no range in which to look for blank cells. " +
    "Older Excel hands a blank over as 0, so type - where there is no limit.",
  cells: [],
};

function questionOf({ kind, table, own: all, rest }: Call): Question {
  const [own] = all;
  switch (kind) {
    case "sweep": {
      const [row, column, from, to] = all.map((argument) => argument?.cells[0][0]);
      return { kind, cells: { row, column, from, to } };
    }
    case "start":
    case "nextStart":
    case "penalty":
      return { kind, machines: own && sourceOf(own) };
    case "given":
      return { kind, nextStarts: sourceOf(own ?? NO_CELLS) };
    case "score":
      return { kind, starts: sourceOf(own ?? NO_CELLS) };
    case "cycles":
      return { kind, count: own?.cells[0][0] };
    case "check": {
      const isDoubtful = [table, ...rest].some((argument) => argument.hasDoubtfulZeros);
      return { kind, notes: isDoubtful ? [DOUBTFUL_ZEROS] : [] };
    }
    default:
      return { kind };
  }
}

function sourceOf({ cells, place }: Argument): Source {
  return { cells, place };
}

/** OPTD.CHECK lists faults; the others refuse with the first. */
async function faulty(kind: Kind, faults: Finding[]): Promise<Answer> {
  const refusal: Answer = { cause: "invalid", first: faults[0], others: faults.length - 1 };
  // The fault may be that no more script will load.
  const report = kind === "check" && (await import("../../report/check").catch(() => undefined));
  return report
    ? { grid: report.checkGrid({ status: "invalid", problems: faults, notes: [] }) }
    : refusal;
}

async function answer(call: Call): Promise<Answer> {
  const { faults, ...inputs } = await sortArguments(call.rest.map(sourceOf), sourceOf(call.table));
  if (faults.length > 0) return faulty(call.kind, faults);
  return ask({ table: sourceOf(call.table), ...inputs }, questionOf(call), call.signal);
}

/**
 * People write `=OPTD.START(A1:I6,"efficient")`, with no comma for `machines`. What names no
 * machine is therefore tried as links or options, unless it is one cell: a name filled down into a
 * row called Total must not become the goal.
 */
async function answerLeniently(call: Call): Promise<Answer> {
  const { rest } = call;
  const [own] = call.own;
  const strict = await answer(call);
  if (!("cause" in strict) || strict.cause !== "machines" || !own) return strict;
  if (own.area && own.area.rows * own.area.columns === 1) return strict;
  const shifted = await answer({ ...call, own: [], rest: [own, ...rest] });
  return "cause" in shifted && shifted.cause === "invalid" ? strict : shifted;
}

/** An argument that was skipped with a comma, which older Excel may hand over as 0. */
function isSkipped({ cells, area }: Argument): boolean {
  return !area && cells.length === 1 && cells[0].length === 1 && !cells[0][0];
}

function faultOf(error: unknown): Finding {
  if (error instanceof UnreadBlanks) return { message: error.message, cells: [error.address] };
  return { message: `OptD could not finish. ${messageOf(error)}`, cells: [] };
}

const OWN_ARGUMENTS: Partial<Record<Kind, number>> = {
  start: 1,
  nextStart: 1,
  penalty: 1,
  given: 1,
  score: 1,
  cycles: 1,
  sweep: 4,
};

/**
 * Runs a function on its arguments as Excel gave them. The invocation is the last, wherever that is:
 * Excel may keep an earlier release's list of parameters for a day.
 */
export async function evaluate(kind: Kind, given: ArrayLike<unknown>): Promise<unknown[][]> {
  const values = Array.from(given);
  const last = values.at(-1);
  const hasInvocation =
    values.length > 1 && typeof last === "object" && last !== null && !Array.isArray(last);
  const invocation = (hasInvocation ? values.pop() : {}) as CustomFunctions.CancelableInvocation;
  const cancel = new AbortController();
  invocation.onCanceled = () => cancel.abort();
  const result = await readArguments(values, invocation.parameterAddresses ?? [])
    .then(([table = NO_CELLS, ...others]) => {
      const rest = others
        .splice(OWN_ARGUMENTS[kind] ?? 0)
        .flatMap((one) => (one && !isSkipped(one) ? [one] : []));
      return answerLeniently({ kind, table, own: others, rest, signal: cancel.signal });
    })
    .catch((error: unknown) => faulty(kind, [faultOf(error)]));
  if ("cause" in result) throw toError(result);
  return toCells(result.grid, result.times);
}
