export { lowerBound, type Bound } from "./lower-bound";
