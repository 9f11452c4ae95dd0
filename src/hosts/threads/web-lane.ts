import { serveLanes } from "../../engines";
import { webParent } from "./web-port";

serveLanes(webParent);
