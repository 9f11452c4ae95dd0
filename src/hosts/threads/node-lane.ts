import { parentPort } from "node:worker_threads";
import { serveLanes } from "../../engines/search/lane-thread";

serveLanes({
  post: (message) => parentPort?.postMessage(message),
  listen: (onMessage) => void parentPort?.on("message", onMessage),
});
