import fs from "node:fs";
import { writeAtomically } from "../../src/hosts/files/write-file";
import { scratch } from "./scratch";

const { folder, save } = scratch();

afterEach(() => jest.restoreAllMocks());

test("Ctrl+C during a write leaves the earlier file and no draft, and still ends the command", async () => {
  const path = save("plan.csv", "old");
  const seen: string[][] = [];
  const kill = jest.spyOn(process, "kill").mockImplementation(() => {
    seen.push(fs.readdirSync(folder));
    return true;
  });
  jest.spyOn(fs, "fsync").mockImplementation((_, done) => {
    seen.push(fs.readdirSync(folder).sort());
    process.emit("SIGINT", "SIGINT");
    done(null);
  });
  await expect(writeAtomically(path, "new")).rejects.toThrow(/Cannot write/);
  expect(seen).toEqual([[expect.stringMatching(/\.tmp$/), "plan.csv"], ["plan.csv"]]);
  expect(kill).toHaveBeenCalledWith(process.pid, "SIGINT");
  expect([fs.readFileSync(path, "utf8"), process.listenerCount("SIGINT")]).toEqual(["old", 0]);
});
