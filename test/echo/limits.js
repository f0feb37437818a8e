/** The session limits under which the session layer is tested. */
export const LIMITS = {
  maxConnections: 1000,
  maxPendingPerAddress: 100,
  logonTimeoutMs: 10_000,
  logoutTimeoutMs: 2000,
  maxFrameBytes: 65_536,
  maxUnsentBytes: 16 * 1024 * 1024,
  maxQueuedMessages: 1000,
  maxClockSkewMs: 120_000,
  minHeartbeatSeconds: 1,
  maxHeartbeatSeconds: 3600,
};
