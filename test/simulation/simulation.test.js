import { expect, onTestFinished, test, vi } from "vitest";
import { SegmentWriter } from "../../src/journal/file/segment-writer.ts";
import { assertInvariants } from "../crash/invariants.js";
import { FAULTS, simulate } from "./simulation.js";

const { SIMULATION_SEED, SIMULATION_SEEDS = SIMULATION_SEED ? 1 : 2 } = process.env;
const seeds = Array.from({ length: Number(SIMULATION_SEEDS) }, (_, index) => Number(SIMULATION_SEED ?? 1) + index);

test.each(seeds)("nothing is lost or repeated through faults, with SIMULATION_SEED=%i", async (seed) => {
  const { evidence, counts } = await simulate({ seed, faults: 6 });
  assertInvariants(evidence);
  expect(counts.trades).toBeGreaterThan(20);
  expect(counts["packets split"]).toBeGreaterThan(0);
});

test("nothing is lost or repeated through each kind of fault in turn", async () => {
  const { evidence, counts } = await simulate({ seed: 4, faults: FAULTS });
  assertInvariants(evidence);
  for (const name of [
    "links dropped",
    "torn records dropped",
    "snapshots",
    "requests resent",
    "reports recovered by a resend",
  ]) {
    expect(counts[name], name).toBeGreaterThan(0);
  }
});

test("a seed gives the same run again", async () => {
  const told = async () => {
    const { evidence } = await simulate({ seed: 6, faults: 3 });
    return evidence.sessions.map(({ arrivals }) => arrivals.map(({ text }) => text));
  };
  expect(await told()).toEqual(await told());
});

test("a gateway that sends a report before it is synced is caught", async () => {
  const hasty = vi.spyOn(SegmentWriter.prototype, "appendAndSync").mockImplementation(async function (batch) {
    const position = this.append(batch);
    this.sync().catch(() => {});
    return position;
  });
  onTestFinished(() => hasty.mockRestore());
  const powerCut = FAULTS.find(({ name }) => name === "power cuts");
  const run = simulate({ seed: 2, faults: [powerCut, powerCut, powerCut] });
  await expect(run.then(({ evidence }) => assertInvariants(evidence))).rejects.toThrow(/used again|logged out|Broken/);
});
