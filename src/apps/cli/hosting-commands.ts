import type { Command } from "commander";
import type { ServeFlags } from "./serve";
import type { SiteFlags } from "./site";

/** These load Microsoft's tools, which solving should not wait for. `built` is the dist folder. */
export function addHostingCommands(program: Command, built: string): void {
  const site = program
    .command("site")
    .description("write the add-in as a static site, with a manifest for its address")
    .requiredOption("--url <address>", "where it will be hosted, as in https://example.com/optd")
    .requiredOption("--out <folder>", "a new or empty folder, or an earlier site to update")
    .action(async (flags: SiteFlags) => (await import("./site")).writeSite(built, flags));
  const serve = program
    .command("serve")
    .description("serve the add-in to Excel on this computer, over HTTPS")
    .option("--port <number>", "the port on localhost", "3000")
    .option("--no-trust", "make the certificate, but do not ask this computer to trust it")
    .action(async (flags: ServeFlags) => (await import("./serve")).serve(built, flags));
  for (const command of [site, serve]) {
    command
      .option("--prefixed", "declare the namespace OPTD; =OPTD() then reads =OPTD.PLAN()")
      .option("--csp", "add a content security policy to the page");
  }
}
