// A small FIX initiator for tests. It shares no code with the gateway, so that their faults cannot cancel out.
import { once } from "node:events";
import { connect as connectTcp } from "node:net";
import { connect as connectTls } from "node:tls";

const SOH = "\x01";
const HEADER_TAGS = new Set([34, 43, 49, 50, 52, 56, 57, 97, 115, 116, 122, 128, 129, 142, 143, 144, 145, 1128]);
const PATIENCE_MS = 10_000;

export function fixTime(epochMs = Date.now()) {
  return new Date(epochMs).toISOString().replaceAll("-", "").replace("T", "-").slice(0, -1);
}

function trailer(text) {
  const sum = Buffer.from(text, "latin1").reduce((total, byte) => total + byte, 0);
  return `10=${String(sum % 256).padStart(3, "0")}${SOH}`;
}

/** Fields are `{ 55: "BAXZ17" }`, or, where order or repetition matters, `[[55, "BAXZ17"]]` or `["55=BAXZ17"]`. */
function toPairs(fields) {
  const list = Array.isArray(fields) ? fields : Object.entries(fields);
  return list.map((field) => (typeof field === "string" ? field.split(/=(.*)/s, 2) : field));
}

/** A whole frame, one character for each byte. A field whose value is undefined is left out. */
export function encode(version, fields) {
  const present = toPairs(fields).filter(([, value]) => value !== undefined);
  const body = present.map(([tag, value]) => `${tag}=${value}${SOH}`).join("");
  const text = `8=${version}${SOH}9=${body.length}${SOH}${body}`;
  return text + trailer(text);
}

/** `message[58]` is a field's first value. `type`, `pairs` and `text` are there too, hidden from comparisons. */
export function decode(frame) {
  const pairs = toPairs(frame.split(SOH).slice(0, -1));
  const message = Object.fromEntries(pairs.toReversed());
  return Object.defineProperties(message, {
    type: { value: message[35] },
    pairs: { value: pairs },
    text: { value: frame.replaceAll(SOH, "|") },
  });
}

export class FixClient {
  /** The MsgSeqNum(34) of the next message that we send. */
  nextOut = 1;
  /** One past the highest MsgSeqNum(34) read. */
  nextIn = 1;
  socket;
  #options;
  #frames;
  #probes = 0;

  /** Options: `port`, `compId`, `target` (FIXGATE), `version` (FIX.4.4), `tls` (as for tls.connect), `now`. */
  constructor(options) {
    this.#options = { target: "FIXGATE", version: "FIX.4.4", now: Date.now, ...options };
  }

  static connect(options) {
    return new FixClient(options).connect();
  }

  /** Opens a new connection to loopback, keeping the numbers. */
  async connect(port = this.#options.port) {
    const { tls } = this.#options;
    const address = { host: "127.0.0.1", port, noDelay: true };
    const socket = tls ? connectTls({ ...address, ...tls }) : connectTcp(address);
    this.#options.port = port;
    this.attach(socket);
    await once(socket, tls ? "secureConnect" : "connect");
    return this;
  }

  /** Talks over any duplex stream. */
  attach(socket) {
    this.socket = socket;
    this.#frames = new FrameQueue(socket);
    return this;
  }

  /** Sends a Logon and returns the answer, which may be a Logout. */
  logon(fields = {}) {
    this.sendLogon(fields);
    return this.next();
  }

  sendLogon(fields = {}) {
    if (fields[141] === "Y" && fields[34] === undefined) this.nextOut = this.nextIn = 1;
    const applVersion = this.#options.version === "FIXT.1.1" ? 9 : undefined;
    this.send("A", { 98: 0, 108: 30, 1137: applVersion, ...fields });
  }

  /** Header fields among `fields` replace the usual ones. One with its own MsgSeqNum(34) does not use up a number. */
  frame(type, fields = {}) {
    const { compId, target, version, now } = this.#options;
    const pairs = toPairs(fields);
    const given = Object.fromEntries(pairs.filter(([tag]) => HEADER_TAGS.has(Number(tag))));
    const header = { 34: 34 in given ? undefined : this.nextOut++, 49: compId, 52: fixTime(now()), 56: target };
    const body = pairs.filter(([tag]) => !HEADER_TAGS.has(Number(tag)));
    return encode(version, [[35, type], ...Object.entries({ ...header, ...given }), ...body]);
  }

  send(type, fields) {
    this.write(this.frame(type, fields));
  }

  write(text) {
    this.socket.write(text, "latin1");
  }

  /** The next message of any type, with its length and checksum verified. */
  async next(timeoutMs = PATIENCE_MS) {
    const message = await this.#read(timeoutMs);
    if (message === undefined) throw new Error(`${this.#options.compId} was disconnected`);
    return message;
  }

  /** Every message that comes before the answer to a TestRequest, so that a test need not sleep. */
  async sync(timeoutMs = PATIENCE_MS) {
    const probe = `sync${++this.#probes}`;
    const messages = [];
    this.send("1", { 112: probe });
    for (;;) {
      const message = await this.next(timeoutMs);
      if (message.type === "0" && message[112] === probe) return messages;
      messages.push(message);
    }
  }

  /** Waits for the other side to close, and returns the messages that came first. */
  async closed(timeoutMs = PATIENCE_MS) {
    const messages = [];
    for (let message; (message = await this.#read(timeoutMs));) messages.push(message);
    return messages;
  }

  logout() {
    this.send("5");
    return this.closed();
  }

  /** Closes the socket without a Logout. */
  close() {
    this.socket.destroy();
  }

  async #read(timeoutMs) {
    const frame = await this.#frames.next(timeoutMs);
    if (frame === undefined) return undefined;
    const message = decode(frame);
    this.nextIn = Math.max(this.nextIn, message.type === "4" ? Number(message[36]) : Number(message[34]) + 1);
    return message;
  }
}

class FrameQueue {
  #text = "";
  #isClosed = false;
  #wake = () => {};

  constructor(socket) {
    const close = () => {
      this.#isClosed = true;
      this.#wake();
    };
    socket.on("end", close).on("close", close).on("error", close);
    socket.on("data", (bytes) => {
      this.#text += bytes.toString("latin1");
      this.#wake();
    });
  }

  /** Undefined once the socket has closed. */
  async next(timeoutMs) {
    for (;;) {
      const frame = this.#take();
      if (frame !== undefined || this.#isClosed) return frame;
      let timer;
      await new Promise((resolve, reject) => {
        this.#wake = resolve;
        timer = setTimeout(() => reject(new Error(`No FIX message came in ${timeoutMs} ms`)), timeoutMs);
      }).finally(() => clearTimeout(timer));
    }
  }

  #take() {
    const [beginString, bodyLength, rest] = this.#text.slice(0, 32).split(SOH);
    if (rest === undefined) return undefined;
    const end = beginString.length + bodyLength.length + 2 + Number(bodyLength.slice("9=".length));
    if (this.#text.length < end + 7) return undefined;
    const frame = this.#text.slice(0, end + 7);
    this.#text = this.#text.slice(end + 7);
    if (frame.slice(end) === trailer(frame.slice(0, end))) return frame;
    throw new Error(`Wrong BodyLength(9) or CheckSum(10): ${frame.replaceAll(SOH, "|")}`);
  }
}
