import { Anchor } from "../model/anchor";
import { overlap } from "../model/area";
import { ConditionalFormat, MEMBERS } from "./conditional-format";
import { Collection } from "./object";

export class ConditionalFormatCollection extends Collection {
  constructor(range) {
    super();
    this.range = range;
  }

  get items() {
    const { sheet, area } = this.range;
    return sheet.conditionalFormats.filter(
      ({ anchor }) => anchor.area && overlap(anchor.area, area),
    );
  }

  find(id) {
    return this.items.find((format) => format.id === id);
  }

  /** The new format comes first. */
  add(type) {
    const { sheet, area } = this.range;
    sheet.checkAllowed("allowFormatCells");
    if (!MEMBERS[type]) throw new Error(`The stand-in has no ${type} conditional formats.`);
    sheet.conditionalFormats.unshift(new ConditionalFormat(new Anchor(sheet, area), type));
    return sheet.conditionalFormats[0];
  }

  clearAll() {
    for (const format of this.items) format.delete();
  }
}
