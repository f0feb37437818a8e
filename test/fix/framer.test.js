import { expect, test } from "vitest";
import { Framer } from "../../src/fix/framer.ts";
import { bytesOf, everyByte, frame, HEADER, ORDER, textOf, unframe } from "./frames.js";

const BODY = `35=D|${HEADER}${ORDER}`;
const GOOD = frame(BODY);
const garbled = (reason, seqNum) => ({ fault: "garbled", reason, seqNum });
const WRONG_LENGTH = garbled("BodyLength(9) is wrong", 2);

test("gives the same messages wherever the bytes are split", () => {
  for (const cut of everyByte(GOOD + GOOD)) expect(unframe(GOOD + GOOD, [cut])).toEqual([GOOD, GOOD]);
});

test("reads hundreds of messages from one packet", () => {
  const frames = Array.from({ length: 500 }, (_, n) => frame(`35=1|${HEADER}112=${n}|`));
  expect(unframe(frames.join(""))).toEqual(frames);
});

test.each([
  ["stray bytes", "GET / HTTP/1.1\r\n\r\n8=FI", garbled("BeginString(8) is not the first field")],
  ["a missing BodyLength", "8=FIX.4.4|35=0|10=000|", garbled("BodyLength(9) is not the second field")],
  ["an endless BeginString", `8=FIX${"x".repeat(99)}`, garbled("BodyLength(9) is not the second field")],
  ["a negative BodyLength", frame(BODY, { length: -5 }), garbled("BodyLength(9) is not a number")],
  ["a misplaced MsgType", frame(`${HEADER}35=0|`), garbled("MsgType(35) is not the third field")],
  ["a BodyLength that is too short", frame(BODY, { length: 60 }), WRONG_LENGTH],
  ["a BodyLength that is a little too long", frame(BODY, { length: BODY.length + 2 }), WRONG_LENGTH],
  ["a BodyLength that is far too long", frame(BODY, { length: 3000 }), WRONG_LENGTH],
  ["a wrong CheckSum", frame(BODY, { checksum: 256 }), garbled("CheckSum(10) is wrong", 2)],
  ["a tag that is not a number", frame(`${BODY}4x=1|`), garbled("A tag is not a number", 2)],
  ["a field with no tag", frame(`${BODY}|`), garbled("A tag is not a number", 2)],
])("reports %s once and reads the next message", (_, bad, fault) => {
  const text = GOOD + bad + GOOD;
  expect(unframe(text)).toEqual([GOOD, fault, GOOD]);
  expect(unframe(text, everyByte(text))).toEqual([GOOD, fault, GOOD]);
});

test("discards the message in whose first bytes a wrong BodyLength ends", () => {
  expect(unframe(frame(BODY, { length: BODY.length + 14 }) + GOOD + GOOD)).toEqual([WRONG_LENGTH, GOOD]);
});

test("accepts a frame of exactly the limit, and no more", () => {
  expect(unframe(GOOD, [], GOOD.length)).toEqual([GOOD]);
  expect(unframe(GOOD, [], GOOD.length - 1)).toMatchObject([{ fault: "oversized" }]);
});

test("refuses an oversized frame from its header, and does not buffer the rest", () => {
  const framer = new Framer(4096);
  framer.push(bytesOf("8=FIX.4.4|9=99999999999|"));
  expect(framer.next()).toEqual({ fault: "oversized", reason: expect.stringContaining("limit of 4096 bytes") });
  for (let i = 0; i < 20; i++) {
    framer.push(Buffer.alloc(10_000, "x"));
    expect(framer.next()).toBeUndefined();
    expect(framer.pendingBytes).toBeLessThan(5);
  }
  framer.push(bytesOf(GOOD));
  expect(framer.next().type).toBe("D");
});

test("takes whole messages inside a data field for data", () => {
  const text = frame(`35=D|${HEADER}212=${2 * GOOD.length}|213=${GOOD}${GOOD}|${ORDER}`);
  expect(unframe(text, everyByte(text))).toEqual([text]);
  expect(unframe(text)).toEqual([text]);
});

test("keeps unread messages when more bytes are pushed", () => {
  const framer = new Framer(4096);
  const frames = ["a", "b", "c"].map((id) => frame(`35=1|112=${id}|`));
  framer.push(bytesOf(frames[0] + frames[1]));
  const first = framer.next().copy();
  framer.push(bytesOf(frames[2]));
  expect([framer.next().string(112), framer.next().string(112), framer.next()]).toEqual(["b", "c", undefined]);
  expect(textOf(first.bytes)).toBe(frames[0]);
});
