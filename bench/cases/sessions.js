import { fixgateWrite } from "../contenders/index.js";
import { WINDOW } from "../load.js";
import { atLeast, row } from "../tables.js";
import { interleave, trial } from "../trial.js";

const WINDOW_OF_MANY = 50;

export const about = `500 sessions with ${WINDOW_OF_MANY} requests in flight each, against one with ${WINDOW}`;

export async function run({ rounds, warmUpSeconds, seconds, scale }) {
  const count = 500 * scale;
  const results = await interleave([1, count], rounds, (sessions) =>
    trial(fixgateWrite, { sessions }, async ({ logOn }) => {
      const load = await logOn({ sessions });
      const window = sessions === 1 ? WINDOW : WINDOW_OF_MANY;
      await load.mix({ seconds: warmUpSeconds, window });
      const timed = await load.mix({ seconds: 2 * seconds, window });
      return { ...timed, leastShare: timed.leastAnswered / (timed.requests / sessions) };
    }),
  );
  const [one, many] = results.values();
  const rows = [
    row("one session", one.perSecond, "requests/s"),
    row(`${count} sessions`, many.perSecond, "requests/s", { base: one.perSecond, target: atLeast(0.5) }),
    row("least-served session, of the mean", 100 * many.leastShare, "%", { target: atLeast(50) }),
    row("the load client's use of its core", 100 * many.cpuShare, "%"),
  ];
  return [{ title: "Total throughput", rows }];
}
