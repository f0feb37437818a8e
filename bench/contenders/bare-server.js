// The limit for any gateway on Node: it finds each ClOrdID, journals the batch and acknowledges. It checks nothing.
// node bare-server.js PORT JOURNAL_FILE write|fsync
import { fdatasyncSync, openSync, writevSync } from "node:fs";
import { createServer } from "node:net";

const [port, journalFile, durability] = process.argv.slice(2);
const journal = openSync(journalFile, "a");

const SOH = 1;
const ZERO = 48;
const TRAILER_BYTES = 7;
const bytesOf = (text) => Buffer.from(text.replaceAll("|", "\x01"), "latin1");
const PREFIX = bytesOf("8=FIX.4.4|9=");
const sumOf = (bytes) => bytes.reduce((sum, byte) => sum + byte, 0);

/** A reply with fixed-width holes, marked `#`, for MsgSeqNum(34) and one identifier. */
function template(msgType, fields) {
  const sendingTime = new Date().toISOString().replaceAll("-", "").replace("T", "-").slice(0, -1);
  const body = `35=${msgType}|34=##########|49=FIXGATE|52=${sendingTime}|56=LOAD1|${fields}`;
  const text = `8=FIX.4.4|9=${body.length}|${body}`;
  const sum = sumOf(bytesOf(text.replaceAll("#", "")));
  return { bytes: bytesOf(`${text}10=000|`), sum, numberAt: text.indexOf("#"), idAt: text.indexOf("|11=") + 4 };
}

const report = (status) =>
  template("8", `6=0|11=##########|14=0|17=1|37=1|39=${status}|54=1|55=CGBZ17|150=${status}|151=0|`);

/** By the request's MsgType(35). */
const REPLIES = {
  A: template("A", "98=0|108=120|"),
  1: template("0", "112=CAUGHT_UP|"),
  D: report("0"),
  F: report("4"),
};

class Session {
  #unread = Buffer.alloc(0);
  #nextOut = 1;
  #out;
  #written = 0;

  /** Returns the replies to the whole messages received so far. */
  answer(chunk) {
    const bytes = this.#unread.length === 0 ? chunk : Buffer.concat([this.#unread, chunk]);
    this.#out = Buffer.allocUnsafe(2 * bytes.length);
    this.#written = 0;
    let start = 0;
    for (;;) {
      let at = start + PREFIX.length;
      let bodyLength = 0;
      while (at < bytes.length && bytes[at] !== SOH) bodyLength = bodyLength * 10 + bytes[at++] - ZERO;
      const end = at + 1 + bodyLength + TRAILER_BYTES;
      if (end > bytes.length) break;
      this.#reply(bytes, at + 1);
      start = end;
    }
    this.#unread = bytes.subarray(start);
    return this.#out.subarray(0, this.#written);
  }

  #reply(request, bodyAt) {
    const reply = REPLIES[String.fromCharCode(request[bodyAt + 3])];
    const out = this.#out;
    const start = this.#written;
    out.set(reply.bytes, start);
    this.#written += reply.bytes.length;
    let sum = reply.sum + writeDigits(out, start + reply.numberAt, 10, this.#nextOut++);
    if (reply === REPLIES.D || reply === REPLIES.F) {
      const idAt = findClOrdId(request, bodyAt);
      for (let i = 0; i < 10; i++) sum += out[start + reply.idAt + i] = request[idAt + i];
    }
    writeDigits(out, this.#written - 4, 3, sum % 256);
  }
}

function findClOrdId(bytes, from) {
  let at = from;
  while (at < bytes.length && !(bytes[at] === SOH && bytes[at + 1] === 49 && bytes[at + 2] === 49)) at++;
  return at + "|11=".length;
}

/** Returns the sum of the bytes written. */
function writeDigits(bytes, at, width, value) {
  let sum = 0;
  for (let i = width - 1, rest = value; i >= 0; i--, rest = (rest / 10) | 0) sum += bytes[at + i] = ZERO + (rest % 10);
  return sum;
}

function serve(socket) {
  const session = new Session();
  socket.on("error", () => socket.destroy());
  socket.on("data", (chunk) => {
    const replies = session.answer(chunk);
    writevSync(journal, [chunk, replies]);
    if (durability === "fsync") fdatasyncSync(journal);
    socket.write(replies);
  });
}

createServer({ noDelay: true }, serve).listen(Number(port), "127.0.0.1", () => console.log("{}"));
process.stdin.resume().on("end", () => process.exit());
