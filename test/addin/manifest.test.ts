import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { OfficeAddinManifest } from "office-addin-manifest";
import { built, captures, DIST, ROOT } from "./built";

const ORIGIN = "https://localhost:3000/";
const xml = built("manifest.xml");

/** Each resource's kind and value, by id. */
const resources = new Map(
  Array.from(xml.matchAll(/<bt:(\w+) id="(.*?)" DefaultValue="(.*?)"/g), ([, kind, id, value]) => [
    id,
    { kind, value },
  ]),
);

function inside(element: string): string {
  return captures(xml, new RegExp(`<${element}>(.*?)</${element}>`, "gs"))[0];
}

function pngSize(url: string): number[] {
  const png = readFileSync(join(DIST, url.slice(ORIGIN.length)));
  expect(png.toString("latin1", 1, 4)).toBe("PNG");
  return [png.readUInt32BE(16), png.readUInt32BE(20)];
}

test("Microsoft's reader sees a task pane add-in for Excel", async () => {
  const manifest = await OfficeAddinManifest.readManifestFile(join(DIST, "manifest.xml"));
  expect(manifest).toMatchObject({
    displayName: "OptD",
    hosts: ["Workbook"],
    officeAppType: "TaskPaneApp",
    permissions: "ReadWriteDocument",
  });
  expect(manifest.id).toMatch(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(manifest.version).toBe(`${version}.0`);
});

test("every resource id resolves to the right kind, and every resource is used", () => {
  const uses = Array.from(xml.matchAll(/<([\w:]+)[^>]* resid="(.*?)"/g));
  const kinds: Record<string, string> = { Label: "String", Title: "String", Description: "String" };
  for (const [, element, id] of uses) {
    const kind = element === "bt:Image" ? "Image" : (kinds[element] ?? "Url");
    expect([id, resources.get(id)?.kind]).toEqual([id, kind]);
    expect(id.length).toBeLessThanOrEqual(32);
  }
  expect(new Set(uses.map((use) => use[2]))).toEqual(new Set(resources.keys()));
});

test("every address is a built file", () => {
  const urls = captures(xml, /DefaultValue="(\w+:\/\/.*?)"/g);
  expect(urls).toContain(`${ORIGIN}functions.json`);
  const isBuilt = (url: string) =>
    url.startsWith(ORIGIN) && existsSync(join(DIST, url.slice(ORIGIN.length)));
  expect(urls.filter((url) => !isBuilt(url))).toEqual([]);
});

test("each icon has the size that it is declared with", () => {
  const ribbon = Array.from(xml.matchAll(/size="(\d+)" resid="(.*?)"/g));
  expect(ribbon.map((icon) => Number(icon[1]))).toEqual([16, 32, 80, 16, 32, 80]);
  for (const [, size, id] of ribbon) {
    expect(pngSize(resources.get(id)!.value)).toEqual([Number(size), Number(size)]);
  }
  expect(captures(xml, /IconUrl DefaultValue="(.*?)"/g).map(pngSize)).toEqual([
    [32, 32],
    [64, 64],
  ]);
});

test("the functions, the commands and the pane share one long-lived runtime", () => {
  expect(inside("Requirements")).toContain('Name="SharedRuntime"');
  const [runtime] = captures(
    xml,
    /<Host [^>]*>\s*<Runtimes>\s*<Runtime resid="(.*?)" lifetime="long"/g,
  );
  const pages =
    /<(?:FunctionFile|Page>\s*<SourceLocation|Action [^>]*>\s*<SourceLocation) resid="(.*?)"/g;
  expect(captures(xml, pages)).toEqual([runtime, runtime, runtime]);
  expect(resources.get(runtime)?.value).toBe(`${ORIGIN}taskpane.html`);
  expect(xml).not.toContain("TaskpaneId");
});

test("there is no namespace, so the formula is a bare =OPTD", () => {
  expect(inside("AllFormFactors")).toContain("CustomFunctions");
  expect(xml).not.toMatch(/<Namespace/);
});
