import { isRefusal, textOf, tidy, type Refusal, type Spot } from "../../cells";
import { isFromStart } from "../../model";
import { roleIn, type ListNotation, type Role } from "../links/links-list";
import { MentionReader, type Mention } from "../links/mention";
import type { JobDirectory } from "../names/job-directory";
import { Converter } from "../time/converter";
import { SpanReader } from "../time/spans";
import type { TimeColumn } from "../time/time-columns";
import type { Unit } from "../time/time-scale";
import { Form } from "../time/written";
import { headerOf, meaningOf } from "./headers";
import type { Stages } from "./orders";
import { keyOf, linkTypeOf } from "./words";

/** Reads an item of Starts after: that of Waits for, with any type of link, or a whole order. */
export function mentionReaderFor(
  directory: JobDirectory,
  sequences: readonly Stages[],
): typeof MentionReader {
  return class extends MentionReader {
    override read(piece: string, spot?: Spot, suggests = true): Mention | Refusal {
      const text = tidy(piece);
      // What programs write for no link. Among positions, a 0 may show that they count from 0.
      const isNone = /^(set\(\)|nan)$/i.test(text) || (text === "0" && directory.ids);
      if (isNone && directory.find(text) < 0)
        return { rows: [], lag: 0, reference: "", suffix: "" };
      // GanttProject writes 0-FS=P1D, and Primavera "A10: SS 2".
      const [, name, type, sign, lag] =
        /^(.+?)(?:-|: ?)([FS]{2})(?:[=> ] ?(-?)(.+))?$/.exec(text) ?? [];
      if (name === undefined || directory.find(text) >= 0) return super.read(text, spot, suggests);
      const isoLag = lag?.replace(/^P(-?)(\d+D)?(?:T(?=\d)|$)/, "$1$2");
      const mention = super.read(
        `${name} ${type}${isoLag ? `${sign || (/^[-+]/.test(isoLag) ? "" : "+")}${isoLag}` : ""}`,
        spot,
        suggests,
      );
      return isRefusal(mention) ? mention : { ...mention, suffix: text.slice(name.length) };
    }

    protected override lagOf(text: string, spot?: Spot): Pick<Mention, "lag" | "share"> | Refusal {
      const percent = /^([-+]\d{1,6}(?:[.,]\d+)?) ?e?%$/.exec(text)?.[1];
      return percent
        ? { lag: 0, share: Number(percent.replace(",", ".")) / 100 }
        : super.lagOf(text, spot);
    }

    protected override rowsOf(text: string): Mention | Refusal | undefined {
      for (const reference of [text, text.slice(0, -2).trim()]) {
        const type = reference === text ? 0 : linkTypeOf(text.slice(-2));
        const rows =
          type < 0 ? undefined : (this.rowOrRange(reference) ?? this.endOfOrder(reference, type));
        if (isRefusal(rows)) return rows;
        if (rows) return { rows, lag: 0, type, reference, suffix: text.slice(reference.length) };
      }
      // A list may also be written 1 2, A|B or A and B.
      const rows = [/ ?[|&] ?| and /, " "]
        .map((joint) => text.split(joint).map((item) => directory.find(item)))
        .find((found) => found.length > 1 && !found.includes(-1));
      return rows && { rows, lag: 0, reference: text, suffix: "" };
    }

    protected override withoutType(text: string): string {
      return /[\d ]\p{L}{2}$/u.test(text) && linkTypeOf(text.slice(-2)) >= 0
        ? text.slice(0, -2).trim()
        : text;
    }

    /** An order starts with its first steps and finishes with its last. A small number is a row. */
    private endOfOrder(text: string, type: number): readonly number[] | undefined {
      const order =
        /^\d+$/.test(text) && Number(text) <= directory.rowCount ? -1 : directory.findOrder(text);
      const stages: Stages | undefined = sequences[order];
      return stages?.[isFromStart(type) ? 0 : stages.length - 1];
    }
  };
}

const LIST_ROLES: readonly (readonly [Role, RegExp])[] = [
  ["from", /^(from|pred|blockedby)(operation|task|activity)?(id|code|name)?$/],
  ["to", /^(to|succ|successors?)(operation|task|activity)?(id|code|name)?$/],
  ["lag", /^(lag|delay|offset)/],
  ["type", /^(pred|link|relationship)?type$/],
];

/** A list of links within the cycle. It may be headed like a table: Operation and Blocked by. */
export const LIST_NOTATION: ListNotation = {
  roleOf(header) {
    const own = headerOf(header.text);
    const role =
      roleIn(header) ?? LIST_ROLES.find(([, pattern]) => pattern.test(keyOf(own.words)))?.[0];
    const field = role ? undefined : meaningOf(own)?.field;
    return (
      role ??
      (field === "startsAfter" ? "from" : field === "machine" || field === "id" ? "row" : undefined)
    );
  },
  typeOf(cell) {
    const text = textOf(cell);
    const type = text === "" ? 0 : linkTypeOf(text ?? "");
    return type < 0 ? { why: "but it must be FS, SS, FF or SF." } : type;
  },
};

/** Programs that write durations as "2d" count a bare lag in hours, and people count it in days. */
class LagConverter extends Converter {
  override span(form: number, value: number, headerUnit?: Unit): number | Refusal {
    if (form !== Form.bare || value === 0 || headerUnit) return super.span(form, value, headerUnit);
    const count = Math.abs(value);
    return {
      why: `which among durations in days could be ${count} days or ${count} hours. Write ${count}d or ${count}h, or put "(d)" or "(h)" in the header, as with columns=Predecessors=Starts after (h).`,
    };
  }
}

/** The reader of lags and of Max wait. */
export function lagReaderOf(spans: SpanReader, lengths: readonly TimeColumn[]): SpanReader {
  const { scale, bareUnit } = spans.converter;
  const isInDays = lengths.some(
    ({ seen, unit, days }) => (seen & Form.d || days?.some(Boolean)) && !unit,
  );
  if (!isInDays || bareUnit || scale.kind !== "number") return spans;
  return new SpanReader(new LagConverter(scale, undefined), spans.notation, spans.findings);
}
