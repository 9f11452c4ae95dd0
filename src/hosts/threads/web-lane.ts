import { serveLanes } from "../../engines/search/lane-thread";

serveLanes({
  post: (message) => self.postMessage(message),
  listen: (onMessage) => self.addEventListener("message", ({ data }) => onMessage(data)),
});
