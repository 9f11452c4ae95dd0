import { serveLanes } from "../../engines/search/lane-thread";
import { nodeParent } from "./node-port";

serveLanes(nodeParent);
