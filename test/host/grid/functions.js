import * as U from "univer";
import { isError } from "./cells";
import { toArea } from "./grid";

const plain = (object) => (!object || object.isNull() ? null : object.getValue());

function rowsOf(array) {
  return Array.from({ length: array.getRowCount() }, (_, row) =>
    Array.from({ length: array.getColumnCount() }, (_, column) => plain(array.get(row, column))),
  );
}

/** An argument as `{ rows, sheetId?, area? }`, or null where it is skipped. */
function argumentOf(object) {
  if (object.isReferenceObject()) {
    const area = toArea(object.getRangePosition());
    return { rows: rowsOf(object.toArrayValueObject()), sheetId: object.getSheetId(), area };
  }
  if (object.isArray()) return { rows: rowsOf(object) };
  return object.isNull() ? null : { rows: [[plain(object)]] };
}

function objectOf(value) {
  if (typeof value === "number") return U.NumberValueObject.create(value);
  if (typeof value === "boolean") return U.BooleanValueObject.create(value);
  return isError(value) ? U.ErrorValueObject.create(value) : U.StringValueObject.create(value);
}

function resultOf({ values }) {
  const objects = values.map((row) => row.map(objectOf));
  const [rowCount, columnCount] = [objects.length, objects[0].length];
  if (rowCount * columnCount === 1) return objects[0][0];
  const nowhere = { unitId: "", sheetId: "", row: -1, column: -1 };
  return U.ArrayValueObject.create({
    calculateValueList: objects,
    rowCount,
    columnCount,
    ...nowhere,
  });
}

function descriptionOf({ formulaName, description = "", parameters }) {
  return {
    functionName: formulaName,
    functionType: 15,
    description,
    abstract: description,
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description ?? "",
      example: "",
      require: parameter.optional ? 0 : 1,
      repeat: parameter.repeating ? 1 : 0,
    })),
  };
}

/**
 * Teaches the grid a function. `evaluate(cell, args)` answers at once with `{ values }`.
 * Univer's own registration would turn blanks into 0 and lose the arguments' addresses.
 */
export function registerFunction(grid, metadata, evaluate) {
  class Executor extends U.BaseFunction {
    needsReferenceObject = true;

    calculate(...args) {
      const cell = { sheetId: this.subUnitId, row: this.row, column: this.column };
      return resultOf(evaluate(cell, args.map(argumentOf)));
    }
  }
  grid.injector.get(U.IFunctionService).registerExecutors(new Executor(metadata.formulaName));
  grid.injector.get(U.IDescriptionService).registerDescriptions([descriptionOf(metadata)]);
}

const ERRORS = "#NULL! #DIV/0! #VALUE! #REF! #NAME? #NUM! #N/A #GETTING_DATA #SPILL!".split(" ");

/** Univer's ERROR.TYPE does not know #SPILL!. */
export function mendErrorType(grid) {
  const typeOf = (value) => ERRORS.indexOf(value) + 1 || "#N/A";
  registerFunction(
    grid,
    { formulaName: "ERROR.TYPE", parameters: [{ name: "error" }] },
    (_, [{ rows }]) => ({
      values: rows.map((row) => row.map(typeOf)),
    }),
  );
}
