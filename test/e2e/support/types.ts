// Addresses are Excel's: "B2", "A1:I6", "3:4", "'Line 2'!A1", a name, or "Table1[#All]".
// Without a sheet they mean the active one.

export type Value = string | number | boolean;
export type Rows = readonly (readonly (Value | null | undefined)[])[];

export interface Failure {
  /** Part of a call's name in the log, such as "Range.formulas=". "" matches every call. Left out, it matches every change to the workbook. */
  call?: string;
  /** The first match to fail, from 1. */
  nth?: number;
  /** How many matches fail from there on: 1 unless given. */
  times?: number;
  /** "GeneralException" unless given. */
  code?: string;
  /** Only calls made under `mergeUndoGroup` match. */
  grouped?: boolean;
}

export interface Setup {
  /** German changes names' formulas and values, errors' text, and the locale that is reported. */
  language?: "en-US" | "de-DE";
  /** Changes names' formulas and values. */
  referenceStyle?: "A1" | "R1C1";
  /** Under "Manual" no formula is calculated, not even a new one, until something asks for it. */
  calculation?: "Automatic" | "Manual";
  /** Ways to misbehave in silence: to read text despite its apostrophe, to write to locked cells. */
  quirks?: ("reads text" | "ignores locks")[];
}

export interface Options {
  /** Rows from A1, by sheet name. Text stays text unless it starts with "="; null is blank. */
  sheets?: Record<string, Rows>;
  /** By address: one number format, or rows of them. */
  formats?: Record<string, string | Rows>;
  /** Addresses by table name, header row included. */
  tables?: Record<string, string>;
  /** Formulas by defined name. */
  names?: Record<string, string>;
  /** Formulas by address, entered after the tables and names exist. */
  formulas?: Record<string, string>;
  select?: string;
  /** The sheets that start protected. */
  protect?: string[];
  /** How blank cells reach a custom function: "zero" plays an older desktop Excel. */
  blanks?: "null" | "zero";
  /** ExcelApi: "1.20" unless given. */
  apiLevel?: string;
  /** CustomFunctionsRuntime: "1.5" unless given. */
  runtimeLevel?: string;
  /** Changes only what workbook.functions.date gives. */
  date1904?: boolean;
  /** "none" is an Excel that reports no theme. On "missing", asking for the theme throws. */
  theme?: "light" | "dark" | "contrast" | "none" | "missing";
  setup?: Setup;
  /** Keeps a copy of the workbook for each step, so that `undo` works. */
  canUndo?: boolean;
  /** Milliseconds to hold back the add-in's files, by how their paths start: "chunks/app". */
  slow?: Record<string, number>;
  paneWidth?: number;
  viewport?: { width: number; height: number };
  /** Pixels per CSS pixel, for sharp screenshots. */
  scale?: number;
  /** Draws the grid, for screenshots and real typing. It is slower to open. */
  showGrid?: boolean;
  /** Failures and cell-edit mode that are in force before the add-in starts. */
  fail?: Failure[];
  editing?: boolean;
  /** The folder of a built add-in: dist/ unless given. */
  addIn?: string;
  /** For `openExample`: the file that `npm start` was given. */
  file?: string;
}

/** What someone can do to the workbook. Each resolves before the add-in has reacted. */
export interface Changes {
  /** Types a value into every cell of a range (null clears), or rows from its corner (null skips). */
  set(address: string, input: Value | null | Rows): Promise<void>;
  setFormat(address: string, format: string | Rows): Promise<void>;
  /** Also activates the range's sheet. "A1:B2,D4" selects two areas. */
  select(address: string): Promise<void>;
  /** "3:4" inserts two rows, "B:B" a column. */
  insert(address: string, shift?: "Down" | "Right"): Promise<void>;
  remove(address: string, shift?: "Up" | "Left"): Promise<void>;
  hideRows(address: string, isHidden?: boolean): Promise<void>;
  /** Sorts a range that has no header by one of its columns, from 0. */
  sort(address: string, column: number, isDescending?: boolean): Promise<void>;
  /** Shows only rows whose text is in `values`. The range has a header. With no values, clears. */
  filter(address: string, column?: number, values?: string[]): Promise<void>;
  unlock(address: string): Promise<void>;
  protect(sheet?: string, options?: Record<string, boolean>): Promise<void>;
  unprotect(sheet?: string): Promise<void>;
  protectWorkbook(isProtected?: boolean): Promise<void>;
  addSheet(name: string): Promise<void>;
  /** Copies cells, formats, custom properties and the sheet's own names, but no tables. */
  copySheet(name: string, newName: string): Promise<void>;
  renameSheet(name: string, newName: string): Promise<void>;
  deleteSheet(name: string): Promise<void>;
  addTable(address: string, name?: string): Promise<void>;
  showTotals(table: string): Promise<void>;
  /** Clears its cells too. */
  deleteTable(table: string): Promise<void>;
  convertToRange(table: string): Promise<void>;
  addComment(address: string, content: string): Promise<void>;
  /** Calls every custom function again. */
  recalculate(): Promise<void>;
}

export interface CallResult {
  /** What the cells would show. An error is its text, such as "#N/A". */
  values: Value[][];
  /** There when the function returned formatted numbers. */
  formats?: (string | undefined)[][];
  error?: string;
  message?: string;
}

export interface SheetState {
  name: string;
  visibility: "Visible" | "Hidden" | "VeryHidden";
  isProtected: boolean;
  showGridlines: boolean;
  used: string | null;
  frozen: string | null;
  merges: string[];
  /** These three hold what was set, under its Office.js names. */
  validations: any[];
  conditionalFormats: any[];
  pageLayout: any;
  /** The rows, from 1, that a manual page break lies above. */
  pageBreaks: number[];
  customProperties: Record<string, string>;
}

/** All that the workbook holds, but for column widths, row heights and what formulas give. */
export interface Contents {
  sheets: (SheetState & {
    /** By address: a formula, or else the value. */
    cells: Record<string, Value>;
    formats: Record<string, string>;
    /** Fonts, fills and borders, in Univer's terms. */
    looks: Record<string, unknown>;
  })[];
  names: Awaited<ReturnType<Views["names"]>>;
  tables: Awaited<ReturnType<Views["tables"]>>;
  settings: Record<string, unknown>;
}

export interface Activity {
  syncs: number;
  undoSteps: number;
  /** How often something was done that empties Excel's undo list. */
  undoCleared: number;
  functionCalls: number;
  cancellations: number;
  /** Each sync's calls: "Range.values" loads, "Range.values=" sets, "Range.clear()" calls. */
  log: {
    calls: string[];
    /** The calls that changed the workbook. */
    changes: string[];
    isGrouped: boolean;
    bytes: number;
    error?: { code: string; call: string; reason: string };
  }[];
}

/** What a test can see. Each first waits for the workbook to settle. */
export interface Views {
  /** Any property of a range by its Office.js path, such as "format.font.bold". */
  read(address: string, path: string): Promise<any>;
  /** How a cell is drawn, with its table's style and conditional formats. It needs `showGrid`. */
  look(cell: string): Promise<{
    text: string;
    fill?: string;
    color?: string;
    bold: boolean;
    strikethrough: boolean;
  }>;
  /** The values that the formula in a cell spills, or its one value as [[value]]. */
  spill(cell: string): Promise<Value[][]>;
  /** What hovering over a custom function's error shows. */
  errorMessage(cell: string): Promise<string | undefined>;
  selection(): Promise<string>;
  sheetNames(): Promise<string[]>;
  sheet(name?: string): Promise<SheetState>;
  names(): Promise<
    { name: string; formula: string; visible: boolean; comment: string; sheet?: string }[]
  >;
  tables(): Promise<
    { name: string; address: string; columns: string[]; style: string; showTotals: boolean }[]
  >;
  settings(): Promise<Record<string, unknown>>;
  contents(): Promise<Contents>;
  /** Keeps a copy of the workbook for `restore`. */
  save(): Promise<number>;
  /** Ctrl+Z. It needs `canUndo`, and says whether there was a step to take back. */
  undo(): Promise<boolean>;
  /** Since opening, or since `resetActivity`. */
  activity(): Promise<Activity>;
  resetActivity(): Promise<void>;
}

/** Switches on the stand-in. They take effect at once. */
export interface Switches {
  /** Waits until no formula is calculating and no sync has come for a moment. */
  settle(): Promise<void>;
  /** Starts or ends cell-edit mode. */
  editCell(isEditing: boolean): Promise<void>;
  showPane(isShown: boolean): Promise<void>;
  fail(failure: Failure): Promise<void>;
  stopFailing(): Promise<void>;
  setUp(setup: Setup): Promise<void>;
}
