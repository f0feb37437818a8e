import { fixgateWrite } from "../contenders/index.js";
import { atLeast, atMost, formatNumber, row } from "../tables.js";
import { interleave, trial } from "../trial.js";

export const about = "1,000,000 resting orders against an empty book";

export async function run({ rounds, warmUpSeconds, seconds, scale }) {
  const orders = 1_000_000 * scale;
  const results = await interleave([0, orders], rounds, (resting) =>
    trial(fixgateWrite, {}, async ({ server, logOn }) => {
      const load = await logOn();
      await load.mix({ seconds: warmUpSeconds });
      const before = await server.memory();
      await load.rest(resting);
      const after = await server.memory();
      await load.mix({ seconds: warmUpSeconds });
      const { perSecond } = await load.mix({ seconds });
      return { perSecond, live: after.live - before.live, resident: after.resident - before.resident };
    }),
  );
  const [empty, deep] = results.values();
  const againstEmpty = { base: empty.perSecond, target: atLeast(0.8) };
  return [
    {
      title: "Throughput",
      rows: [
        row("with only the mix's own orders", empty.perSecond, "requests/s"),
        row(`with ${formatNumber(orders)} more orders`, deep.perSecond, "requests/s", againstEmpty),
      ],
    },
    {
      title: "Memory for each resting order",
      rows: [
        row("heap and buffers in use", deep.live / orders, "bytes", { target: atMost(500) }),
        row("resident", deep.resident / orders, "bytes"),
      ],
    },
  ];
}
