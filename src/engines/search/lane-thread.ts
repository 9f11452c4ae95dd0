import type { Port, Threads } from "../engine";
import type { Found } from "./incumbent";
import { Lane, type LaneSetup, type Round } from "./lane";

/** Runs a lane's rounds, and gives its best plan after each. */
export interface Runner {
  run(round: Round): Promise<Found | undefined>;
  close(): void;
}

/** Does a generator's work on this thread. */
export type Drive = (steps: Iterable<void>) => Promise<void>;

/** The far end: says that it is ready, takes a setup, and then answers each round. */
export function serveLanes(port: Port): void {
  let lane: Lane | undefined;
  port.listen((message) => {
    if (!lane) return void (lane = new Lane(message as LaneSetup));
    Array.from(lane.run(message as Round));
    port.post({ best: lane.incumbent.best });
  });
  port.post("ready");
}

/** A lane on a thread of its own, or on this one where that will not start or fails. */
export function startLane(setup: LaneSetup, drive: Drive, threads?: Threads): Runner {
  let local: Lane | undefined;
  let hasFailed = false;
  let answer: (reply?: { best?: Found }) => void = () => undefined;
  const starting = Promise.resolve(threads?.start()).then((port) => {
    port?.listen(
      (reply) => answer(reply as { best?: Found }),
      () => {
        hasFailed = true;
        answer();
      },
    );
    port?.post(setup);
    return port;
  });
  return {
    async run(round) {
      const port = await starting;
      if (port && !hasFailed) {
        const reply = await new Promise<{ best?: Found } | undefined>((resolve) => {
          answer = resolve;
          port.post(round);
        });
        return reply?.best;
      }
      local ??= new Lane(setup);
      await drive(local.run(round));
      return local.incumbent.best;
    },
    close: () => void starting.then((port) => port?.close()),
  };
}
