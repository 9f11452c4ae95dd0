import { once } from "node:events";
import fs from "node:fs/promises";
import http from "node:http";
import path from "node:path";
import { bundleHost, bundleUniver, HOST, ROOT } from "./bundle.mjs";

const OFFICE_JS =
  /<script[^>]*src="?https:\/\/(appsforoffice\.microsoft\.com|officeapis\.public\.onecdn\.static\.microsoft)\/[\w./]*\/office\.js[^>]*>/;
const LOCAL_OFFICE_JS = '<script src="/bridge.js"></script><script src="/office/office.js">';

const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".mjs": "text/javascript; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".xml": "text/xml",
};

async function readFirst(files) {
  for (const file of files) {
    const content = await fs.readFile(file).catch(() => null);
    if (content) return { content, extension: path.extname(file) };
  }
  return null;
}

/** Reads a file for `serve` to offer. It rejects with a message for the user. */
export async function readUserFile(file) {
  const { requireFrom } = await import("../../setup/typescript.mjs");
  return requireFrom(import.meta.url)("./user-file.ts").readUserFile(file);
}

/**
 * Serves the stand-in on loopback with the add-in that is built in `addIn`, and gives its address.
 * The add-in's pages are changed in one way: office.js comes from node_modules, after the bridge.
 */
export async function serve(addIn, { port = 0, file: usersFile = null } = {}) {
  const [univer, host] = [await bundleUniver(), await bundleHost()];
  const files = {
    "/": [path.join(HOST, "page/index.html")],
    "/host.css": [path.join(HOST, "page/host.css")],
    "/host.js": [path.join(host, "host.js")],
    "/bridge.js": [path.join(HOST, "addin/bridge.js")],
    "/addin/manifest.xml": [addIn, ROOT].map((folder) => path.join(folder, "manifest.xml")),
  };
  const folders = {
    univer,
    addin: addIn,
    office: path.join(ROOT, "node_modules/@microsoft/office-js/dist"),
  };

  const server = http.createServer(async (request, response) => {
    // Parsing as a URL has already resolved any `..`.
    const { pathname } = new URL(request.url, "http://host");
    // Another site could point its own name at this port, and so ask for the user's file.
    const isLocal = /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host);
    if (pathname === "/file.json") return response.end(JSON.stringify(isLocal ? usersFile : null));
    if (pathname === "/empty")
      return response.writeHead(200, { "content-type": "text/html" }).end();
    const [, top, ...rest] = pathname.split("/");
    const inFolder = Object.hasOwn(folders, top) ? [path.join(folders[top], ...rest)] : [];
    const file = await readFirst(files[pathname] ?? inFolder);
    if (!file) return response.writeHead(404).end();
    const { content, extension } = file;
    response.writeHead(200, { "content-type": TYPES[extension] ?? "application/octet-stream" });
    const isPage = top === "addin" && extension === ".html";
    return response.end(isPage ? String(content).replace(OFFICE_JS, LOCAL_OFFICE_JS) : content);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${server.address().port}/`;
}
