import type { LinkType } from "../../../model";
import type { ShopWords } from "../../resources/words";
import type { Field } from "../../table/fields";
import type { Unit } from "../../time/time-scale";

/** Words parted by commas. Case, accents, spacing and punctuation count for nothing. */
type Words = string;

/** What job tables say in one language. A table may mix languages. */
export interface Language {
  /** Where two columns could hold one thing, the header that comes first here is read. */
  readonly headers: Readonly<Partial<Record<Field, Words>>>;
  /** Headers that may hold other things: read where the table lacks that column and the values fit. */
  readonly loose?: Readonly<Partial<Record<Field, Words>>>;
  /** Words that make an ignored column a warning: where the table lacks a column, or in any case. */
  readonly hints: Readonly<Partial<Record<Field | "always", Words>>>;
  /** What a status says of work that needs no planning. */
  readonly done: Words;
  /** Headers that look like ours but hold something else. */
  readonly others?: Words;
  /** What a header may add before or after: Order No., Machine name, Due date, Planned duration. */
  readonly number: Words;
  readonly name: Words;
  readonly time: Words;
  readonly qualifier: Words;
  /** What a header of resources may add: Machine group, Required machine. */
  readonly ofResources: Words;
  /** Words that join the parts of a header, such as "of". */
  readonly joints?: Words;
  /** The words of "minutes per piece". */
  readonly per: Words;
  readonly piece: Words;
  readonly units: Readonly<Partial<Record<Unit, Words>>>;
  readonly linkTypes: Readonly<Partial<Record<LinkType, Words>>>;
  /** From January. A date may shorten them. */
  readonly months?: Words;
  /** The words of Runs on, and of the ranges of resources and working hours. */
  readonly shop: ShopWords;
}
