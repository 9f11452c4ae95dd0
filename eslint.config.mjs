import path from "node:path";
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

/** Other folders come in by these folders' index.ts. Only `import()` may name an inner file. */
const DOORS = [
  ...Object.keys(LAYERS).filter((layer) => !ON_A_PLATFORM.includes(layer)),
  ...["hosts/excel", "hosts/files", "hosts/worker"],
];

const SOURCE = path.join(import.meta.dirname, "src");

function importFault(file, specifier) {
  const [from, to] = [file, path.resolve(file, "..", specifier)].map((whole) =>
    path.relative(SOURCE, whole).split(path.sep).join("/"),
  );
  const [own, other] = [from, to].map((inside) => inside.split("/")[0]);
  // The library's entry names inner files, so that its declarations reach no further than they must.
  if (!(own in LAYERS) || !(other in LAYERS)) return undefined;
  if (own !== other && !LAYERS[own].includes(other)) return `${own} may not import ${other}.`;
  const door = DOORS.find(
    (folder) => to.startsWith(`${folder}/`) && !from.startsWith(`${folder}/`),
  );
  return door && `Import this from ${door}, by way of its index.ts.`;
}

const layers = {
  create(context) {
    const check = ({ source }) => {
      const message = source?.value.startsWith(".") && importFault(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};

export default ts.config(
  { ignores: ["dist", "lib", ".cache"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["src/**"],
    plugins: { "react-hooks": hooks, optd: { rules: { layers } } },
    rules: {
      ...hooks.configs.recommended.rules,
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "optd/layers": "error",
      eqeqeq: "error",
      "no-eval": "error",
      "no-new-func": "error",
    },
  },
  {
    files: ["src/*/**"],
    ignores: ON_A_PLATFORM.map((layer) => `src/${layer}/**`),
    rules: {
      "no-restricted-globals": ["error", ...PLATFORM],
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^node:", message: "This folder also runs in the browser." }] },
      ],
    },
  },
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
