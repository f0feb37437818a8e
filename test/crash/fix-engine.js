// A firm's FIX engine: it keeps its numbers and what it sent, asks for what it missed, and resends what it is asked for.
// It shares no code with the gateway.
import { decode, encode, fixTime } from "../support/fix-client.js";

const SOH = "\x01";
const TRAILER_LENGTH = "10=000|".length;
/** A Reject(3) is resent, like an application message. */
const NEVER_RESENT = new Set(["0", "1", "2", "4", "5", "A"]);

export class FixEngine {
  /** Every report that arrived, in sequence or not, first sending or copy. */
  arrivals = [];
  /** How the gateway broke the session protocol. */
  faults = [];
  logons = 0;
  resent = 0;
  /** The highest MsgSeqNum(34) that arrived. */
  highestSeen = 0;
  #settings;
  #now;
  #deliver;
  #nextOut = 1;
  #nextIn = 1;
  #sent = new Map();
  /** The state of the present connection, if there is one. */
  #link;

  /** `deliver` is given each report once, in sequence. */
  constructor(settings, now, deliver) {
    this.#settings = settings;
    this.#now = now;
    this.#deliver = deliver;
  }

  get isConnected() {
    return this.#link !== undefined;
  }

  get isLoggedOn() {
    return this.#link?.isLoggedOn ?? false;
  }

  /** All that the gateway had sent when it read the last `probe()` has arrived. */
  get isCaughtUp() {
    return this.isLoggedOn && this.#link.held.size === 0 && this.#link.probe === undefined;
  }

  connect(socket) {
    const link = (this.#link = { socket, text: "", held: new Map(), isLoggedOn: false, probe: undefined });
    const drop = () => {
      socket.destroy();
      if (this.#link === link) this.#link = undefined;
    };
    socket.on("error", drop).on("end", drop).on("close", drop);
    socket.on("data", (bytes) => this.#link === link && this.#read(link, bytes));
    this.send("A", { 98: 0, 108: 30, 1137: this.#settings.fixVersion === "FIXT.1.1" ? 9 : undefined });
  }

  disconnect() {
    this.#link?.socket.destroy();
    this.#link = undefined;
  }

  /** `fields` is an object, or a list of pairs where their order matters. Gives the message's MsgSeqNum(34). */
  send(type, fields = {}) {
    const seqNum = this.#nextOut++;
    const message = { type, body: Array.isArray(fields) ? fields : Object.entries(fields), sentAt: this.#time() };
    if (!NEVER_RESENT.has(type)) this.#sent.set(seqNum, message);
    this.#write(type, seqNum, message.sentAt, message.body);
    return seqNum;
  }

  probe() {
    this.#link.probe = `probe${this.#nextOut}`;
    this.send("1", { 112: this.#link.probe });
  }

  askForResend(first) {
    this.send("2", { 7: first, 16: 0 });
  }

  #time() {
    return fixTime(this.#now());
  }

  #write(type, seqNum, sentAt, fields) {
    const { compId, fixVersion } = this.#settings;
    const header = Object.entries({ 34: seqNum, 49: compId, 52: sentAt, 56: "FIXGATE" });
    this.#link?.socket.write(encode(fixVersion, [[35, type], ...header, ...fields]), "latin1");
  }

  #read(link, bytes) {
    link.text += bytes.toString("latin1");
    while (this.#link === link) {
      const end = link.text.indexOf(`${SOH}10=`) + 1;
      if (end === 0 || link.text.length < end + TRAILER_LENGTH) return;
      const frame = link.text.slice(0, end + TRAILER_LENGTH);
      link.text = link.text.slice(frame.length);
      const message = decode(frame);
      if (encode(message[8], message.pairs.slice(2, -1)) === frame) this.#receive(link, message);
      else this.faults.push(`a frame is garbled: ${message.text}`);
    }
  }

  #receive(link, message) {
    const seqNum = Number(message[34]);
    this.highestSeen = Math.max(this.highestSeen, seqNum);
    if (!NEVER_RESENT.has(message.type)) this.arrivals.push(message);
    if (seqNum < this.#nextIn) {
      if (message[43] !== "Y") this.faults.push(`a number below ${this.#nextIn} was used again: ${message.text}`);
      return;
    }
    this.#serve(link, message);
    if (seqNum > this.#nextIn && link.held.size === 0) this.askForResend(this.#nextIn);
    link.held.set(seqNum, message);
    for (let next; (next = link.held.get(this.#nextIn));) this.#process(link, next);
  }

  /** These do not wait behind a gap: if both sides waited for their own gap first, neither would get it. */
  #serve(link, message) {
    if (message.type === "A") {
      link.isLoggedOn = true;
      this.logons++;
    } else if (message.type === "2") this.#resend(Number(message[7]), Number(message[16]) || this.#nextOut - 1);
    else if (message.type === "1") this.send("0", { 112: message[112] });
    else if (message.type === "5") {
      if (!/stopping/.test(message[58])) this.faults.push(`the gateway logged out: ${message.text}`);
      link.isLoggedOn = false;
      this.send("5");
    }
  }

  #process(link, message) {
    const next = message.type === "4" ? Number(message[36]) : this.#nextIn + 1;
    do link.held.delete(this.#nextIn++);
    while (this.#nextIn < next);
    if (message.type === "0" && message[112] === link.probe) link.probe = undefined;
    if (!NEVER_RESENT.has(message.type)) this.#deliver(message);
  }

  #resend(first, last) {
    const now = this.#time();
    for (let seqNum = first; seqNum <= last;) {
      const message = this.#sent.get(seqNum);
      const possDup = Object.entries({ 43: "Y", 122: message?.sentAt ?? now });
      if (message) {
        this.#write(message.type, seqNum++, now, [...possDup, ...message.body]);
        this.resent++;
        continue;
      }
      const gapStart = seqNum;
      while (seqNum <= last && !this.#sent.has(seqNum)) seqNum++;
      this.#write("4", gapStart, now, [...possDup, [123, "Y"], [36, seqNum]]);
    }
  }
}
