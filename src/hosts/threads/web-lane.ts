import { serveLanes } from "../../engines/search/lane-thread";
import { webParent } from "./web-port";

serveLanes(webParent);
