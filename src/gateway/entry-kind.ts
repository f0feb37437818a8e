/** What an entry of a journal record or a snapshot holds. These numbers are stored: never reuse one. */
export const EntryKind = {
  /** The session and bytes of an application message, before the events that it caused. */
  Inbound: 1,
  /** One event of the exchange. */
  Event: 2,
  /** A session's sequence numbers and the messages that it sent in this batch. */
  Outbound: 3,
  /** A session's numbers start again from 1. */
  SessionReset: 4,
  /** In a snapshot: a session's numbers, and where its sent messages lie. */
  SessionState: 5,
} as const;
