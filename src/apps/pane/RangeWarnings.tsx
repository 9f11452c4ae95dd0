import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { columnLetters } from "../../cells/address";
import { overlaps, rightOf, type Area } from "../../cells/area";
import type { RangeName as Target } from "../../hosts/excel/read/snapshot";
import { dropInput, stretchTo } from "../../hosts/excel/read/selection";
import { fieldOf, headerOf } from "../../read/table/headers";
import type { Open } from "./state/store";
import { useSession } from "./state/use-session";
import { Notice } from "./ui/Notice";

const LINKS_GONE =
  "The links range has been deleted, so its links are missing below. Undo in Excel brings it back.";

/** Cells past a gap that may be more of a range. */
interface Remainder {
  readonly target: Target;
  readonly beyond: Area;
  readonly text: string;
}

function rowsBelow({ snapshot }: Open, target: Target): Remainder[] {
  const site = snapshot[target];
  if (!site?.mayGoOn || site.nextRow === undefined) return [];
  const range = target === "table" ? "The table" : "The links range";
  const text = `${range} ends at a blank row, so the rows from ${site.nextRow + 1} on are not read.`;
  return [{ target, beyond: { ...site.area, top: site.nextRow, rows: 1 }, text }];
}

/** A header that the table already has would be the start of another table. */
function columnsBeside({ snapshot: { table }, review }: Open): Remainder[] {
  const layout = review.table?.layout;
  if (!layout) return [];
  const headers = table.margin?.[layout.headerRow] ?? [];
  const at = headers.findIndex((header) => header !== "");
  const field = at < 0 ? undefined : fieldOf(headerOf(headers[at]));
  if (!field || layout.columnOf[field] !== undefined) return [];
  const left = rightOf(table.area) + at;
  const text = `The table ends at a blank column, so the columns from ${columnLetters(left)} on are not read.`;
  return [{ target: "table", beyond: { ...table.area, left, columns: 1 }, text }];
}

function remaindersOf(open: Open): Remainder[] {
  const { catalog } = open.snapshot;
  const others = [
    ...catalog.remembered.flatMap(({ parts }) => Object.values(parts)),
    ...catalog.excelTables.map(({ area }) => area),
  ];
  return [...rowsBelow(open, "table"), ...columnsBeside(open), ...rowsBelow(open, "links")].filter(
    ({ beyond }) => !others.some((area) => area && overlaps(area, beyond)),
  );
}

/** Ways in which the ranges being read may not be those that the user has in mind. */
export function RangeWarnings({ open }: { open: Open }): ReactElement {
  const session = useSession();
  return (
    <>
      {open.snapshot.remembered.parts.links === null && (
        <Notice intent="error" text={LINKS_GONE}>
          <Button
            size="small"
            onClick={() => session.act("Dropping the links", (now) => dropInput(now, "links"))}
          >
            Plan without it
          </Button>
        </Notice>
      )}
      {remaindersOf(open).map(({ target, beyond, text }) => (
        <Notice key={text} intent="info" text={text}>
          <Button
            size="small"
            onClick={() => session.act("Reading", (now) => stretchTo(now, target, beyond))}
          >
            Include them
          </Button>
        </Notice>
      ))}
    </>
  );
}
