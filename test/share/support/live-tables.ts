import { solveProgram } from "../../../src/hosts/threads/highs-node";
import { solveRequest } from "../../../src/pipeline/outcome";
import { resultOf } from "../../../src/pipeline/views";
import type { Request } from "../../../src/read/table/table";
import { timeText } from "../../../src/report/words";
import { MACHINE_FIELDS, type LiveInputs } from "../../../src/share/live/inputs";
import { VERDICTS } from "../../../src/share/live/status";
import { isFormula, type Sheet, type Value } from "../../../src/share/sheet/sheet";
import type { Cells } from "./libreoffice";

export type Kind = "number" | "clock" | "date";

/** The cells that staff fill in, by sheet, headers included. */
export interface Typed {
  kind: Kind;
  Machines: Value[][];
  Links: Value[][];
  Options: Value[][];
}

/** A status, and Start, Finish, Next start and Penalty for each row below the header. */
export interface Shown {
  status: string;
  rows: unknown[][];
}

export const INPUT_WIDTH = MACHINE_FIELDS.length;

export function typedIn(sheets: readonly Sheet[], kind: Kind): Typed {
  const inputs = (name: string, width: number): Value[][] =>
    sheets
      .find((sheet) => sheet.name === name)!
      .rows.map((row) => Array.from({ length: width }, (_, at) => (row[at] ?? null) as Value));
  const options = inputs("Options", 2).filter(([name]) => name !== null);
  return {
    kind,
    Machines: inputs("Machines", INPUT_WIDTH),
    Links: inputs("Links", 3),
    Options: options,
  };
}

export function withTyped(inputs: LiveInputs, typed: Typed): LiveInputs {
  const columns = (rows: Value[][], fields: readonly string[]): any =>
    Object.fromEntries(fields.map((field, at) => [field, rows.map((row) => row[at])]));
  return {
    ...inputs,
    machines: columns(typed.Machines, MACHINE_FIELDS),
    links: columns(typed.Links, ["from", "to", "lag"]),
    options: { ...inputs.options, ...Object.fromEntries(typed.Options) },
  };
}

/** What the add-in would be given for the same cells. */
export function requestFor({ kind, Machines, Links, Options }: Typed): Request {
  const formats = Options.map(([name]) => [
    undefined,
    kind !== "number" && name === "step" ? "h:mm" : undefined,
  ]);
  return {
    table: { cells: Machines },
    links: { cells: Links },
    optionCells: { cells: Options, formats },
    options: { time: kind },
  };
}

export function shownOn(machines: Cells): Shown {
  return {
    status: String(machines[0][INPUT_WIDTH + 6]),
    rows: machines.slice(1).map((row) => row.slice(INPUT_WIDTH, INPUT_WIDTH + 4)),
  };
}

/** A sheet as a preview shows it, from the stored values. */
export function storedValues({ rows }: Sheet): Cells {
  return rows.map((row) =>
    Array.from(row, (cell) => ((isFormula(cell) ? cell.value : cell) ?? "") as any),
  );
}

/** Fails unless a live workbook shows what the solver finds. Resolves to the solver's status. */
export async function expectSolversPlan(
  typed: Typed,
  shown: Shown,
  request = requestFor(typed),
): Promise<string> {
  const outcome = await solveRequest(request, { solveProgram });
  const { status, machines, problems } = resultOf(outcome);
  const verdict = {
    optimal: VERDICTS.solved,
    infeasible: VERDICTS.impossible,
    invalid: VERDICTS.unusable,
  }[status];
  const expected = shown.rows.map((): unknown[] => ["", "", "", ""]);
  machines.forEach(({ start, finish, nextStart, penalty }, row) => {
    const values = [start, finish, nextStart, penalty];
    expected[outcome.table!.layout.gridRow[row] - 1] = values.map((value) => {
      if (value === null) return "";
      const isDayBefore = typed.kind === "clock" && value < 0;
      return isDayBefore ? timeText(outcome.table!.scale, value) : expect.closeTo(value, 7);
    });
  });
  try {
    expect(shown.status.slice(0, verdict.length)).toBe(verdict);
    expect(shown.rows).toEqual(expected);
  } catch (error: any) {
    const filled = (rows: Value[][]): string =>
      rows
        .filter((row) => row.some((cell) => cell !== null))
        .map((row) => row.join("|"))
        .join("\n");
    const cells = [typed.Machines, typed.Links, typed.Options].map(filled);
    throw new Error([error.message, shown.status, problems[0]?.message, ...cells].join("\n"));
  }
  return status;
}
