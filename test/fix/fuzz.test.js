import fc from "fast-check";
import { expect, test } from "vitest";
import { loadDictionary } from "../../src/fix/dictionary/load.ts";
import { validate } from "../../src/fix/dictionary/validate.ts";
import { Framer } from "../../src/fix/framer.ts";
import { parseMessage } from "../../src/fix/message.ts";
import { Tag } from "../../src/fix/tags.ts";
import { FIX_VERSIONS } from "../../src/fix/version.ts";
import { bytesOf, everyByte, frame, HEADER, ORDER, unframe } from "./frames.js";

const MAX_FRAME_BYTES = 512;
const SCRAPS = ["8=FIX", "8=FIX.4.4|", "9=", "9=5|", "9=200|", "9=9999|", "35=0|", "10=", "10=000|", "95=9|96=", "|"];

const text = (piece, maxLength) => fc.array(piece, { maxLength, size: "max" }).map((pieces) => pieces.join(""));
const scrap = fc.oneof(fc.constantFrom(...SCRAPS), fc.string({ unit: "binary-ascii", maxLength: 4 }));
const body = text(fc.oneof(scrap, fc.constant(ORDER)), 3).map((fields) => `35=D|${HEADER}${fields}${ORDER}`);
const stream = text(
  fc.oneof(
    scrap,
    body.map((fields) => frame(fields)),
    fc.tuple(body, fc.nat(600)).map(([fields, length]) => frame(fields, { length })),
    fc.tuple(body, fc.nat(200)).map(([fields, cut]) => frame(fields).slice(0, cut)),
  ),
  8,
);

test("a damaged stream gives the same results however it is split", () => {
  const property = fc.property(stream, fc.array(fc.nat(1500)), (input, cuts) => {
    const whole = unframe(input, [], MAX_FRAME_BYTES);
    expect(unframe(input, cuts, MAX_FRAME_BYTES)).toEqual(whole);
    expect(unframe(input, everyByte(input), MAX_FRAME_BYTES)).toEqual(whole);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test("the framer always advances, never holds more than a frame, and recovers", () => {
  const good = frame(`35=0|${HEADER}`);
  const framer = new Framer(MAX_FRAME_BYTES);
  for (const input of fc.sample(stream, { seed: 2, numRuns: 1000 })) {
    framer.push(bytesOf(input));
    for (let pending = framer.pendingBytes; framer.next(); pending = framer.pendingBytes) {
      expect(framer.pendingBytes).toBeLessThan(pending);
    }
    expect(framer.pendingBytes).toBeLessThan(MAX_FRAME_BYTES);
    expect(unframe(input + good.repeat(10), [], MAX_FRAME_BYTES).at(-1)).toBe(good);
  }
});

test("any fields get a verdict, and the groups of a valid message match their counts", () => {
  const group = ["453=1|448=A|", "453=2|448=A|448=B|", "448=C|", "802=1|523=a|", "452=3|", "78=1|79=A|", "9000=x|"];
  const tag = fc.constantFrom(...Object.values(Tag), 0, -1, 999_999_999);
  const value = fc.constantFrom("", "0", "1", "2", "-1", "Y", "1.5", "9".repeat(400), "20171115-15:00:00", "\xff");
  const field = fc.tuple(tag, value).map((pair) => `${pair.join("=")}|`);
  const fields = text(fc.oneof({ arbitrary: fc.constantFrom(...group), weight: 3 }, field), 5);
  const type = fc.constantFrom("D", "D", "D", "A", "i", "s", "V", "AE", "E", "*", "__proto__");
  const cases = fc.tuple(fc.constantFrom(...FIX_VERSIONS), type, fields, fc.boolean());

  const reasons = new Set();
  for (const [version, msgType, extra, strict] of fc.sample(cases, { seed: 3, numRuns: 10_000 })) {
    const message = parseMessage(bytesOf(frame(`35=${msgType}|${HEADER}${extra}${ORDER}`, { version })));
    const dictionary = loadDictionary(version);
    const violation = validate(message, dictionary, strict);
    reasons.add(violation?.reason);
    const parties = message.group(Tag.NoPartyIDs);
    if (violation || !dictionary.allows(msgType, Tag.NoPartyIDs)) continue;
    expect(parties).toHaveLength(message.integer(Tag.NoPartyIDs) ?? 0);
  }
  expect(reasons).toEqual(new Set([undefined, 0, 1, 2, 4, 5, 6, 11, 13, 14, 15, 16]));
});
