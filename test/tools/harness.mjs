import fs from "node:fs";
import { createRequire } from "node:module";
import ts from "typescript";

// The browser harness is TypeScript, which jest compiles for tests. Scripts compile it here.
const require = createRequire(import.meta.url);
require.extensions[".ts"] = (module, file) => {
  const compilerOptions = { module: "commonjs", target: "es2022", esModuleInterop: true };
  const { outputText } = ts.transpileModule(fs.readFileSync(file, "utf8"), { compilerOptions });
  module._compile(outputText, file);
};

export const { closeAll, openExcel } = require("../e2e/support/index.ts");
export const pane = require("../e2e/pane-support.ts");
