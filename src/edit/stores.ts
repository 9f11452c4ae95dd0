import type { Request, Table } from "../read";
import { Draft } from "./draft";
import type { Edit } from "./edit";
import { LinkColumn } from "./link-column";
import { LinkWriter } from "./link-writer";
import type { LinksRange } from "./links-range";
import { ListCells } from "./list-cells";
import { MatrixCells } from "./matrix-cells";
import type { Cycle, Pause } from "./request";
import { usualCycle } from "./sets";

/** The edits that make a change, and whatever the planner should know about them. */
export interface Proposal {
  readonly edits: Edit[];
  readonly notes: string[];
}

/** The table once a row has been renamed or removed. */
export interface Renumbering {
  readonly request: Request;
  readonly table: Table;
  /** A row's new number, or -1 if it has gone. */
  moved(row: number): number;
}

const POSITIONS =
  "Some rows are written as their positions, such as 4 or 1-3. " +
  "Positions do not follow a row when the table is sorted; an ID column does.";

/** Every place in which a request keeps one cycle's links, open for editing. */
export class Stores {
  readonly column: LinkColumn;
  readonly range?: LinksRange;
  private readonly links?: Draft;
  readonly writer: LinkWriter;

  constructor(
    request: Request,
    private readonly table: Table,
    cycle: Cycle,
    private readonly draft = new Draft("table", request.table),
    private readonly after?: Renumbering,
  ) {
    const before = new LinkWriter(request, table, cycle);
    this.writer = after ? new LinkWriter(after.request, after.table, cycle) : before;
    this.column = new LinkColumn(draft, before, this.writer, after?.moved);
    const layout = table.linksLayout;
    if (!request.links || !layout || cycle !== usualCycle(table)) return;
    this.links = new Draft("links", request.links);
    this.range =
      layout.kind === "list"
        ? new ListCells(this.links, layout, before)
        : new MatrixCells(this.links, layout, before);
  }

  /** What a row is said to wait for that names no row. */
  unreadableIn(row: number): string[] {
    const texts = this.column.piecesOf(row).flatMap(({ rows, text }) => (rows.length ? [] : text));
    return [...new Set(texts.concat(this.range?.unreadableIn(row) ?? []))];
  }

  /** Keeps every link meaning what it did before a row was renamed or removed. */
  async mend(pause?: Pause): Promise<void> {
    if (!this.after) return;
    const { moved } = this.after;
    for (const row of this.table.names.keys()) {
      await pause?.();
      if (moved(row) >= 0) this.column.mend(row);
    }
    await this.range?.mend(this.writer, moved, pause);
  }

  /** `others` are the stores of another cycle, which share this draft of the table. */
  proposal(...others: Stores[]): Proposal {
    const notes = this.range?.finish() ?? [];
    if ([this, ...others].some(({ writer }) => writer.hasUsedPositions)) notes.push(POSITIONS);
    return { edits: this.draft.edits().concat(this.links?.edits() ?? []), notes };
  }
}
