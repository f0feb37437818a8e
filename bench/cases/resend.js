import { readFileSync } from "node:fs";
import { fixgateWrite } from "../contenders/index.js";
import { atMost, formatNumber, row } from "../tables.js";
import { interleave, trial } from "../trial.js";

export const about = "a resend of 1,000,000 messages while another session trades";

/** Each request has an answer, and one in five has two fills as well. */
const REPORTS_PER_REQUEST = 1.4;

export async function run({ rounds, warmUpSeconds, scale }) {
  const messages = 1_000_000 * scale;
  const results = await interleave([fixgateWrite], rounds, (contender) =>
    trial(contender, { sessions: 2 }, async ({ server, logOn }) => {
      const asker = await logOn({ first: 1 });
      await asker.mix({ count: Math.ceil(messages / REPORTS_PER_REQUEST) + 100 });
      // The other session then trades only with itself, and the first gets nothing but its resend.
      await asker.cancelAll();
      const other = await logOn({ first: 2 });
      const quiet = await other.mix({ seconds: warmUpSeconds, window: 1 });

      const resending = asker.resend(messages);
      const [resend, busy, growth] = await Promise.all([
        resending,
        other.mix({ until: resending, window: 1 }),
        peakGrowth(server.gateway.pid, resending),
      ]);
      // Only the Logon, and perhaps a Heartbeat or two, may be gap-filled.
      if (resend.resent < messages - 10) throw new Error(`only ${resend.resent} of ${messages} messages came again`);
      return { ...busy, resendSeconds: resend.seconds, growth, quietP50: quiet.p50 };
    }),
  );
  const result = results.get(fixgateWrite);
  return [
    {
      title: `Resending ${formatNumber(messages)} messages`,
      rows: [
        row("time", result.resendSeconds, "s"),
        row("peak growth of resident memory", result.growth / 1e6, "MB", { target: atMost(64) }),
      ],
    },
    {
      title: "The other session's round trips",
      rows: [
        row("p50 before", result.quietP50, "µs"),
        row("p50 during", result.p50, "µs"),
        row("p99 during", result.p99, "µs"),
        row("longest", result.longest / 1000, "ms", { target: atMost(100) }),
        row("completed", result.requests, "requests"),
      ],
    },
  ];
}

async function peakGrowth(pid, until) {
  const residentBytes = () => 1024 * (/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
  const before = residentBytes();
  let peak = before;
  const sampler = setInterval(() => (peak = Math.max(peak, residentBytes())), 20);
  await until.finally(() => clearInterval(sampler));
  return Math.max(peak, residentBytes()) - before;
}
