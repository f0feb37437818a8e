import { JournalError } from "../journal.ts";

/** NATS did not answer. It may pass, and what was asked for may have been done all the same. */
export class JournalUnavailableError extends JournalError {
  override name = "JournalUnavailableError";
}

/** NATS answered that it has no room. That passes when an operator makes some, and no takeover can help. */
export class JournalFullError extends JournalUnavailableError {
  override name = "JournalFullError";
}

/** Another writer has appended, so this one never can again. */
export class JournalDeposedError extends JournalError {
  override name = "JournalDeposedError";

  constructor(stream: string) {
    super(`Another process has taken over the stream ${stream}.`);
  }
}

export class JournalStreamDamagedError extends JournalError {
  override name = "JournalStreamDamagedError";

  constructor(stream: string, sequence: number, problem: string) {
    super(`The journal is damaged in the stream ${stream} at sequence ${sequence}: ${problem}.`);
  }
}

export function unfinishedCopy(stream: string): JournalError {
  return new JournalError(
    `The stream ${stream} holds an unfinished copy of a data folder. Let fixgate migrate finish, or run it again.`,
  );
}

export function newerFormat(what: string, version: number): JournalError {
  return new JournalError(`${what} has format version ${version}, which this fixgate cannot read. Use a newer one.`);
}
