import js from "@eslint/js";
import jest from "eslint-plugin-jest";
import hooks from "eslint-plugin-react-hooks";
import globals from "globals";
import ts from "typescript-eslint";

/** Each folder of src/ and the folders that it may import. */
const LAYERS = {
  cells: [],
  model: [],
  engines: ["model"],
  read: ["cells", "model"],
  edit: ["cells", "model", "read"],
  report: ["cells", "model", "engines", "read"],
  pipeline: ["cells", "model", "engines", "read", "report"],
  share: ["cells", "model", "engines", "read", "edit", "report", "pipeline"],
  hosts: ["cells", "model", "engines", "read", "edit", "report", "pipeline", "share"],
  apps: ["cells", "model", "engines", "read", "edit", "report", "pipeline", "share", "hosts"],
};

/** All but these run anywhere, so they see no browser, Node or Office. */
const ON_A_PLATFORM = ["hosts", "apps"];
const PLATFORM = ["window", "document", "self", "process", "Buffer", "Office", "Excel", "fetch"];

function layerRules(layer) {
  const banned = Object.keys(LAYERS).filter((to) => to !== layer && !LAYERS[layer].includes(to));
  const patterns = [{ regex: `^(\\.\\./)+(${banned.join("|")})/`, message: "See LAYERS." }];
  const rules = { "no-restricted-imports": ["error", { patterns }] };
  if (!ON_A_PLATFORM.includes(layer)) {
    patterns.push({ regex: "^node:", message: "This folder also runs in the browser." });
    rules["no-restricted-globals"] = ["error", ...PLATFORM];
  }
  return { files: [`src/${layer}/**`], rules };
}

export default ts.config(
  { ignores: ["dist", "lib", ".cache"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["src/**"],
    plugins: { "react-hooks": hooks },
    rules: {
      ...hooks.configs.recommended.rules,
      "@typescript-eslint/explicit-module-boundary-types": "error",
      eqeqeq: "error",
      "no-eval": "error",
      "no-new-func": "error",
    },
  },
  ...Object.keys(LAYERS).map(layerRules),
  {
    files: ["src/**"],
    ignores: ["src/hosts/excel/**"],
    rules: { "no-restricted-properties": ["error", { object: "Excel", property: "run" }] },
  },
  {
    files: ["test/**"],
    plugins: { jest },
    languageOptions: { globals: { ...globals.jest, Office: "readonly", Excel: "readonly" } },
    rules: {
      "@typescript-eslint/no-explicit-any": "off",
      "jest/expect-expect": ["error", { assertFunctionNames: ["expect", "expect*"] }],
      "jest/valid-expect": "error",
      "jest/no-disabled-tests": "error",
      "jest/no-focused-tests": "error",
    },
  },
  { files: ["webpack.config.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
);
