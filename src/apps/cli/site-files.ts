import { createHash } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { OfficeAddinManifest } from "office-addin-manifest";
import { InputError } from "../../hosts/files";

/** Each file of the site, by its path below the site's address. */
export type SiteFiles = Map<string, Buffer>;

export interface SiteVariant {
  prefixed?: boolean;
  csp?: boolean;
}

export const MANIFEST = "manifest.xml";
export const PAGE = "taskpane.html";
const NAMESPACE = "OPTD";

/** The policy for a page, which lets only its own inline scripts run. */
function policyFor(page: string): string {
  const hashes = Array.from(
    page.matchAll(/<script>(.*?)<\/script>/gs),
    ([, script]) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`,
  );
  return [
    "default-src 'none'",
    // On the web, office.js loads a script of its own from the second host. HiGHS is WebAssembly.
    `script-src 'self' ${hashes.join(" ")} 'wasm-unsafe-eval' https://appsforoffice.microsoft.com https://ajax.aspnetcdn.com`,
    // Fluent UI writes its styles as it runs.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "connect-src 'self'",
    "worker-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

/** The built add-in, rewritten for an address that ends with a slash. */
export async function siteFiles(
  built: string,
  address: string,
  { prefixed, csp }: SiteVariant,
): Promise<SiteFiles> {
  const files = await readBuild(built);
  const { defaultSettings } = await OfficeAddinManifest.readManifestFile(join(built, MANIFEST));
  const builtAddress = new URL(".", defaultSettings?.sourceLocation).href;
  rewrite(files, MANIFEST, builtAddress, () => address.replaceAll("&", "&amp;"));
  if (prefixed) declareNamespace(files);
  if (csp) {
    const policy = policyFor(String(files.get(PAGE)));
    addMeta(files, `http-equiv="Content-Security-Policy" content="${policy}"`);
  }
  return files;
}

async function readBuild(built: string): Promise<SiteFiles> {
  const files: SiteFiles = new Map();
  const entries = await readdir(built, { recursive: true, withFileTypes: true }).catch(() => []);
  for (const entry of entries.filter((candidate) => candidate.isFile())) {
    const path = join(entry.parentPath, entry.name);
    files.set(relative(built, path).replaceAll(sep, "/"), await readFile(path));
  }
  if (!files.has(MANIFEST)) throw new InputError("The add-in is not built. Run npm run build.");
  return files;
}

/** Fails when there is nothing to change, since half a rewrite would only show in Excel. */
function rewrite(
  files: SiteFiles,
  name: string,
  pattern: string | RegExp,
  change: (found: string) => string,
): void {
  let count = 0;
  const text = String(files.get(name)).replaceAll(pattern, (found) => {
    count++;
    return change(found);
  });
  if (count === 0) throw new Error(`${name} lacks ${pattern}`);
  files.set(name, Buffer.from(text));
}

/** Before any script, so that a policy covers them all. */
function addMeta(files: SiteFiles, attributes: string): void {
  rewrite(files, PAGE, /<meta charset[^>]*>/gi, (charset) => `${charset}<meta ${attributes}>`);
}

/** Excel puts the namespace before every name, so the names lose theirs and the bare one goes. */
function declareNamespace(files: SiteFiles): void {
  const element = '<Namespace resid="Functions.Namespace"/>';
  const resource = `<bt:String id="Functions.Namespace" DefaultValue="${NAMESPACE}"/>`;
  rewrite(files, MANIFEST, "</Metadata>", (end) => `${end}\n            ${element}`);
  rewrite(files, MANIFEST, "<bt:ShortStrings>", (start) => `${start}\n        ${resource}`);
  addMeta(files, `name="optd-namespace" content="${NAMESPACE}"`);

  const metadata: { functions: { id: string; name: string }[] } = JSON.parse(
    String(files.get("functions.json")),
  );
  metadata.functions = metadata.functions.filter(({ id }) => id !== NAMESPACE);
  for (const entry of metadata.functions) {
    const id = entry.id.slice(`${NAMESPACE}.`.length);
    rewrite(files, "functions.js", `.associate("${entry.id}"`, () => `.associate("${id}"`);
    entry.id = entry.name = id;
  }
  files.set("functions.json", Buffer.from(JSON.stringify(metadata, null, 2)));
}
