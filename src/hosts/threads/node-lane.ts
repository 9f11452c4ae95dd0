import { serveLanes } from "../../engines";
import { nodeParent } from "./node-port";

serveLanes(nodeParent);
