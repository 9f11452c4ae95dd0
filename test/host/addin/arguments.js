import { parseValue } from "numfmt";
import { isError } from "../grid/cells";

/** The error that a cell shows when Excel does not get as far as calling the function. */
export class CellError extends Error {
  constructor(code, reason) {
    super(reason);
    this.code = code;
  }
}

function convert(value, type) {
  if (type === "any") return value;
  if (type === "string")
    return typeof value === "boolean" ? `${value}`.toUpperCase() : `${value ?? ""}`;
  const parsed = typeof value === "string" ? parseValue(value)?.value : value;
  if (parsed === undefined) throw new CellError("#VALUE!", `${value} is not a ${type}.`);
  return type === "number" ? Number(parsed) : Boolean(parsed);
}

function handOver(argument, { type = "any", dimensionality, name }, takesErrors, blank) {
  if (!argument) return null;
  const rows = argument.rows.map((row) =>
    row.map((value) => {
      if (!isError(value)) return convert(value ?? blank, type);
      if (!takesErrors || type !== "any" || value === "#BUSY!") throw new CellError(value, "");
      return { type: "CustomFunctionError", code: value };
    }),
  );
  if (dimensionality === "matrix") return rows;
  if (rows.length * rows[0].length > 1) throw new CellError("#VALUE!", `${name} takes one value.`);
  return rows[0][0];
}

/** The values that a function is called with. `blank` is what an empty cell becomes. */
export function valuesFor({ parameters, takesErrors }, args, blank) {
  const least = parameters.filter(({ optional, repeating }) => !optional && !repeating).length;
  const most = parameters.at(-1)?.repeating ? Infinity : parameters.length;
  if (args.length < least || args.length > most) {
    throw new CellError("#VALUE!", "Excel would refuse a formula with this many arguments.");
  }
  return parameters.map((parameter, index) => {
    const valueOf = (argument) => handOver(argument, parameter, takesErrors, blank);
    return parameter.repeating ? args.slice(index).map(valueOf) : valueOf(args[index]);
  });
}
