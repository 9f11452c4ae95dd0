import type { Request } from "../read/table/table";
import { Draft } from "./draft";
import type { Edit } from "./edit";
import type { LinkWriter } from "./link-writer";
import type { LinksRange } from "./links-range";
import { ListCells } from "./list-cells";
import { MatrixCells } from "./matrix-cells";
import { WaitsForCells } from "./waits-for-cells";

/** The edits that meet a wish, and whatever the planner should know about them. */
export interface Proposal {
  readonly edits: Edit[];
  readonly notes: string[];
}

const POSITIONS =
  "Some machines are written as positions, such as 1-3, since their names would not do. " +
  "Positions do not follow a row when the table is sorted; an ID column does.";

/** Every place in which a request keeps links, open for editing. */
export class Stores {
  readonly waitsFor: WaitsForCells;
  readonly range?: LinksRange;
  private readonly links?: Draft;

  constructor(
    request: Request,
    before: LinkWriter,
    private readonly after = before,
    private readonly table = new Draft("table", request.table),
  ) {
    this.waitsFor = new WaitsForCells(table, before, after);
    const layout = before.table.linksLayout;
    if (!request.links || !layout) return;
    this.links = new Draft("links", request.links);
    this.range =
      layout.kind === "list"
        ? new ListCells(this.links, layout, before)
        : new MatrixCells(this.links, layout, before);
  }

  proposal(): Proposal {
    const notes = this.range?.finish() ?? [];
    if (this.after.hasUsedPositions) notes.push(POSITIONS);
    return { edits: this.table.edits().concat(this.links?.edits() ?? []), notes };
  }
}
