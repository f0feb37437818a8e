// Builds frames the slow and obvious way, so that the tests do not rely on the writer. A bar stands for SOH.
import { Framer } from "../../src/fix/framer.ts";
import { Message } from "../../src/fix/message.ts";

export const TIME = "20171115-15:00:00.000";
export const HEADER = `49=FIRM|56=FIXGATE|34=2|52=${TIME}|`;
export const ORDER = `11=A1|21=1|55=BAXZ17|54=1|60=${TIME}|40=2|`;

export const bytesOf = (text) => Buffer.from(text.replaceAll("|", "\x01"), "latin1");
export const textOf = (bytes) => bytes.toString("latin1").replaceAll("\x01", "|");

export function frame(body, { version = "FIX.4.4", length = body.length, checksum } = {}) {
  const text = `8=${version}|9=${length}|${body}`;
  const sum = checksum ?? bytesOf(text).reduce((total, byte) => total + byte, 0) % 256;
  return `${text}10=${String(sum).padStart(3, "0")}|`;
}

/** What a framer makes of the text when it is cut at these offsets: each message as text, each fault as it is. */
export function unframe(text, cuts = [], maxFrameBytes = 4096) {
  const framer = new Framer(maxFrameBytes);
  const results = [];
  const offsets = [0, ...cuts.toSorted((a, b) => a - b), text.length];
  for (let i = 1; i < offsets.length; i++) {
    const chunk = bytesOf(text.slice(offsets[i - 1], offsets[i]));
    framer.push(chunk);
    for (let next = framer.next(); next; next = framer.next()) {
      results.push(next instanceof Message ? textOf(next.bytes.subarray(next.start, next.end)) : next);
    }
    // As a socket that reuses its buffer would.
    chunk.fill(0);
  }
  return results;
}

export const everyByte = (text) => Array.from(text, (_, offset) => offset);
