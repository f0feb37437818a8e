// Keeps the benchmark working and honest. Nothing here depends on how fast anything is.
import { expect, test } from "vitest";
import { bareWrite, CONTENDERS } from "../../../bench/contenders/index.js";
import { jetStreamWithStandby } from "../../../bench/contenders/jetstream.js";
import { trial } from "../../../bench/trial.js";

const ALL = [...CONTENDERS, jetStreamWithStandby];

test.each(ALL)("$name answers every request of the benchmark's mix", async (contender) => {
  const { outcomes } = await trial(contender, {}, async ({ logOn }) => {
    const load = await logOn();
    await load.mix({ count: 104 });
    return load.mix({ count: 2000 });
  });
  expect(outcomes).toEqual({ rested: 1000, traded: 400, cancelled: 400, rejected: 200 });
});

test("a server that only acknowledges cannot pass for one that checks and matches", async () => {
  const impostor = { name: "impostor", start: async () => ({ ...(await bareWrite.start()), matches: true }) };
  const measuring = trial(impostor, {}, async ({ logOn }) => (await logOn()).mix({ count: 100 }));
  await expect(measuring).rejects.toThrow("expected ExecType(150) 8");
});
