import { GIVE_UP_AFTER } from "../../fix/session/pulse.ts";
import type { Series } from "./series.ts";

/**
 * Works out which messages have reached the firm over one connection. FIX has no acknowledgement, so this errs
 * towards doubt: a doubtful report comes again after a reset with PossResend(97), and is never lost.
 */
export class Receipts {
  readonly #series: Series;
  /** This connection was given every new message from `#liveFirst` to `#liveNext - 1`. */
  readonly #liveFirst: number;
  #liveNext: number;
  #checkpoint: { readonly next: number; readonly at: number } | undefined;

  constructor(series: Series) {
    this.#series = series;
    this.#liveFirst = this.#liveNext = series.next;
    if (series.resendableEnd <= series.offered) series.offered = series.next;
  }

  get inDoubt(): boolean {
    return this.#series.hasUndelivered;
  }

  sent(series: Series, next: number): void {
    if (series === this.#series) this.#liveNext = next;
    series.offer(series === this.#series ? this.#liveFirst : next, next);
  }

  replayed(series: Series, first: number, next: number): void {
    series.offer(first, next);
    if (series === this.#series) series.offer(this.#liveFirst, this.#liveNext);
  }

  /** An engine that is still talking, longer after a message left than it would wait in silence, has received it. */
  watch(now: number, heardAt: number, heartbeatMs: number, isFlushed: boolean): void {
    const checkpoint = this.#checkpoint;
    if (!isFlushed) this.#checkpoint = undefined;
    else if (checkpoint === undefined) this.#checkpoint = { next: this.#series.offered, at: now };
    else if (heardAt - checkpoint.at > GIVE_UP_AFTER * heartbeatMs) {
      this.#series.confirm(checkpoint.next);
      this.#checkpoint = undefined;
    }
  }

  /** The firm read to the end, or will before it reads anything else. */
  confirmAll(next = this.#liveNext): void {
    const series = this.#series;
    series.confirm(series.offered >= this.#liveFirst ? Math.max(next, series.offered) : series.offered);
  }
}
