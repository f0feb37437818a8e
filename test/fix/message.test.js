import { describe, expect, test } from "vitest";
import { loadDictionary } from "../../src/fix/dictionary/load.ts";
import { parseMessage } from "../../src/fix/message.ts";
import { Tag } from "../../src/fix/tags.ts";
import { bytesOf, frame, HEADER, ORDER } from "./frames.js";

const read = (fields) => parseMessage(bytesOf(frame(`35=D|${HEADER}${fields}`)), loadDictionary("FIX.4.4"));

test("gives the first occurrence of a field, and undefined for an absent one", () => {
  const message = read("58=first|58=second|314=same low byte|43=Y|97=YES|");
  expect([message.beginString, message.type]).toEqual(["FIX.4.4", "D"]);
  expect([message.string(58), message.string(314), message.string(570)]).toEqual(["first", "same low byte", undefined]);
  expect([message.integer(38), message.scaled(44, 2), message.timestamp(60)]).toEqual(Array(3).fill(undefined));
  expect([message.flag(43), message.flag(97), message.flag(141)]).toEqual([true, false, false]);
  expect([message.equals(58, "first"), message.equals(58, "firs"), message.equals(1, "")]).toEqual([
    true,
    false,
    false,
  ]);
});

test("finds a field after thousands of others", () => {
  expect(read(`${"5000=x|".repeat(3000)}11=last|`).string(Tag.ClOrdID)).toBe("last");
});

test.each([
  ["098.2800", 9828],
  ["10.0", 1000],
  [".23", 23],
  ["23.", 2300],
  ["-1.5", -150],
  ["-0", 0],
  ["90071992547409.91", Number.MAX_SAFE_INTEGER],
  ...["90071992547409.92", "1.001", "1e-7", "98,28", "+1", ".", "-", "1.2.3"].map((text) => [text, NaN]),
])("reads the price %s as %d hundredths", (text, value) => {
  expect(read(`44=${text}|`).scaled(Tag.Price, 2)).toBe(value);
});

test.each([["007", 7], ["-3", -3], ...["", "1.0", "x", "-", "9007199254740993"].map((text) => [text, NaN])])(
  "reads the integer '%s' as %d",
  (text, value) => expect(read(`7=${text}|`).integer(Tag.BeginSeqNo)).toBe(value),
);

test.each([
  ["20171115-15:04:05", "2017-11-15T15:04:05.000Z"],
  ["20171115-15:04:05.123", "2017-11-15T15:04:05.123Z"],
  ["20171115-15:04:05.123456", "2017-11-15T15:04:05.123Z"],
  ["20171115-15:04:05.123456789", "2017-11-15T15:04:05.123Z"],
  ["20160229-00:00:00", "2016-02-29T00:00:00.000Z"],
  ["20161231-23:59:60", "2017-01-01T00:00:00.000Z"],
])("reads the timestamp %s", (text, iso) => {
  expect(read(`60=${text}|`).timestamp(Tag.TransactTime)).toBe(Date.parse(iso));
});

test.each(["20171115", "20170229-00:00:00", "20171301-00:00:00", "20171115-24:00:00", "20171115-15:04:05.", "x"])(
  "finds no time in %s",
  (text) => expect(read(`60=${text}|`).timestamp(Tag.TransactTime)).toBeNaN(),
);

test.each(["latin1", "utf8"])("keeps %s text byte for byte", (encoding) => {
  const bytes = Buffer.from("Montréal", encoding);
  expect(Buffer.from(read(`58=${bytes.toString("latin1")}|`).string(Tag.Text), "latin1")).toEqual(bytes);
});

test("reads a data field by its length, whatever it holds", () => {
  expect(read("354=9|355=a|10=000||11=A|").entries().slice(-4, -1)).toEqual([
    { tag: 354, value: "9" },
    { tag: 355, value: "a\x0110=000\x01" },
    { tag: 11, value: "A" },
  ]);
});

test("refuses bytes that are not fields", () => {
  for (const text of ["", "hello", "hello|", "8=FIX"]) expect(() => parseMessage(bytesOf(text))).toThrow("Not a FIX");
});

describe("repeating groups", () => {
  const PARTIES = "453=3|9001=x|448=A|9002=x|452=3|448=B|802=2|523=b1|9003=x|523=b2|452=1|448=C|";

  test("nest, and lose no entry to an unknown tag", () => {
    const parties = read(PARTIES + ORDER).group(Tag.NoPartyIDs);
    const summary = parties.map((party) => [
      party.string(Tag.PartyID),
      party.integer(Tag.PartyRole),
      party.group(Tag.NoPartySubIDs).map((sub) => sub.string(Tag.PartySubID)),
    ]);
    expect(summary).toEqual([
      ["A", 3, []],
      ["B", 1, ["b1", "b2"]],
      ["C", undefined, []],
    ]);
    expect(parties[2].has(Tag.ClOrdID)).toBe(false);
  });

  test("are empty when absent or counted as zero", () => {
    expect([read(ORDER).group(Tag.NoPartyIDs), read(`453=0|${ORDER}`).group(Tag.NoPartyIDs)]).toEqual([[], []]);
  });

  test("survive in a copy when the original bytes are gone", () => {
    const message = read(PARTIES);
    const copy = message.copy();
    message.bytes.fill(0);
    expect(copy.group(Tag.NoPartyIDs).map((party) => party.string(Tag.PartyID))).toEqual(["A", "B", "C"]);
  });

  test("cannot be read without a dictionary", () => {
    expect(() => parseMessage(bytesOf(frame(`35=D|${PARTIES}`))).group(Tag.NoPartyIDs)).toThrow("dictionary");
  });
});
