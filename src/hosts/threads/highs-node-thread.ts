import { serveProgram } from "../../engines/highs/on-thread";
import { loadHighs } from "./load-highs";
import { nodeParent } from "./node-port";

serveProgram(nodeParent, loadHighs);
