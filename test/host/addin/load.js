import { readManifest } from "./manifest";
import { readMetadata } from "./metadata";

async function fetchText(path, method = "GET") {
  const response = await fetch(path, { method });
  if (!response.ok) throw new Error(`The add-in has no ${path}.`);
  return response.text();
}

function checkFaults(file, faults) {
  if (faults.length > 0) throw new Error(`Excel would refuse ${file}:\n${faults.join("\n")}`);
}

/** Reads the add-in that the server offers, as Excel does on opening it. */
export async function loadAddIn() {
  const manifest = readManifest(await fetchText("/addin/manifest.xml"));
  checkFaults("the manifest", manifest.faults);
  const site = new URL(".", manifest.page).href;
  const pathOf = (url) => url.replace(site, "/addin/");
  const strays = [manifest.script, manifest.metadata].filter((url) => !url.startsWith(site));
  checkFaults(
    "the manifest",
    strays.map((url) => `${url} is not beside the page.`),
  );
  await fetchText(pathOf(manifest.script), "HEAD");
  const json = JSON.parse(await fetchText(pathOf(manifest.metadata)));
  const { functions, faults } = readMetadata(json, manifest.namespace);
  checkFaults("the functions' metadata", faults);
  return { name: manifest.name, needs: manifest.sets, page: pathOf(manifest.page), functions };
}

/** The requirement sets of the Excel that the stand-in plays, and a test of them. */
export function requirementSets({ apiLevel = "1.20", runtimeLevel = "1.5" }, needs) {
  const sets = {
    ExcelApi: apiLevel,
    CustomFunctionsRuntime: runtimeLevel,
    CustomFunctions: "1.9",
    SharedRuntime: "1.1",
    DelayForCellEdit: "1.1",
    Settings: "1.1",
    DocumentEvents: "1.1",
  };
  const supports = (name, version) =>
    name in sets && sets[name].localeCompare(version, "en", { numeric: true }) >= 0;
  // The packaged office.js lists some members of ExcelApi 1.17 under the set that first had them.
  if (supports("ExcelApi", "1.17")) sets.ExcelApiOnline = "1.1";
  const missing = Object.entries(needs).filter(([name, version]) => !supports(name, version));
  checkFaults(
    "the manifest",
    missing.map(([name, version]) => `It needs ${name} ${version}.`),
  );
  return { sets, supports };
}
