import { SECONDS, type TimeScale } from "../../read";
import type { Shop } from "../review";
import { roundStep } from "./axis";
import type { ShopSchedule } from "./lanes";

/** Where an operation is to be pinned. */
export interface Move {
  readonly start: number;
  /** One of its choices. */
  readonly resources: readonly number[];
}

/** A step is at least this many pixels, and a neighbour's finish draws a bar from as far. */
const STEP_PIXELS = 4;

/** The round length by which a bar moves, where a pixel stands for `pixel`. */
export function moveStep(scale: TimeScale, { rows }: ShopSchedule, pixel: number): number {
  const isWhole =
    scale.kind === "number" && rows.every(({ finish }) => Number.isInteger(finish ?? 0));
  const finest = scale.kind === "number" ? Number(isWhole) : SECONDS.min / SECONDS.d;
  return roundStep(scale, Math.max(finest, STEP_PIXELS * pixel) * (1 - 1e-9));
}

/** Serials are not exact, so a time is taken to the second, or a number to twelve digits. */
function tidy(scale: TimeScale, time: number): number {
  if (scale.kind === "number") return Number(time.toPrecision(12));
  return Math.round(time * SECONDS.d) / SECONDS.d;
}

/**
 * The closest start from this one on at which all the resources are open, and never before Now.
 * With a step `back`, closed hours are passed the other way, and left by that step.
 */
function openStart(scale: TimeScale, shop: Shop, move: Move, back?: number): number {
  const earliest = shop.now ?? shop.span.from;
  const closed = move.resources.flatMap((resource) => shop.resources[resource].closed);
  let start = tidy(scale, Math.max(earliest, move.start));
  for (;;) {
    const within = closed.find(
      ({ from, to }) => tidy(scale, from) <= start && start < tidy(scale, to),
    );
    if (!within) return start;
    if (back && within.from - back < earliest) back = undefined;
    start = tidy(scale, back ? within.from - back : within.to);
  }
}

/** Where a bar that is dragged to `move` lands: at a finish close by, or else at a round time. */
export function dropped(
  scale: TimeScale,
  schedule: ShopSchedule,
  row: number,
  move: Move,
  pixel: number,
): Move {
  const { rows, shop } = schedule;
  const step = moveStep(scale, schedule, pixel);
  const neighbours = [
    ...move.resources.flatMap((resource) => shop.resources[resource].rows),
    ...(shop.orders[shop.operations[row].order ?? -1]?.rows ?? []),
  ];
  const gap = (time: number): number => Math.abs(time - move.start);
  const [edge] = neighbours
    .map((other) => (other === row ? rows[row].start! : rows[other].finish!))
    .filter((time) => gap(time) <= STEP_PIXELS * pixel)
    .sort((one, other) => gap(one) - gap(other));
  const start = edge ?? Math.round(move.start / step) * step;
  return { ...move, start: openStart(scale, shop, { ...move, start }) };
}

/** The move one round step later, or for a negative step earlier, past any closed hours. */
export function nudged(scale: TimeScale, shop: Shop, move: Move, step: number): Move {
  const start = (Math.floor(move.start / step + 1e-4) + 1) * step;
  const back = step < 0 ? -step : undefined;
  return { ...move, start: openStart(scale, shop, { ...move, start }, back) };
}

/** The choice that puts a row on a resource and changes least else; undefined if it has none. */
export function choiceOn(shop: Shop, row: number, resource: number): number[] | undefined {
  const { choices, assignedTo } = shop.operations[row];
  const kept = (choice: number[]): number =>
    choice.filter((one) => assignedTo.includes(one)).length;
  return choices
    .filter((choice) => choice.includes(resource))
    .sort((one, other) => kept(other) - kept(one))[0];
}

/** The move on the row's next choice of resources, or with a `direction` of -1 its previous one. */
export function reassigned(
  scale: TimeScale,
  shop: Shop,
  row: number,
  move: Move,
  direction: number,
): Move {
  const choices = [...shop.operations[row].choices].sort((one, other) =>
    one.reduce((order, resource, at) => order || resource - (other[at] ?? -1), 0),
  );
  const at = choices.findIndex((choice) => String(choice) === String(move.resources));
  const resources = choices[at + direction] ?? move.resources;
  return { resources, start: openStart(scale, shop, { ...move, resources }) };
}
