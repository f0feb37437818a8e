// The control for the other QuickFIX tests: their silence means something only if QuickFIX does refuse bad replies.
import { once } from "node:events";
import { createServer } from "node:net";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { freePorts } from "../../support/gateway-process.js";
import { compileInitiator, DICTIONARY_SETS, startQuickFix, utcTimestamp } from "../../support/quickfix.js";

beforeAll(compileInitiator);

/** An acceptor that answers a Logon, and otherwise says only what the test tells it to. */
async function scriptedAcceptor(fixVersion) {
  let socket;
  let nextOut = 1;
  function say(msgType, fields, checksumError = 0) {
    const body = `35=${msgType}|34=${nextOut++}|49=FIXGATE|52=${utcTimestamp()}|56=ALPHA|${fields}|`;
    const text = `8=${fixVersion}|9=${body.length}|${body}`.replaceAll("|", "\x01");
    const checksum = Buffer.from(text).reduce((sum, byte) => sum + byte, checksumError) % 256;
    socket.write(`${text}10=${String(checksum).padStart(3, "0")}\x01`);
  }
  const server = createServer((accepted) => {
    socket = accepted.on("error", () => accepted.destroy());
    socket.once("data", () => say("A", fixVersion === "FIXT.1.1" ? "98=0|108=30|1137=9" : "98=0|108=30"));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { port: server.address().port, say };
}

async function logOn(options) {
  const firm = await startQuickFix({ compId: "ALPHA", ...options });
  onTestFinished(() => firm.stop());
  return firm;
}

describe.each(DICTIONARY_SETS)("with $name dictionaries", ({ folder }) => {
  test.each(["FIX.4.2", "FIX.4.4", "FIXT.1.1"])(
    "%s: a valid report passes and each fault is caught",
    async (fixVersion) => {
      const { port, say } = await scriptedAcceptor(fixVersion);
      const firm = await logOn({ port, fixVersion, dictionaries: folder });
      const execTransType = fixVersion === "FIX.4.2" ? "|20=0" : "";
      const valid = `37=1|11=a1|17=1${execTransType}|150=0|39=0|55=CGBZ17|54=1|151=5|14=0|6=0`;

      say("8", valid);
      expect(await firm.next()).toMatchObject({ 35: "8", 11: "a1" });
      expect(firm.refusals).toEqual([]);

      const faults = [
        [valid.replace("|17=1", ""), "|371=17|"],
        [valid.replace("39=0", "39=?"), "|371=39|"],
        [valid.replace("151=5", "151=five"), "|371=151|"],
        [`${valid}|112=misplaced`, "|371=112|"],
        [`${valid}|9999=unknown`, "|371=9999|"],
        [valid, "CheckSum", 1],
      ];
      for (const [fields, refusal, checksumError] of faults) {
        say("8", fields, checksumError);
        await firm.until(refusal, () => firm.refusals.some((text) => text.includes(refusal)));
      }
    },
  );

  test.each(["FIX.4.4", "FIXT.1.1"])("%s: repeating groups keep their shape both ways", async (fixVersion) => {
    const { port, say } = await scriptedAcceptor(fixVersion);
    const firm = await logOn({ port, fixVersion, dictionaries: folder });
    const parties = "453=2|448=CLIENT7|447=D|452=3|448=TRADER2|447=D|452=11";

    firm.send("D", `11=a1|${parties}|55=CGBZ17|54=1|60=${utcTimestamp()}|38=5|40=1`);
    say("8", `37=1|${parties}|17=1|150=0|39=0|55=CGBZ17|54=1|151=5|14=0|6=0`);

    expect((await firm.next()).all(448)).toEqual(["CLIENT7", "TRADER2"]);
    await firm.until("the order to be sent", () => firm.sent.length === 2);
    expect(firm.sent[1].text).toContain(`|${parties}|`);
  });
});

test("QuickFIX turns to its second address when nothing listens at the first", async () => {
  const { port: secondPort } = await scriptedAcceptor("FIX.4.4");
  const [port] = await freePorts(1);
  const firm = await logOn({ port, secondPort, fixVersion: "FIX.4.4" });
  expect(firm.received).toMatchObject([{ 35: "A" }]);
});
