export { lowerBound, type Bound } from "./lower-bound";
export { toursOf, type Tours } from "./tours";
