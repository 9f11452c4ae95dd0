import { Frame } from "../addin/frame";
import { CustomFunctions } from "../addin/functions";
import { loadAddIn, requirementSets } from "../addin/load";
import { Range } from "../api/range";
import { mendErrorType } from "../grid/functions";
import { Grid } from "../grid/grid";
import { Book } from "../model/book";
import { watchGrid } from "../model/watch";
import { Session } from "../wire/session";
import { offerCommands } from "./commands";
import { controlsOf } from "./controls";
import { chooseExample } from "./examples";
import { fill } from "./fill";
import { showHints } from "./hint";
import { paint } from "./paint";

const element = (id) => document.getElementById(id);

/** Opens a workbook with the add-in beside it, and gives the controls for tests. */
async function open({ sheets = { Sheet1: [] }, theme = "light", paneWidth = 380, ...options }) {
  const addIn = await loadAddIn();
  const sets = requirementSets(options, addIn.needs);
  const grid = new Grid(
    options.sheetOrder ?? Object.keys(sheets),
    options.showGrid ? element("grid") : undefined,
  );
  await grid.start();
  mendErrorType(grid);
  const book = new Book(grid);
  watchGrid(book);

  const session = new Session(book, { ...options, ...sets, theme });
  if (grid.isDrawn) session.onChange = paint(book);
  session.functions = new CustomFunctions(session, addIn.functions);
  if (grid.isDrawn) showHints(session, element("hint"));
  await session.as("user", () => {
    fill(book, { sheets, ...options });
    options.dress?.(book);
    if (options.select) Range.from(options.select, book.activeSheet).select();
    for (const name of options.protect ?? []) book.sheet(name).protect({});
  });
  await grid.calculated();
  book.setUp(options.setup);
  if (grid.isDrawn) offerCommands(session, element);
  for (const rule of options.fail ?? []) session.failures.add(rule);
  session.isEditing = Boolean(options.editing);

  element("title").textContent = addIn.name;
  element("pane").style.width = `${paneWidth}px`;
  session.frame = new Frame(session, element("pane"), addIn.page);
  session.frame.load();
  return {
    ...controlsOf(session),
    /** Leaves the page ready for another workbook, unless it has drawn this one. */
    async close() {
      await session.frame.close();
      await grid.calculated();
      delete window.host;
      if (grid.isDrawn) delete window.openWorkbook;
      else grid.dispose();
    },
  };
}

// A test opens its own workbook; anyone else gets an example.
if (new URLSearchParams(location.search).has("test")) {
  window.openWorkbook = async (options) => void (window.host = await open(options));
} else {
  chooseExample(element("example"), element("description"))
    .then(open)
    .then(
      (controls) => (window.host = controls),
      (error) => Object.assign(element("problem"), { hidden: false, textContent: error.message }),
    );
}
