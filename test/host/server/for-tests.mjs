// Serves the add-in in the given folder, says where, and ends with the process that forked it.
import { serve } from "./serve.mjs";

process.on("disconnect", () => process.exit());
process.send(await serve(process.argv[2]));
