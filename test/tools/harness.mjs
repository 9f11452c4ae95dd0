import { requireFrom } from "../setup/typescript.mjs";

const require = requireFrom(import.meta.url);

export const { closeAll, openExcel } = require("../e2e/support/index.ts");
export const pane = require("../e2e/pane-support.ts");
