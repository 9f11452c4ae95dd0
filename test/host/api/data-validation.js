import { Anchor } from "../model/anchor";
import { areaText, contains, isOnSheet, overlap } from "../model/area";
import { formulaFault } from "../model/entry";
import { demand } from "../model/errors";
import { ApiObject, flag, oneOf, text } from "./object";
import { Range } from "./range";

const KINDS = oneOf("wholeNumber decimal date time textLength list custom");
const OPERATORS = oneOf(
  "Between NotBetween EqualTo NotEqualTo GreaterThan LessThan GreaterThanOrEqualTo LessThanOrEqualTo",
);

function operand(value) {
  if (value instanceof Range) return `=${value.sheet.address(value.area, "$")}`;
  demand(value !== undefined && value !== null && value !== "", "The rule lacks a value.");
  const source = text(255)(String(value));
  demand(!source.startsWith("=") || !formulaFault(source), `${source} is not a formula.`);
  return value;
}

function checkRule(rule) {
  const kinds = Object.keys(rule).filter((kind) => rule[kind]);
  demand(kinds.length === 1, "A rule has exactly one kind.");
  const kind = KINDS(kinds[0]);
  const body = rule[kind];
  if (kind === "list") return { list: { ...body, source: operand(body.source) } };
  if (kind === "custom") return { custom: { formula: operand(body.formula) } };
  const second = OPERATORS(body.operator).endsWith("Between") && {
    formula2: operand(body.formula2),
  };
  return { [kind]: { ...body, formula1: operand(body.formula1), ...second } };
}

function checkMessage(value) {
  text(32)(value.title ?? "");
  text(255)(value.message ?? "");
  if (value.style) oneOf("Stop Warning Information")(value.style);
  return value;
}

/** What is left of a `{ anchor, ... }` once an area is cut out of it. */
function remainders(entry, cut) {
  const { sheet, area } = entry.anchor;
  const hole = area && overlap(area, cut);
  if (!hole) return area ? [entry.anchor] : [];
  const parts = [
    { ...area, bottom: hole.top - 1 },
    { ...area, top: hole.bottom + 1 },
    { ...hole, left: area.left, right: hole.left - 1 },
    { ...hole, left: hole.right + 1, right: area.right },
  ];
  return parts.filter(isOnSheet).map((part) => new Anchor(sheet, part));
}

/** Rules are checked and kept. As in Excel, they do not stop an add-in from writing. */
export class DataValidation extends ApiObject {
  constructor(range) {
    super();
    this.range = range;
  }

  static describe(sheet) {
    const live = sheet.validations.filter(({ anchor }) => anchor.area);
    return live.map(({ anchor, ...rest }) => ({ address: areaText(anchor.area), ...rest }));
  }

  #find(test) {
    const { sheet, area } = this.range;
    return sheet.validations.find(({ anchor }) => anchor.area && test(anchor.area, area));
  }

  #set(change) {
    const { sheet, area } = this.range;
    const entry = { ...this.#find(contains), ...change, anchor: new Anchor(sheet, area) };
    this.clear();
    sheet.validations.push(entry);
  }

  get type() {
    const kind = Object.keys(this.rule ?? {})[0];
    if (kind) return kind[0].toUpperCase() + kind.slice(1);
    return !this.#find(contains) && this.#find(overlap) ? "Inconsistent" : "None";
  }

  get rule() {
    return this.#find(contains)?.rule ?? null;
  }

  set rule(rule) {
    this.#set({ rule: checkRule(rule) });
  }

  get prompt() {
    return this.#find(contains)?.prompt ?? { showPrompt: true, title: "", message: "" };
  }

  set prompt(prompt) {
    this.#set({ prompt: checkMessage(prompt) });
  }

  get errorAlert() {
    const standard = { showAlert: true, style: "Stop", title: "", message: "" };
    return this.#find(contains)?.errorAlert ?? standard;
  }

  set errorAlert(alert) {
    this.#set({ errorAlert: checkMessage(alert) });
  }

  get ignoreBlanks() {
    return this.#find(contains)?.ignoreBlanks ?? true;
  }

  set ignoreBlanks(isIgnored) {
    this.#set({ ignoreBlanks: flag(isIgnored) });
  }

  clear() {
    const { sheet, area } = this.range;
    sheet.checkAllowed();
    sheet.validations = sheet.validations.flatMap((entry) =>
      remainders(entry, area).map((anchor) => ({ ...entry, anchor })),
    );
  }
}
