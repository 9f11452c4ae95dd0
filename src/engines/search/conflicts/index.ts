export { clashesOf } from "./clashes";
