import { areaText } from "../model/area";
import { formulaFault } from "../model/entry";
import { demand, refuse } from "../model/errors";
import { between, colour, flag, oneOf, recorded, text } from "./object";
import { Range } from "./range";

function formula(value) {
  const fault = formulaFault(text()(value).replace(/^=?/, "="));
  demand(!fault, `The formula ${value} ${fault}.`);
  return value;
}

function comparison(rule) {
  oneOf(
    "Between NotBetween EqualTo NotEqualTo GreaterThan LessThan GreaterThanOrEqual LessThanOrEqual",
  )(rule.operator);
  formula(rule.formula1);
  if (rule.operator.endsWith("Between")) formula(rule.formula2);
  return rule;
}

function textRule(rule) {
  oneOf("Contains NotContains BeginsWith EndsWith")(rule.operator);
  text(255)(rule.text);
  return rule;
}

const format = recorded("ConditionalRangeFormat", {
  numberFormat: [null, text(255)],
  fill: recorded("ConditionalRangeFill", { color: [null, colour] }),
  font: recorded("ConditionalRangeFont", {
    color: [null, colour],
    bold: [null, flag],
    italic: [null, flag],
    strikethrough: [null, flag],
    underline: [null, oneOf("None Single Double")],
  }),
});

/** The member that holds each type's rule and format. */
export const MEMBERS = { Custom: "custom", CellValue: "cellValue", ContainsText: "textComparison" };

const Parts = recorded("ConditionalFormat", {
  stopIfTrue: [false, flag],
  priority: [0, between(-65_535, 65_535)],
  custom: recorded("CustomConditionalFormat", {
    format,
    rule: recorded("ConditionalFormatRule", { formula: ["", formula] }),
  }),
  cellValue: recorded("CellValueConditionalFormat", { format, rule: [null, comparison] }),
  textComparison: recorded("TextConditionalFormat", { format, rule: [null, textRule] }),
});

let lastId = 0;

export class ConditionalFormat extends Parts {
  #id = String(++lastId);

  constructor(anchor, type) {
    super();
    this.anchor = anchor;
    this.state.type = type;
  }

  identity() {
    return { Id: this.id };
  }

  toJSON() {
    return { address: areaText(this.anchor.area), ...this.state };
  }

  #part(type) {
    if (type !== this.type) refuse("InvalidOperation", `The format is ${this.type}, not ${type}.`);
    return super[MEMBERS[type]];
  }

  get id() {
    return this.#id;
  }

  get type() {
    return this.state.type;
  }

  get custom() {
    return this.#part("Custom");
  }

  get cellValue() {
    return this.#part("CellValue");
  }

  get textComparison() {
    return this.#part("ContainsText");
  }

  getRange() {
    return Range.at(this.anchor);
  }

  delete() {
    const { sheet } = this.anchor;
    sheet.checkAllowed("allowFormatCells");
    sheet.conditionalFormats = sheet.conditionalFormats.filter((each) => each !== this);
  }
}
