// The page's Undo and Sort commands.
import { contains, heightOf, cellAt } from "../model/area";
import { sortRows } from "../model/structure";

/** Sorts the table or the block at the selection by the selected column, under its header. */
async function sort({ book, undo }, isDescending) {
  const sheet = book.activeSheet;
  const { top, left } = sheet.selection;
  const table = sheet.tables.find(({ area }) => contains(area, cellAt(top, left)));
  const region = sheet.region(top, left);
  const body = table?.body ?? { ...region, top: region.top + 1 };
  if (heightOf(body) < 2 || sheet.protection) return;
  undo.begin();
  await sortRows(sheet, body, left - body.left, isDescending);
}

export function offerCommands(session, element) {
  const { book, undo } = session;
  const commands = {
    undo: () => undo.canUndo && undo.undo(),
    ascending: () => sort(session, false),
    descending: () => sort(session, true),
  };
  const run = (name) => !session.isEditing && session.as("user", commands[name]);
  for (const name of Object.keys(commands)) element(name).onclick = () => run(name);
  element("undo").disabled = !undo.canUndo;

  // Univer's own undo knows nothing of what the add-in wrote, or of names and tables.
  const onKey = (event) => {
    if (event.key !== "z" || !(event.ctrlKey || event.metaKey) || session.isEditing) return;
    event.stopImmediatePropagation();
    event.preventDefault();
    run("undo");
  };
  addEventListener("keydown", onKey, { capture: true });

  // One gesture is several mutations, with no pause between them.
  let gesture;
  book.grid.commands.beforeCommandExecuted(({ id }, options) => {
    const isEdit = /^sheet\.mutation\.(set-range-values|move-|insert-|remove-)/.test(id);
    if (!isEdit || book.actor !== null || options?.onlyLocal) return;
    if (!gesture) setTimeout(() => (gesture = undefined));
    undo.begin((gesture ??= {}));
  });
}
