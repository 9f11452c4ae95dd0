import { parseAddress } from "../model/area";

const TYPES = ["boolean", "number", "string", "any"];
const SHAPES = ["scalar", "matrix"];

/** Each rule is a complaint and the test of a function that earns it. */
const RULES = {
  "has an id outside A-Z, 0-9, the dot and the underscore": ({ id }) =>
    !/^[\w.]{1,128}$/.test(id ?? ""),
  "has a name that does not start with a letter, or has a forbidden character": ({ name }) =>
    !/^\p{L}[\p{L}\p{N}._]{0,127}$/u.test(name ?? ""),
  "has a name of fewer than 3 characters": ({ formulaName }) => formulaName.length < 3,
  "has a name that is a cell's address": ({ formulaName }) =>
    parseAddress(formulaName) || /^R\d+C\d+$/.test(formulaName),
  "has no result": ({ result }) => !result,
  "has an unknown type or dimensionality": ({ parameters, result }) =>
    [...parameters, result ?? {}].some(
      ({ type = "any", dimensionality = "scalar" }) =>
        !TYPES.includes(type) || !SHAPES.includes(dimensionality),
    ),
  "has a required parameter after an optional one": ({ parameters }) =>
    parameters.some((each, i) => !each.optional && !each.repeating && parameters[i - 1]?.optional),
  "is both streaming and cancelable": ({ options }) => options.stream && options.cancelable,
  "asks for parameter addresses without a matrix result": ({ options, result }) =>
    options.requiresParameterAddresses && result?.dimensionality !== "matrix",
};

/** The functions that functions.json declares, with each of Microsoft's rules that it breaks. */
export function readMetadata(json, namespace) {
  const { allowErrorForDataTypeAny, allowCustomDataForDataTypeAny } = json;
  const functions = json.functions.map((each) => ({
    parameters: [],
    options: {},
    ...each,
    formulaName: [namespace, each.name].filter(Boolean).join(".").toUpperCase(),
    takesErrors: allowErrorForDataTypeAny === true,
    givesDataTypes: allowCustomDataForDataTypeAny === true,
  }));
  const faults = functions.flatMap((each) =>
    Object.keys(RULES)
      .filter((complaint) => RULES[complaint](each))
      .map((complaint) => `${each.id} ${complaint}.`),
  );
  for (const key of ["id", "name"]) {
    const keys = functions.map((each) => each[key]?.toUpperCase());
    if (new Set(keys).size < keys.length) faults.push(`Two functions have the same ${key}.`);
  }
  return { functions, faults };
}
