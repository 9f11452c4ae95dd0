import { join } from "node:path";
import { fileError } from "../../hosts/files/input-error";
import { reportFailure, runCommand } from "./program";

function stop(error: unknown): void {
  reportFailure(error, false);
  process.exit();
}

// A reader such as `head` may close the pipe early. That changes neither the work nor its exit code.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") stop(fileError("write", "the output", error));
});
process.stderr.on("error", () => undefined);
process.on("uncaughtException", stop);

void runCommand(process.argv.slice(2), join(__dirname, ".."));
