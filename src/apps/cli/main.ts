import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { fileError } from "../../hosts/files";
import { reportFailure, runCommand } from "./program";

function stop(error: unknown): void {
  reportFailure(error, false);
  process.exit();
}

// V8 would let the heap grow to four times what is in use, which a long list of conflicts does.
setFlagsFromString("--heap-growing-percent=100");

// A reader such as `head` may close the pipe early. That changes neither the work nor its exit code.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") stop(fileError("write", "the output", error));
});
process.stderr.on("error", () => undefined);
process.on("uncaughtException", stop);

void runCommand(process.argv.slice(2), join(__dirname, ".."));
