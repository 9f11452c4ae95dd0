import { once } from "node:events";
import { mkdir } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { homedir } from "node:os";
import { dirname, extname, join } from "node:path";
import { messageOf } from "../../cells";
import { fileError, InputError, writeAtomically } from "../../hosts/files";
import { localCertificate } from "./certificate";
import { print } from "./output";
import { MANIFEST, PAGE, siteFiles, type SiteFiles, type SiteVariant } from "./site-files";

export interface ServeFlags extends SiteVariant {
  port: string;
  trust: boolean;
}

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".xml": "application/xml",
};

/** The site is held in memory, so no request can reach any other file. */
export async function serve(built: string, flags: ServeFlags): Promise<void> {
  if (!/^\d+$/.test(flags.port) || Number(flags.port) > 65_535) {
    throw new InputError(`--port is "${flags.port}". Give a number up to 65535.`);
  }
  const server = createServer(await localCertificate(flags.trust));
  await once(server.listen(Number(flags.port), "127.0.0.1"), "listening").catch((error) => {
    const cause = error.code === "EADDRINUSE" ? "it is in use" : messageOf(error);
    throw new InputError(`Cannot serve on port ${flags.port}: ${cause}. Try another with --port.`);
  });
  try {
    const address = `https://localhost:${(server.address() as AddressInfo).port}/`;
    const loading = siteFiles(built, address, flags);
    server.on("request", async (request, response) => answer(await loading, request, response));
    const manifest = await saveManifest(await loading);
    print([
      `Serving OptD at ${address} to this computer only. Stop with Ctrl+C.`,
      `To add it to Excel, sideload ${manifest}`,
    ]);
  } catch (error) {
    server.close();
    throw error;
  }
}

/** Sideloading takes a file, and the built one knows nothing of the port or the namespace. */
async function saveManifest(files: SiteFiles): Promise<string> {
  const path = join(homedir(), ".optd", MANIFEST);
  await mkdir(dirname(path), { recursive: true }).catch((error) => {
    throw fileError("write", path, error);
  });
  await writeAtomically(path, files.get(MANIFEST) as Buffer);
  return path;
}

function answer(files: SiteFiles, request: IncomingMessage, response: ServerResponse): void {
  const name = (request.url ?? "").split("?")[0].slice(1) || PAGE;
  const body = files.get(name);
  // Excel on the web fetches functions.json from its own origin.
  response.setHeader("Access-Control-Allow-Origin", "*");
  response.setHeader("X-Content-Type-Options", "nosniff");
  if (request.method === "OPTIONS") {
    response.setHeader("Access-Control-Allow-Headers", "*");
    response.writeHead(204, { "Access-Control-Allow-Private-Network": "true" }).end();
  } else if (request.method !== "GET" && request.method !== "HEAD") {
    response.writeHead(405, { Allow: "GET, HEAD, OPTIONS" }).end();
  } else if (!body) {
    response.writeHead(404, { "Content-Type": CONTENT_TYPES[".txt"] }).end("Not found\n");
  } else {
    response.writeHead(200, {
      "Content-Type": CONTENT_TYPES[extname(name)] ?? "application/octet-stream",
      "Content-Length": body.length,
      // Office drops a ribbon icon that it may not cache.
      "Cache-Control": name.includes("/") ? "public, max-age=3600" : "no-cache",
    });
    response.end(body);
  }
}
