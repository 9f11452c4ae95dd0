import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { OfficeAddinManifest } from "office-addin-manifest";
import { scratch } from "../files/scratch";
import { optd, ROOT } from "./run";

const { at, save } = scratch();

const ADDRESS = "https://example.com/optd";
const DIST = join(ROOT, "dist");
const site = (out: string, ...flags: string[]) =>
  optd("site", "--url", ADDRESS, "--out", out, ...flags);
const text = (...path: string[]) => readFileSync(join(...path), "utf8");
const versionIn = async (folder: string) =>
  (await OfficeAddinManifest.readManifestFile(join(folder, "manifest.xml"))).version;

test("the whole build is written, and every address in the manifest is a file of it", async () => {
  const out = at("new/site");
  expect((await optd("site", "--url", "https://Example.com/R&D tools//", "--out", out)).code).toBe(
    0,
  );
  const list = (folder: string) => readdirSync(folder, { recursive: true }).sort();
  expect(list(out)).toEqual(list(DIST));

  const base = "https://example.com/R&D%20tools/";
  const { defaultSettings } = await OfficeAddinManifest.readManifestFile(join(out, "manifest.xml"));
  expect(defaultSettings!.sourceLocation).toBe(`${base}taskpane.html`);
  const urls = text(out, "manifest.xml")
    .replaceAll("&amp;", "&")
    .match(/https:[^"]+/g)!;
  expect(urls).toEqual(expect.arrayContaining([`${base}functions.js`, `${base}functions.json`]));
  expect(urls.filter((url) => !existsSync(join(out, url.replace(base, ""))))).toEqual([]);
  expect(text(out, "taskpane.html")).toBe(text(DIST, "taskpane.html"));
});

test("an update keeps old chunks, and raises the version only if the manifest changes", async () => {
  const out = at("updated");
  await site(out);
  const first = await versionIn(out);
  writeFileSync(join(out, "chunks/pane.0123456789.js"), "old");
  writeFileSync(join(out, "functions.js"), "old");
  expect((await site(out)).stdout).toContain("unchanged");
  expect(text(out, "chunks/pane.0123456789.js")).toBe("old");
  expect(text(out, "functions.js")).toBe(text(DIST, "functions.js"));
  expect(await versionIn(out)).toBe(first);

  const raised = first!.replace(/0$/, "1");
  expect((await site(out, "--prefixed")).stdout).toContain(`(version ${raised}) in the`);
  await site(out, "--prefixed");
  expect(await versionIn(out)).toBe(raised);
});

test("--prefixed moves OPTD from every id into the namespace", async () => {
  const out = at("prefixed");
  await site(out, "--prefixed");
  const functionsIn = (folder: string): any[] =>
    JSON.parse(text(folder, "functions.json")).functions;
  const dotted = functionsIn(DIST).filter(({ id }) => id !== "OPTD");
  const restored = functionsIn(out).map((entry) => {
    expect(text(out, "functions.js")).toContain(`.associate("${entry.id}"`);
    return { ...entry, id: `OPTD.${entry.id}`, name: `OPTD.${entry.name}` };
  });
  expect(restored).toEqual(dotted);
  expect(text(out, "manifest.xml")).toMatch(
    /<Namespace resid="(.+)"\/>[^]*id="\1" DefaultValue="OPTD"/,
  );
});

test.each([
  "http://example.com/optd",
  "example.com/optd",
  "https://",
  "https://me:secret@example.com",
  "https://example.com/?a=1",
  "https://example.com/taskpane.html",
])("--url %s is refused", async (url) => {
  const { stderr, code } = await optd("site", "--url", url, "--out", at("refused"));
  expect([stderr, code]).toEqual([expect.stringContaining("as in https://"), 2]);
  expect(existsSync(at("refused"))).toBe(false);
});

test("other work is not overwritten", async () => {
  mkdirSync(at("theirs"));
  const theirs = save("theirs/manifest.xml", "<OfficeApp><Id>1</Id></OfficeApp>");
  expect((await site(at("theirs"))).stderr).toContain("no OptD site");
  expect(readdirSync(at("theirs"))).toEqual(["manifest.xml"]);
  expect((await site(theirs)).stderr).toContain("Cannot write");
  expect((await site(DIST)).stderr).toContain("own build");
});
