// Serves the add-in in a folder, with a user's file if one is named. It says where, and ends with
// the process that forked it.
import { readUserFile, serve } from "./serve.mjs";

process.on("disconnect", () => process.exit());
const [folder, file] = process.argv.slice(2);
process.send(await serve(folder, { file: file && (await readUserFile(file)) }));
