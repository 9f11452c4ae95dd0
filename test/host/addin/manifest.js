const GUID = /^\{?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\}?$/i;
const LISTS = { Image: ["Image"], Url: ["Url"], String: ["ShortStrings", "LongStrings"] };

const all = (parent, name) => [...(parent?.getElementsByTagNameNS("*", name) ?? [])];
const first = (parent, name) => all(parent, name)[0];
const typeOf = (element) => element.getAttribute("xsi:type");

function resourcesOf(root, faults) {
  const resources = new Map();
  for (const element of Object.keys(LISTS).flatMap((kind) => all(first(root, "Resources"), kind))) {
    const id = element.getAttribute("id");
    const value = element.getAttribute("DefaultValue");
    const list = element.parentElement.localName;
    const longest = { ShortStrings: 125, LongStrings: 250 }[list];
    if (resources.has(id)) faults.push(`The resource id ${id} is used twice.`);
    if (id.length > 32) faults.push(`The resource id ${id} is longer than 32 characters.`);
    if (!value || value.length > longest) faults.push(`The resource ${id} is empty or too long.`);
    if (!longest && !value?.startsWith("https://")) faults.push(`The address ${id} is not HTTPS.`);
    resources.set(id, value);
  }
  for (const element of all(root, "*").filter((each) => each.hasAttribute("resid"))) {
    const id = element.getAttribute("resid");
    if (!resources.has(id)) faults.push(`${element.localName} names ${id}, which is no resource.`);
  }
  return resources;
}

function checkSharedRuntime(host, point, sets, faults) {
  const runtime = first(host, "Runtime");
  const panes = all(host, "Action").filter((action) => typeOf(action) === "ShowTaskpane");
  const pages = [first(point, "Page"), ...panes].map((each) => first(each, "SourceLocation"));
  const users = [...pages, first(host, "FunctionFile")];
  if (!sets.SharedRuntime) faults.push("A shared runtime needs the SharedRuntime requirement set.");
  if (host?.firstElementChild?.localName !== "Runtimes")
    faults.push("Runtimes must open the Host.");
  if (runtime?.getAttribute("lifetime") !== "long")
    faults.push("The runtime's lifetime must be long.");
  if (users.some((each) => each?.getAttribute("resid") !== runtime?.getAttribute("resid"))) {
    faults.push("Runtime, Page, FunctionFile and the pane must share one resid.");
  }
  if (first(host, "TaskpaneId")) faults.push("A shared runtime's pane has no TaskpaneId.");
}

/** What Excel takes from an XML manifest, with each of Microsoft's rules that it breaks. */
export function readManifest(xml) {
  const root = new DOMParser().parseFromString(xml, "text/xml").documentElement;
  if (first(root, "parsererror") || root.localName !== "OfficeApp") {
    return { faults: ["The manifest is not an OfficeApp in well-formed XML."] };
  }
  const faults = [];
  if (!GUID.test(first(root, "Id")?.textContent)) faults.push("The Id is not a GUID.");
  if (!/^\d{1,5}(\.\d{1,5}){0,3}$/.test(first(root, "Version")?.textContent)) {
    faults.push("The Version is not up to four numbers.");
  }
  if (first(root, "Permissions")?.textContent !== "ReadWriteDocument") {
    faults.push("Excel's API needs the permission ReadWriteDocument.");
  }
  const sets = Object.fromEntries(
    all(root, "Set").map((set) => [
      set.getAttribute("Name"),
      set.getAttribute("MinVersion") ??
        set.parentElement.getAttribute("DefaultMinVersion") ??
        "1.1",
    ]),
  );
  const resources = resourcesOf(root, faults);
  const host = all(root, "Host").find((each) => typeOf(each) === "Workbook");
  const points = all(first(host, "AllFormFactors"), "ExtensionPoint");
  const point = points.find((each) => typeOf(each) === "CustomFunctions");
  const resource = (element) => resources.get(element?.getAttribute("resid"));
  const [script, page, metadata] = ["Script", "Page", "Metadata"].map((name) => {
    const url = resource(first(first(point, name), "SourceLocation"));
    if (!url) faults.push(`The CustomFunctions extension point has no ${name}.`);
    return url;
  });
  checkSharedRuntime(host, point, sets, faults);
  const namespace = resource(first(point, "Namespace"));
  if (namespace && !/^\p{L}[\p{L}\p{N}._]*$/u.test(namespace)) {
    faults.push(`${namespace} cannot be a namespace.`);
  }
  const name = first(root, "DisplayName")?.getAttribute("DefaultValue");
  return { faults, name, sets, script, page, metadata, namespace };
}
