import { expect, test } from "vitest";
import { MOMENTS, runKillRound } from "./kill-round.js";

const [underLoad, whileStarting] = MOMENTS;

test.each([
  { durability: "fsync", seed: 1, moments: [underLoad, whileStarting, underLoad] },
  { durability: "write", seed: 2, moments: [underLoad, underLoad] },
])("nothing is lost or repeated through SIGKILL, with durability $durability", { timeout: 180_000 }, async (round) => {
  const counts = await runKillRound({ ...round, kills: round.moments.length });
  expect(counts.kills).toBe(round.moments.length);
  expect(counts["kills with requests in flight"]).toBeGreaterThan(0);
  expect(counts["requests resent"] + counts["reports recovered by a resend"]).toBeGreaterThan(0);
  expect(counts.trades).toBeGreaterThan(20);
});
