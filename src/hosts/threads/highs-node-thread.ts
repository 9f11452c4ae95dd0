import { serveProgram } from "../../engines";
import { loadHighs } from "./load-highs";
import { nodeParent } from "./node-port";

serveProgram(nodeParent, loadHighs);
