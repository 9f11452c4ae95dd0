import { serveProgram } from "../../engines";
import { loadHighs } from "../threads/load-highs";
import { webParent } from "../threads/web-port";

serveProgram(webParent, loadHighs);
