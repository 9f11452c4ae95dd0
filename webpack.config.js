const fs = require("node:fs");
const path = require("node:path");
const MetadataPlugin = require("custom-functions-metadata-plugin");
const HtmlPlugin = require("html-webpack-plugin");
const TerserPlugin = require("terser-webpack-plugin");
const ts = require("typescript");
const webpack = require("webpack");
const { dependencies } = require("./package.json");

const at = (...parts) => path.join(__dirname, ...parts);
const read = (file) => fs.readFileSync(file, "utf8");

/** A plugin that writes the files which `make(compilation)` returns by name. */
function emitting(make) {
  const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE;
  return (compiler) =>
    compiler.hooks.thisCompilation.tap("emitting", (compilation) =>
      compilation.hooks.processAssets.tap({ name: "emitting", stage }, () => {
        for (const [name, content] of Object.entries(make(compilation))) {
          compilation.deleteAsset(name);
          compilation.emitAsset(name, new webpack.sources.RawSource(content));
        }
      }),
    );
}

/** The folder of each package that has code in the output, after unused code was dropped. */
function bundledPackages({ chunks, chunkGraph }) {
  const folders = new Set();
  for (const chunk of chunks) {
    for (const module of chunkGraph.getChunkModulesIterable(chunk)) {
      for (const { resource } of module.modules ?? [module]) {
        const folder = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(resource ?? "");
        if (folder) folders.add(folder[0]);
      }
    }
  }
  return [...folders];
}

function noticeOf(folder) {
  const described = JSON.parse(read(path.join(folder, "package.json")));
  const { name, version, license, repository } = described;
  if (typeof license !== "string" || /GPL/i.test(license)) {
    throw new Error(`${name} cannot be bundled: its licence is ${JSON.stringify(license)}.`);
  }
  const texts = fs
    .readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => read(path.join(folder, file)).trim());
  const source = repository?.url ?? repository;
  const body = texts.join("\n\n") || `Its licence and copyright notice are published at ${source}`;
  return `${name} ${version} (${license})\n\n${body}`;
}

function notices(compilation) {
  const sections = [
    `OptD\n\n${read(at("LICENSE")).trim()}\n\nThis build also holds the packages below.`,
    ...new Set(bundledPackages(compilation).map(noticeOf).sort()),
  ];
  return { "NOTICES.txt": `${sections.join(`\n\n${"-".repeat(80)}\n\n`)}\n` };
}

/** Without this flag, which the generator cannot set, an error cell never reaches a function. */
function metadataAllowingErrors(compilation) {
  const generated = compilation.getAsset("functions.json");
  if (!generated) return {};
  const metadata = { allowErrorForDataTypeAny: true, ...JSON.parse(generated.source.source()) };
  return { "functions.json": JSON.stringify(metadata, null, 2) };
}

function staticFiles() {
  const files = ["manifest.xml", ...fs.readdirSync(at("assets")).map((name) => `assets/${name}`)];
  return {
    ...Object.fromEntries(files.map((file) => [file, fs.readFileSync(at(file))])),
    "help.html": read(at("src/apps/functions/help.html")),
  };
}

/** index.d.ts and only the declarations that it reaches, so users need no types but these. */
function declarations() {
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      ...JSON.parse(read(at("tsconfig.json"))).compilerOptions,
      ...{ lib: ["es2022"], types: [], rootDir: "src" },
      ...{ declaration: true, emitDeclarationOnly: true, noCheck: true },
    },
    __dirname,
  );
  const reached = new Set([at("src/index.ts")]);
  const program = ts.createProgram([...reached], options);
  const files = {};
  for (const source of reached) {
    program.emit(program.getSourceFile(source), (file, text) => {
      files[path.relative(at("src"), file).replaceAll(path.sep, "/")] = text;
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (!fileName.startsWith(".")) throw new Error(`${file} needs the types of ${fileName}.`);
        const target = path.resolve(path.dirname(source), fileName);
        reached.add(fs.existsSync(`${target}.ts`) ? `${target}.ts` : path.join(target, "index.ts"));
      }
    });
  }
  return files;
}

/** Types are checked by `npm run lint`, so a build only transpiles. */
function common(name) {
  // A package may be linked from outside the project's folder.
  const compilerOptions = { sourceMap: false, allowJs: true, rootDir: path.parse(__dirname).root };
  const options = { transpileOnly: true, compilerOptions };
  return {
    name,
    mode: "production",
    context: __dirname,
    resolve: { extensions: [".ts", ".tsx", "..."] },
    module: {
      // Tabster, which Fluent UI uses, comes with syntax that Safari before 16.4 cannot parse.
      rules: [
        { test: /\.tsx?$|[\\/]tabster[\\/].*\.js$/, loader: "ts-loader", options },
        // A folder's front door only passes names on, so a chunk takes just the files behind those it uses.
        {
          test: /index\.ts$/,
          include: at("src"),
          exclude: [at("src/apps"), at("src/index.ts")],
          sideEffects: false,
        },
      ],
      // What `createRequire` finds must be found on the user's machine, not in the build.
      parser: { javascript: { createRequire: false } },
    },
    cache: {
      type: "filesystem",
      name,
      cacheDirectory: at(".cache/webpack"),
      buildDependencies: { config: [__filename], typescript: [at("tsconfig.json")] },
    },
    performance: false,
    stats: "minimal",
  };
}

/** Libraries change seldom, so in chunks of their own they stay in the build's and users' caches. */
function vendorChunk(name, packages) {
  return {
    name,
    test: new RegExp(`[\\\\/]node_modules[\\\\/](${packages})[\\\\/]`),
    enforce: true,
  };
}

const site = {
  ...common("site"),
  target: ["web", "es2020"],
  entry: { functions: "./src/apps/functions/index.ts" },
  output: {
    path: at("dist"),
    clean: true,
    publicPath: "auto",
    // The manifest names this file, so its address never changes.
    filename: "[name].js",
    chunkFilename: "chunks/[name].[contenthash:10].js",
    assetModuleFilename: "chunks/[name].[contenthash:10][ext]",
  },
  optimization: {
    // webpack's own minifier leaves a Fluent UI page blank.
    minimizer: [new TerserPlugin({ extractComments: false, parallel: false })],
    splitChunks: {
      cacheGroups: {
        react: vendorChunk("react", "react|react-dom|scheduler"),
        fluent: vendorChunk("fluent", "@fluentui|@griffel|@floating-ui|tabster|keyborg"),
        highs: vendorChunk("highs", "highs"),
      },
    },
  },
  plugins: [
    new MetadataPlugin({ input: at("src/apps/functions/functions.ts"), output: "functions.json" }),
    new HtmlPlugin({
      template: "src/apps/functions/taskpane.html",
      filename: "taskpane.html",
      // office.js starts calling functions once the page is parsed, which a deferred script misses.
      scriptLoading: "blocking",
      inject: "body",
    }),
    // HiGHS asks for Node's modules only when it runs in Node.
    new webpack.IgnorePlugin({ resourceRegExp: /^node:/, contextRegExp: /highs[\\/]build$/ }),
    // Left alone, this would become the file's path on the machine that built it.
    new webpack.DefinePlugin({ "import.meta.url": "self.location.href" }),
    emitting(metadataAllowingErrors),
    emitting(staticFiles),
    emitting(notices),
  ],
};

const lib = {
  ...common("lib"),
  target: "node20",
  entry: {
    // Node finds the named exports of this form when an ES module imports it.
    index: { import: "./src/index.ts", library: { type: "commonjs-static" } },
    cli: "./src/apps/cli/main.ts",
  },
  output: { path: at("lib"), clean: true, chunkFilename: "chunk-[name].js" },
  externalsType: "commonjs",
  externals: new RegExp(`^(${Object.keys(dependencies).join("|")})(/|$)`),
  node: { __dirname: false, __filename: false },
  optimization: { minimize: false },
  plugins: [
    new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, test: /^cli\.js$/ }),
    (compiler) =>
      compiler.hooks.assetEmitted.tap("executable", (file, { targetPath }) => {
        if (file === "cli.js") fs.chmodSync(targetPath, 0o755);
      }),
    emitting(declarations),
    emitting(notices),
  ],
};

module.exports = [site, lib];
