import { bytesOf, PAYLOAD_LIMIT } from "../wire/session";

/** By office.js's numbers. Whatever else goes wrong is #VALUE! with no message. */
const FAILURES = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 7: "#VALUE!", 8: "#NULL!" };
const WITH_MESSAGE = ["#N/A", "#VALUE!"];

export const errorResult = (error, message) => ({ values: [[error]], error, message });

/** A result that Excel would not show as the function meant it. */
class Misfit extends Error {}

function formatOf({ type, numberFormat }, metadata, supports) {
  if (!["FormattedNumber", "Double"].includes(type))
    throw new Misfit("an object that is no cell value");
  if (!metadata.givesDataTypes || !supports("CustomFunctionsRuntime", "1.4")) {
    throw new Misfit("a data type, which needs allowCustomDataForDataTypeAny and runtime 1.4");
  }
  if (type === "Double" && numberFormat && !supports("ExcelApi", "1.19")) {
    throw new Misfit("a Double with a numberFormat, which needs ExcelApi 1.19");
  }
  return numberFormat;
}

function cellOf(value, metadata, supports) {
  if (value === null) throw new Misfit("null, undefined, NaN or an infinity, which shows as 0");
  if (typeof value === "string" && value.length > 32_767)
    throw new Misfit("text too long for a cell");
  if (typeof value !== "object") return { value };
  if (value.type === "Error") return { value: value.basicValue, message: value.message };
  const format = formatOf(value, metadata, supports);
  if (typeof value.basicValue !== "number") throw new Misfit("a formatted number with no number");
  return { value: value.basicValue, format };
}

function rowsOf(value, { result }) {
  if (!Array.isArray(value)) {
    if (result.dimensionality === "matrix" && value?.type !== "Error") {
      throw new Misfit("one value where it declares a matrix");
    }
    return [[value]];
  }
  if (result.dimensionality !== "matrix") throw new Misfit("an array where it declares one value");
  const width = value[0]?.length;
  if (!width || !value.every((row) => Array.isArray(row) && row.length === width)) {
    throw new Misfit("an array that is empty, flat or ragged");
  }
  return value;
}

/**
 * What cells show for office.js's report of a call: `{ values, formats?, error?, message? }`.
 * `fault` says how the function broke the rules, if it did.
 */
export function resultOf([, isOk, value, code], metadata, supports) {
  const failure = (error, message) => {
    const isShown = WITH_MESSAGE.includes(error) && supports("CustomFunctionsRuntime", "1.2");
    return errorResult(error, isShown && message ? message : undefined);
  };
  if (!isOk) return failure(FAILURES[code] ?? "#VALUE!", FAILURES[code] && value);
  if (value?.type === "Error") return failure(value.basicValue, value.message);
  if (bytesOf(JSON.stringify(value)) > PAYLOAD_LIMIT) return errorResult("#CALC!");
  try {
    const cells = rowsOf(value, metadata).map((row) =>
      row.map((v) => cellOf(v, metadata, supports)),
    );
    const pick = (key) => cells.map((row) => row.map((cell) => cell[key]));
    const hasFormats = cells.some((row) => row.some((cell) => cell.format));
    return { values: pick("value"), ...(hasFormats && { formats: pick("format") }) };
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    return { ...failure("#VALUE!"), fault: `${metadata.id} returned ${error.message}.` };
  }
}
