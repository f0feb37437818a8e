import { expect, test } from "vitest";
import { describeAddress, parseJournalAddress } from "../../../src/journal/jetstream/settings.ts";

test.each([
  ["nats://one", "nats://one:4222/fixgate"],
  ["nats://one:1,two:2, nats://[::1]:3", "nats://one:1,two:2,[::1]:3/fixgate"],
  ["nats://one:1,two:2/rates", "nats://one:1,two:2/rates"],
  ["tls://venue:secret@one:1/", "tls://one:1/fixgate"],
])("the address %s is described as %s", (address, described) => {
  expect(describeAddress(parseJournalAddress(address))).toBe(described);
});

test("what an address says overrides the settings", () => {
  const defaults = { stream: "rates", token: "kept", leaseMs: 500 };
  expect(parseJournalAddress("nats://one", defaults)).toMatchObject(defaults);
  expect(parseJournalAddress("nats://venue:a%2Cb@one/index", defaults)).toMatchObject({
    stream: "index",
    user: "venue",
    password: "a,b",
    token: undefined,
  });
});

test.each([
  ["./data", "does not begin with nats://"],
  ["nats://", "is not HOST:PORT"],
  ["nats://venue:secret@one:99999", "is not HOST:PORT"],
  ["nats://one,,two", "is not HOST:PORT"],
  ["nats://one/a,two/b", "more than one stream"],
  ["nats://one/a.b", "a stream's name"],
  ["nats://venue:secret%@one", "%25"],
])("the address %s is refused, without showing its password", (address, cause) => {
  expect(() => parseJournalAddress(address)).toThrow(cause);
  expect(() => parseJournalAddress(address)).not.toThrow("secret");
});
