import type { Gateway } from "../gateway/gateway.ts";

/** The running process, as the operators' side sees it. */
export interface Host {
  /** Undefined until the journal has been read. */
  readonly gateway: Gateway | undefined;
  /** Why it cannot take orders, if it cannot. */
  readonly notReady: string | undefined;
  readonly adminToken: string;
}
