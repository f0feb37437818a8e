import type { Duplex } from "node:stream";
import type { FieldWriter } from "../../fix/fields.ts";
import type { FrameFault } from "../../fix/framer.ts";
import type { Message } from "../../fix/message.ts";
import { sendLogout } from "../../fix/session/admin-messages.ts";
import { Replay } from "../../fix/session/replay.ts";
import { Session, type SessionHost } from "../../fix/session/session.ts";
import type { SequenceNumbers } from "../../fix/session/terms.ts";
import { Tag } from "../../fix/tags.ts";
import type { Context } from "./context.ts";
import type { Consumer, Inlet } from "./inlet.ts";
import { Link } from "./link.ts";
import type { Ticket } from "./lobby.ts";
import type { Recipient } from "./outbox.ts";
import { Receipts } from "./receipts.ts";
import type { Series } from "./series.ts";
import type { ServedSession } from "./served-session.ts";
import type { OutboundEntry } from "./session-entries.ts";

/** With this many replays unfinished, a firm's further requests stay unread. */
const MAX_REPLAYS = 4;
/** After a close without a Logout: time for a TCP reset to tell us that our last writes found nobody. */
const LINGER_MS = 250;

export interface Peer {
  readonly socket: Duplex;
  readonly inlet: Inlet;
  readonly ticket: Ticket;
}

/** An authenticated connection: it joins the session protocol to a socket, the journal and the application. */
export class Connection implements Consumer, Recipient, SessionHost {
  readonly numbers: SequenceNumbers;
  readonly link: Link;
  readonly #peer: Peer;
  readonly #session: ServedSession;
  readonly #context: Context;
  readonly #protocol: Session;
  #state: "new" | "loggedOn" | "loggingOut" | "closing" | "closed" = "new";
  #receipts: Receipts;
  #replays = 0;
  #heardAt = 0;
  #hasLoggedFault = false;
  #lingerUntil = Infinity;
  #closeDeadline = Infinity;

  constructor(peer: Peer, session: ServedSession, context: Context) {
    this.#peer = peer;
    this.#session = session;
    this.#context = context;
    this.numbers = session.stored;
    this.#protocol = new Session(session.terms, this);
    this.#receipts = new Receipts(session.stored.current);
    this.link = new Link(peer.socket, context.limits.maxUnsentBytes, {
      progressed: () => this.#protocol.excuseSilence(context.now()),
      failed: (cause) => this.#drop(cause.message),
    });
    peer.socket.once("close", () => this.#drop("The connection was lost"));
    peer.inlet.handTo(this);
    session.outbox.sendTo(this);
  }

  get address(): string {
    return this.#peer.ticket.address;
  }

  get loggedOn(): boolean {
    return this.#state === "loggedOn";
  }

  get isClosing(): boolean {
    return this.#state === "closing";
  }

  get isReady(): boolean {
    return this.#replays < MAX_REPLAYS && this.#session.stored.owed.length === 0;
  }

  accept(logon: Message, resets: boolean, now: number): void {
    const { stored, counts, log } = this.#session;
    const theyExpect = logon.integer(Tag.NextExpectedMsgSeqNum);
    if (theyExpect !== undefined && !resets) stored.current.confirm(theyExpect);
    this.#protocol.logon(logon, now);
    this.#state = "loggedOn";
    counts.logons++;
    counts.messagesIn++;
    log.info({ address: this.address, nextIn: stored.nextIn, nextOut: stored.nextOut, reset: resets }, "Logged on");
    this.#context.application.loggedOn(this.#session);
    this.readOn();
  }

  /** The Logout takes a number, because the firm's engine counts it. */
  refuse(text: string): void {
    sendLogout(this, text);
    this.disconnect(false);
  }

  logout(text: string): void {
    this.#protocol.logout(text, this.#context.now());
  }

  giveWay(): void {
    this.#peer.inlet.endTurn();
  }

  readOn(): void {
    this.#peer.inlet.pump();
  }

  tick(now: number): void {
    if (this.#state === "closing") {
      if (now >= this.#closeDeadline) this.destroy();
      else if (now >= this.#lingerUntil) this.stopLingering();
      return;
    }
    const isOurDelay = this.#replays > 0 || !this.isReady;
    if (this.#peer.inlet.isWaiting || (isOurDelay && !this.link.isBackedUp)) this.#protocol.excuseSilence(now);
    this.#receipts.watch(now, this.#heardAt, this.#protocol.heartbeatMs, this.link.isIdle);
    this.#protocol.tick(now);
  }

  stopLingering(): void {
    if (this.#lingerUntil === Infinity) return;
    this.#lingerUntil = Infinity;
    this.#flushAndClose(true);
  }

  destroy(): void {
    this.#peer.socket.destroy();
    this.#drop("The connection was closed");
  }

  // Consumer

  receive(message: Message, now: number): void {
    this.#heardAt = now;
    this.#session.counts.messagesIn++;
    this.#session.outbox.touch();
    this.#protocol.receive(message, now);
  }

  garbled({ reason, seqNum }: FrameFault, now: number): void {
    this.#context.totals.garbledFrames++;
    if (!this.#hasLoggedFault) this.#session.log.warn({ reason, seqNum }, "Ignored a frame that could not be read");
    this.#hasLoggedFault = true;
    this.#protocol.garbled(seqNum, reason, now);
  }

  ended(): void {
    this.#beginClosing("It closed the connection without a Logout");
    this.#session.outbox.after(() => {
      if (this.#receipts.inDoubt) this.#lingerUntil = this.#context.now() + LINGER_MS;
      else this.#flushAndClose(true);
      this.#session.hurryIfAwaited();
    });
  }

  // Recipient

  take(series: Series, entry: OutboundEntry): void {
    if (!this.link.isOpen) return;
    this.#session.counts.messagesOut += entry.next - entry.first;
    this.#receipts.sent(series, entry.next);
    this.#protocol.sent(this.#context.now());
    this.link.send(entry.messages);
  }

  // SessionHost

  begin(type: string): FieldWriter {
    return this.#session.outbox.begin(type);
  }

  end(): void {
    this.#session.outbox.end();
  }

  deliver(message: Message): void {
    this.#session.deliver(message);
  }

  replay(first: number, last: number): void {
    const { stored, outbox, counts } = this.#session;
    const replay = this.#replay(stored.current, first, last);
    this.#replays++;
    counts.resends++;
    outbox.after(() => this.link.stream(replay));
  }

  reset(): void {
    const { stored } = this.#session;
    // What this connection was sent reaches the firm before the answer to its Logon does.
    if (this.loggedOn && stored.owed.length === 0) this.#receipts.confirmAll(stored.nextOut);
    this.#session.reset();
    this.#receipts = new Receipts(stored.current);
  }

  loggedOut(text: string | undefined): void {
    this.#logOff("loggingOut", text ?? "It sent a Logout");
  }

  disconnect(orderly: boolean): void {
    this.#beginClosing("The session ended");
    this.#session.outbox.after(() => this.#flushAndClose(orderly));
  }

  notice(event: "gap" | "reject"): void {
    this.#session.counts[event === "gap" ? "gaps" : "rejects"]++;
  }

  async *#replay(series: Series, first: number, last: number): AsyncGenerator<Buffer> {
    const { outbox, archive } = this.#session;
    const { now } = this.#context;
    const replay = new Replay(outbox.header, first, last);
    series.unseen = Math.max(series.unseen, last + 1);
    for await (const entry of archive.read(series, first, last + 1)) yield replay.add(entry.messages, now());
    yield replay.finish(now());
    this.#receipts.replayed(series, first, last + 1);
    this.#replays--;
    queueMicrotask(() => this.readOn());
  }

  #logOff(state: "loggingOut" | "closing" | "closed", reason: string): void {
    const was = this.#state;
    this.#state = state;
    if (was !== "new" && was !== "loggedOn") return;
    this.#session.outbox.sendTo(undefined);
    if (was === "new") return;
    this.#session.log.info({ address: this.address, reason }, "Logged off");
    this.#context.application.loggedOff(this.#session);
  }

  #stopReading(): void {
    this.#protocol.disconnected();
    this.#peer.inlet.handTo(undefined);
  }

  #beginClosing(reason: string): void {
    this.#stopReading();
    this.#closeDeadline = this.#context.now() + this.#context.limits.logoutTimeoutMs;
    this.#logOff("closing", reason);
  }

  #flushAndClose(hasReadAll: boolean): void {
    void this.link.flushed().then((isFlushed) => {
      if (this.#state === "closed") return;
      if (isFlushed && hasReadAll && this.#receipts.inDoubt) {
        this.#receipts.confirmAll();
        this.#session.outbox.touch();
      }
      this.#peer.socket.end();
      this.#drop("The session ended");
    });
  }

  /** Frees the session. After this the socket, and whatever still happens to it, is no concern of the session's. */
  #drop(reason: string): void {
    if (this.#state === "closed") return;
    this.#stopReading();
    this.#logOff("closed", reason);
    this.#peer.ticket.dismiss(this.#context.now());
    this.#session.release();
  }
}
