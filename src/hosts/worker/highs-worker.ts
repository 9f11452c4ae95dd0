import { serveProgram } from "../../engines/highs/on-thread";
import { loadHighs } from "../threads/load-highs";
import { webParent } from "../threads/web-port";

serveProgram(webParent, loadHighs);
