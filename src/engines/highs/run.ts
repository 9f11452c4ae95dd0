import type { Highs } from "highs";
import type { Program, ProgramAnswer } from "./program";

/** Solves a program on a loaded HiGHS, blocking until it is done. */
export function runProgram(highs: Highs, program: Program, seconds: number): ProgramAnswer {
  const numCols = program.cost.length;
  const numRows = program.atLeast.length;
  const model = highs.createModel({
    numCols,
    numRows,
    colCost: program.cost,
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    integrality: new Int32Array(numCols).fill(highs.constants.variableType.integer),
    rowLower: program.atLeast,
    rowUpper: new Float64Array(numRows).fill(highs.infinity),
    matrix: {
      format: "csr",
      numRows,
      numCols,
      starts: program.first,
      indices: program.column,
      values: program.coefficient,
    },
  });
  try {
    model.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0 });
    model.setSolution({ colValue: program.known });
    model.run();
    const found =
      model.info.get("primal_solution_status") === highs.constants.solutionStatus.feasible;
    return {
      chosen: found ? model.getSolution().colValue : undefined,
      proven: model.getModelStatus() === highs.constants.modelStatus.optimal,
    };
  } finally {
    model.dispose();
  }
}
