import { collectDefaultMetrics, Counter, Registry } from "prom-client";
import type { Event } from "../exchange/events.ts";

export class Metrics {
  readonly registry = new Registry();
  readonly #rejects = new Map<string, number>();

  constructor() {
    const rejects = this.#rejects;
    collectDefaultMetrics({ register: this.registry });
    new Counter({
      name: "fixgate_rejects_total",
      help: "Requests refused, by reason.",
      labelNames: ["reason"],
      registers: [this.registry],
      collect() {
        this.reset();
        for (const [reason, count] of rejects) this.inc({ reason }, count);
      },
    });
  }

  observe(event: Event): void {
    if (event.type === "refused")
      this.#rejects.set(event.refusal.code, (this.#rejects.get(event.refusal.code) ?? 0) + 1);
  }
}
