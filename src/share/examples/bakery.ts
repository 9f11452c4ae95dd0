import { HEADERS } from "../../read";
import { at, CLOCK, GENERAL, inputOf, tableOf, TEXT, type Example } from "./example";

const [DECK, RACK, EITHER] = ["Deck oven", "Rack oven", "Deck oven or Rack oven"];
const [FIRST_VAN, SECOND_VAN, SHOP] = [at(3, 30), at(4, 30), at(5, 30)];

type Minutes = [
  mix: number,
  rise: number,
  shape: number,
  prove: number,
  bake: number,
  cool: number,
];
type Batch = [
  name: string,
  dough: string,
  oven: string,
  heat: string,
  minutes: Minutes,
  due: number,
];

const BATCHES: Batch[] = [
  ["White tins", "Plain", EITHER, "Hot", [15, 45, 20, 55, 35, 60], FIRST_VAN],
  ["Wholemeal", "Plain", EITHER, "Hot", [15, 45, 20, 50, 40, 60], FIRST_VAN],
  ["Soft rolls", "Enriched", RACK, "Moderate", [15, 30, 30, 45, 15, 30], FIRST_VAN],
  ["Seeded bloomers", "Seeded", DECK, "Hot", [15, 60, 20, 50, 35, 45], FIRST_VAN],
  ["Sourdough", "Plain", DECK, "Hot", [20, 120, 25, 90, 45, 45], SECOND_VAN],
  ["Rye", "Seeded", DECK, "Hot", [15, 40, 15, 60, 55, 60], SECOND_VAN],
  ["Brioche", "Enriched", RACK, "Moderate", [25, 60, 20, 75, 25, 30], SECOND_VAN],
  ["Walnut loaves", "Nut", EITHER, "Hot", [15, 60, 15, 50, 35, 45], SHOP],
  ["Baguettes", "Plain", DECK, "Hot", [15, 75, 30, 45, 25, 15], SHOP],
  ["Cinnamon buns", "Enriched", RACK, "Moderate", [20, 45, 30, 45, 20, 20], SHOP],
];

/** Minutes to clean the mixer, by the dough that was in it and then the next. */
const CLEANING = {
  Enriched: { Plain: 10, Seeded: 10, Nut: 10 },
  Seeded: { Plain: 15, Enriched: 15, Nut: 15 },
  Nut: { Plain: 30, Enriched: 30, Seeded: 30 },
};

export const BAKERY: Example = {
  id: "bakery",
  title: "Bakery night",
  description:
    "Ten batches share a mixer, two bakers and two ovens before the vans leave. " +
    "Proved dough cannot wait, the mixer needs cleaning, and the rack oven must heat and cool.",
  ...tableOf(
    [
      [HEADERS.order, TEXT],
      ["Operation", TEXT],
      [HEADERS.runsOn, TEXT],
      [`${HEADERS.duration} (min)`, GENERAL],
      [`${HEADERS.maxWait} (min)`, GENERAL],
      [HEADERS.family, TEXT],
      [HEADERS.earliestStart, CLOCK],
      ["Due", CLOCK],
    ],
    BATCHES.flatMap(([name, dough, oven, heat, [mix, rise, shape, prove, bake, cool], due]) => [
      [name, "Mix", "Mixer; Baker", mix, null, dough, at(22), null],
      [name, "Rise", null, rise, 0, null, null, null],
      [name, "Shape", "Baker", shape, 20, null, null, null],
      [name, "Prove", "Prover", prove, 10, null, null, null],
      [name, "Bake", oven, bake, 5, heat, null, null],
      [name, "Cool", null, cool, 0, null, null, due],
    ]),
  ),
  inputs: {
    resources: inputOf("resources", { Count: GENERAL }, [
      ["Mixer", 1, null],
      ["Baker", 2, null],
      ["Prover", 3, null],
      [DECK, 1, null],
      [RACK, 1, null],
    ]),
    changeovers: inputOf("changeovers", { Changeover: "h:mm" }, [
      ...Object.entries(CLEANING).flatMap(([from, nexts]) =>
        Object.entries(nexts).map(([to, minutes]) => [from, to, at(0, minutes), "Mixer"]),
      ),
      ["Hot", "Moderate", at(0, 20), RACK],
      ["Moderate", "Hot", at(0, 10), RACK],
    ]),
  },
  goal: "total",
  options: { dayStarts: "18:00" },
};
