// How a measurement is taken: on a new server each time, with the contenders taking turns.
import { Load } from "./load.js";

/** Starts a server, calls `measure({ server, logOn })`, and stops all that was started. */
export async function trial(contender, options, measure) {
  const server = await contender.start(options);
  const loads = [];
  async function logOn(sessions) {
    loads.push(await Load.logOn(server, sessions));
    return loads.at(-1);
  }
  try {
    return await measure({ server, logOn });
  } catch (error) {
    const logs = server.gateway ? `\nThe end of its log:\n${server.gateway.logs.slice(-1500)}` : "";
    throw new Error(`${contender.name}: ${error.message}${logs}`, { cause: error });
  } finally {
    for (const load of loads) await load.stop();
    await server.stop();
  }
}

/**
 * Measures each subject in turn, round after round, so that a slow minute on the machine falls on all alike.
 * Resolves to a map from each subject to the median of every number that `measure` gave for it.
 */
export async function interleave(subjects, rounds, measure) {
  const samples = new Map(subjects.map((subject) => [subject, []]));
  for (let round = 0; round < rounds; round++) {
    for (const subject of subjects) samples.get(subject).push(await measure(subject));
  }
  return new Map(subjects.map((subject) => [subject, medians(samples.get(subject))]));
}

/** Measures every contender with one session, after the same warm-up. */
export function race({ contenders, rounds, warmUpSeconds }, measure) {
  return interleave(contenders, rounds, (contender) =>
    trial(contender, {}, async ({ server, logOn }) => {
      const load = await logOn();
      await load.mix({ seconds: warmUpSeconds });
      return measure(load, server);
    }),
  );
}

function medians(samples) {
  const names = Object.keys(samples[0]).filter((name) => typeof samples[0][name] === "number");
  return Object.fromEntries(names.map((name) => [name, median(samples.map((sample) => sample[name]))]));
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
