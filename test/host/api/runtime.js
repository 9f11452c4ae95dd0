import { flag, recorded } from "./object";

export const Runtime = recorded("Runtime", { enableEvents: [true, flag] });
