import { demand, refuse } from "../model/errors";
import { ApiObject } from "./object";

const ALLOWANCES =
  "AutoFilter DeleteColumns DeleteRows EditObjects EditScenarios FormatCells FormatColumns FormatRows InsertColumns InsertHyperlinks InsertRows PivotTables Sort";

export class WorksheetProtection extends ApiObject {
  constructor(sheet) {
    super();
    this.sheet = sheet;
  }

  get protected() {
    return Boolean(this.sheet.protection);
  }

  get options() {
    const names = ALLOWANCES.split(" ").map((each) => `allow${each}`);
    const allowed = names.map((name) => [name, Boolean(this.sheet.protection?.[name])]);
    return { ...Object.fromEntries(allowed), selectionMode: "Normal" };
  }

  protect(options, password) {
    if (this.protected) refuse("InvalidOperation", `${this.sheet.name} is already protected.`);
    this.sheet.protect({ ...options, password });
  }

  unprotect(password) {
    const expected = this.sheet.protection?.password;
    demand(!expected || expected === password, "The password is wrong.");
    this.sheet.protect(null);
  }
}
