import { spawn, spawnSync, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { request } from "node:https";
import { delimiter, join } from "node:path";
import manifest from "../../package.json";
import { blocksOf, sessionsOf } from "../cli/manual";
import { scratch } from "../files/scratch";

const ROOT = join(__dirname, "../..");
const { at, folder, save } = scratch();
const CLI = at("node_modules/optd/lib/cli.js");
const isWindows = process.platform === "win32";

function run(program: string, args: string[], cwd = folder) {
  const shell = isWindows && program !== process.execPath;
  return spawnSync(program, args, { cwd, shell, encoding: "utf8", maxBuffer: 2 ** 30 });
}

function node(...args: string[]) {
  const { stdout, stderr, status } = run(process.execPath, args);
  expect(stderr).toBe("");
  return { stdout, status };
}

/** Packs the build that is there: `prepare` would rebuild it under the other tests. */
beforeAll(() => {
  const skipped = ["node_modules", ".git", ".cache"].map((name) => join(ROOT, name));
  fs.cpSync(ROOT, at("checkout"), { recursive: true, filter: (path) => !skipped.includes(path) });
  save("checkout/package.json", JSON.stringify({ ...manifest, scripts: {} }));
  save("package.json", "{}");
  const tarball = `optd-${manifest.version}.tgz`;
  for (const [args, cwd] of [
    [["pack", "--pack-destination", ".."], at("checkout")],
    [["install", "--prefer-offline", "--no-audit", `./${tarball}`], folder],
  ] as [string[], string][]) {
    const { status, stderr } = run("npm", args, cwd);
    if (status !== 0) throw new Error(stderr);
  }
  fs.rmSync(at("checkout"), { recursive: true });
  for (const { lead, kind, body } of blocksOf("command.md")) {
    if (kind === "csv") save(/`(\S+\.csv)`/.exec(lead)![1], body);
  }
}, 300_000);

test("it holds no source or test, and brings no development tool", () => {
  const shipped = fs.readdirSync(at("node_modules/optd")).filter((name) => name !== "node_modules");
  expect(shipped.filter((name) => !/\.md$/.test(name)).sort()).toEqual([
    "LICENSE",
    "dist",
    "docs",
    "lib",
    "package.json",
  ]);
  // Microsoft's two packages use commander as they run.
  const tools = Object.keys(manifest.devDependencies).filter(
    (name) => !/^(commander|@types\/)/.test(name),
  );
  expect(tools.filter((name) => fs.existsSync(at(`node_modules/${name}`)))).toEqual([]);
});

describe("the command", () => {
  test("is linked as optd, and finds HiGHS", () => {
    const args = ["solve", join(ROOT, "test/cases/sheets/paper.csv"), "--goal", "total", "--json"];
    const { stdout, status } = run(at("node_modules/.bin/optd"), args);
    expect(JSON.parse(stdout)).toMatchObject({
      worstPenalty: 3,
      totalPenalty: 6,
      totalProven: true,
    });
    expect(status).toBe(0);
  });

  test.each([...sessionsOf("command.md"), ...sessionsOf("deployment.md")])(
    "prints what the manual shows for $command",
    ({ args, printed }) => {
      const { stdout, stderr } = run(process.execPath, [CLI, ...args]);
      expect((stdout + stderr).replaceAll("\\", "/")).toMatch(printed);
    },
  );

  test("writes all of a long plan to a pipe, and stops quietly if that closes", async () => {
    const rows = Array.from({ length: 20_000 }, (_, row) => `M${row},1,0`);
    save("long.csv", `Machine,Duration,Window start\n${rows.join("\n")}`);
    expect(JSON.parse(node(CLI, "solve", "long.csv", "--json").stdout).machines).toHaveLength(
      20_000,
    );

    const child = spawn(process.execPath, [CLI, "solve", "long.csv"], { cwd: folder });
    child.stdout.once("data", () => child.stdout.destroy());
    const [stderr, [code]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
    expect([stderr.join(""), code]).toEqual(["", 0]);
  });
});

describe("the library", () => {
  test("prints what the manual shows, as an ES module", () => {
    const blocks = blocksOf("library.md");
    const joined = (kind: string) =>
      blocks.flatMap((block) => (block.kind === kind ? block.body : [])).join("");
    expect(joined("text")).not.toBe("");
    expect(node(save("manual.mjs", joined("js"))).stdout).toBe(joined("text"));
  });

  test("has types in ES modules and in CommonJS, and runs in both", () => {
    const source = `
      import { solve, type Result } from "optd";
      const table = [["Duration", "Window start", "Window end"], [4, 0, 2]];
      // @ts-expect-error There is no such goal.
      void solve(table, { goal: "best" });
      void solve(table, { goal: "total" }).then((plan: Result) => console.log(plan.totalProven));`;
    const files = [save("use.mts", source), save("use.cts", source)];
    const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
    expect(node(tsc, "--strict", "--module", "node16", ...files)).toEqual({
      stdout: "",
      status: 0,
    });
    expect(fs.readFileSync(at("use.cjs"), "utf8")).toContain('require("optd")');
    for (const file of ["use.mjs", "use.cjs"]) expect(node(file).stdout).toBe("true\n");
  });
});

describe("optd serve", () => {
  const children: ChildProcess[] = [];
  afterAll(() => children.forEach((child) => child.kill()));

  async function serve(flags: string[], environment = {}) {
    const env = { ...process.env, HOME: at("home"), USERPROFILE: at("home"), ...environment };
    const child = spawn(process.execPath, [CLI, "serve", ...flags], { env });
    children.push(child);
    let output = "";
    await new Promise<unknown>((resolve) => {
      child.stderr.on("data", (text) => (output += text));
      child.stdout.on("data", (text) => (output += text).includes("sideload") && resolve(text));
      child.on("close", resolve);
    });
    return { child, output, port: /localhost:(\d+)/.exec(output)?.[1] ?? "" };
  }

  /** Trusts only the authority that the command made. */
  async function get(port: string, path: string, method = "GET") {
    const ca = fs.readFileSync(at("home/.office-addin-dev-certs/ca.crt"));
    const sent = request({ host: "127.0.0.1", servername: "localhost", port, path, method, ca });
    const [response] = await once(sent.end(), "response");
    const body = Buffer.concat(await response.toArray()).toString();
    return { status: response.statusCode, headers: response.headers, body };
  }

  test("serves the site over HTTPS, and nothing else", async () => {
    const { port } = await serve(["--port", "0", "--no-trust"]);
    const { body } = await get(port, "/manifest.xml");
    expect(fs.readFileSync(at("home/.optd/manifest.xml"), "utf8")).toBe(body);
    for (const url of body.match(/https:[^"]+/g)!) {
      expect((await get(port, url.replace(`https://localhost:${port}`, ""))).status).toBe(200);
    }
    expect((await get(port, "/functions.json?v=1")).headers).toMatchObject({
      "access-control-allow-origin": "*",
      "content-type": "application/json",
    });
    for (const path of ["/../package.json", "/%2e%2e/lib/cli.js", "/chunks/", "/%"]) {
      expect((await get(port, path)).status).toBe(404);
    }
    expect((await get(port, "/taskpane.html", "POST")).status).toBe(405);

    const second = await serve(["--port", port, "--no-trust"]);
    expect([second.output, second.child.exitCode]).toEqual([expect.stringContaining("in use"), 2]);
  });

  // Only on Linux can a stand-in for sudo keep the test away from the real trust store.
  if (process.platform === "linux") {
    test("listens on loopback alone, and goes on with a warning if trust is refused", async () => {
      fs.mkdirSync(at("bin"));
      fs.chmodSync(save("bin/sudo", "#!/bin/sh\necho not allowed >&2\nexit 1\n"), 0o755);
      const PATH = at("bin") + delimiter + process.env.PATH;
      const { port, output } = await serve(["--port", "0"], { PATH });
      expect(output).toMatch(/Could not make this computer trust[^]*ca\.crt/);
      expect((await get(port, "/")).body).toContain("functions.js");
      const socket = `0100007F:${Number(port).toString(16).toUpperCase().padStart(4, "0")} 00000000`;
      expect(fs.readFileSync("/proc/net/tcp", "utf8")).toContain(socket);
    });
  }
});
