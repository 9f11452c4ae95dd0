import fs from "node:fs";
import { createRequire } from "node:module";
import ts from "typescript";

/** A `require` for a script that loads TypeScript, which otherwise only jest and webpack compile. */
export function requireFrom(url) {
  const require = createRequire(url);
  require.extensions[".ts"] = (module, file) => {
    const compilerOptions = { module: "commonjs", target: "es2022", esModuleInterop: true };
    const { outputText } = ts.transpileModule(fs.readFileSync(file, "utf8"), { compilerOptions });
    module._compile(outputText, file);
  };
  return require;
}
