// Loaded into the gateway under test. On SIGUSR2 it collects garbage and prints how much memory is in use.
import { writeSync } from "node:fs";

process.on("SIGUSR2", () => {
  // Buffers that one collection finds dead are only subtracted by the next.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  writeSync(2, `\nmemory ${JSON.stringify({ live: heapUsed + external, resident: rss })}\n`);
});
