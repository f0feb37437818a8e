import { fixgateWrite } from "../contenders/index.js";
import { atMost, formatNumber, row } from "../tables.js";
import { interleave, trial } from "../trial.js";

export const about = "a restart after SIGKILL with 1,000,000 resting orders";

export async function run({ rounds, scale }) {
  const orders = 1_000_000 * scale;
  const results = await interleave([0, orders], rounds, (resting) =>
    trial(fixgateWrite, {}, async ({ server: { gateway }, logOn }) => {
      await (await logOn()).rest(resting);
      await gateway.kill("SIGKILL");
      const startMs = performance.now();
      await gateway.start();
      const seconds = (performance.now() - startMs) / 1000;
      const { bids, offers } = await gateway.api("GET", "/api/instruments/CGBZ17");
      const restored = [...bids, ...offers].reduce((sum, level) => sum + Number(level.quantity), 0);
      if (restored !== resting) throw new Error(`${restored} of ${resting} orders were restored`);
      return { seconds };
    }),
  );
  const [empty, deep] = results.values();
  const rows = [
    row("no orders", empty.seconds, "s"),
    row(`${formatNumber(orders)} orders`, deep.seconds, "s", { target: atMost(5) }),
  ];
  return [{ title: "From the start of the process to /readyz", rows }];
}
