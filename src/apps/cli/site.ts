import { existsSync } from "node:fs";
import { mkdir, readFile, realpath } from "node:fs/promises";
import { dirname, join, resolve, sep } from "node:path";
import { OfficeAddinManifest } from "office-addin-manifest";
import { fileError, InputError, writeAtomically } from "../../hosts/files";
import { print } from "./output";
import { MANIFEST, siteFiles, type SiteFiles, type SiteVariant } from "./site-files";

export interface SiteFlags extends SiteVariant {
  url: string;
  out: string;
}

const VERSION = /(?<=<Version>)[\d.]+(?=<\/Version>)/;

/** Nothing is deleted: Excel may keep functions.js for a day, and ask for the chunks that it names. */
export async function writeSite(built: string, flags: SiteFlags): Promise<void> {
  const { out } = flags;
  const address = addressOf(flags.url);
  const files = await siteFiles(built, address, flags);
  try {
    const earlier = await earlierManifest(built, files, out);
    const manifest = nextManifest(String(files.get(MANIFEST)), earlier);
    files.set(MANIFEST, Buffer.from(manifest));
    // Chunks go first, so that a site updated in place never names a file that is not there yet.
    const names = [...files.keys()].sort((a, b) => +b.includes("/") - +a.includes("/"));
    for (const name of names) {
      await mkdir(dirname(join(out, name)), { recursive: true });
      await writeAtomically(join(out, name), files.get(name) as Buffer);
    }
    const version = `version ${VERSION.exec(manifest)?.[0]}`;
    print([
      `Wrote the site to ${out}. Host that folder at ${address}`,
      manifest === earlier
        ? `The manifest is unchanged (${version}), so the admin centre needs no update.`
        : `Then upload ${join(out, MANIFEST)} (${version}) in the Microsoft 365 admin centre.`,
      "The host must send Access-Control-Allow-Origin: * with functions.json.",
    ]);
  } catch (error) {
    throw fileError("write", out, error);
  }
}

function addressOf(text: string): string {
  const refuse = (cause: string): InputError =>
    new InputError(`--url is "${text}". ${cause}, as in https://example.com/optd.`);
  if (!/^https:\/\//i.test(text) || !URL.canParse(text)) {
    throw refuse("Excel loads add-ins only from an HTTPS address");
  }
  const { origin, pathname, username, password, search, hash } = new URL(text);
  if (username || password || search || hash || /\.(html?|xml)$/i.test(pathname)) {
    throw refuse("Give a folder's address, with no password, page, ? or #");
  }
  return origin + pathname.replace(/\/*$/, "/");
}

/** The manifest of the OptD site in the folder. Refuses a folder where other work would be lost. */
async function earlierManifest(
  built: string,
  files: SiteFiles,
  out: string,
): Promise<string | undefined> {
  const folder = await realpath(out).catch(() => resolve(out));
  if (out === "" || `${folder}${sep}`.startsWith(`${await realpath(built)}${sep}`)) {
    throw new InputError(`--out is "${out}". Name a folder outside OptD's own build.`);
  }
  if (!existsSync(folder)) return undefined;
  const [ours, theirs] = await Promise.all(
    [built, folder].map((place) =>
      OfficeAddinManifest.readManifestFile(join(place, MANIFEST)).catch(() => undefined),
    ),
  );
  const present = [...files.keys()].filter((name) => existsSync(join(folder, name)));
  if (theirs?.id === ours?.id && present.includes("functions.json")) {
    return readFile(join(folder, MANIFEST), "utf8");
  }
  const clash = present.find((name) => !name.startsWith("chunks/"));
  if (clash) {
    throw new InputError(`${out} holds ${clash} but no OptD site. Name a new or empty folder.`);
  }
  return undefined;
}

/** The admin centre takes a changed manifest only with a higher version. */
function nextManifest(manifest: string, earlier: string | undefined): string {
  const [before, now] = [VERSION.exec(earlier ?? "")?.[0], VERSION.exec(manifest)?.[0]];
  if (!before || !now || now.localeCompare(before, "en", { numeric: true }) > 0) return manifest;
  const kept = manifest.replace(VERSION, before);
  const raised = before.replace(/\d+$/, (last) => String(Number(last) + 1));
  return kept === earlier ? kept : manifest.replace(VERSION, raised);
}
