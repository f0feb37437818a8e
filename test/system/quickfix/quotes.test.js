import { beforeAll, expect, onTestFinished, test } from "vitest";
import { dataRequest } from "../../gateway/feeds/feed-reader.js";
import { FIRMS } from "../../support/gateway-process.js";
import { compileInitiator, DICTIONARY_SETS, startQuickFix } from "../../support/quickfix.js";
import { massQuote, OPTION_FIELDS } from "../../support/quotes.js";
import { BUY, limitOrder, openVenue } from "../../support/trading-desk.js";

const CALL = "RY171215C100";
const marketMaker = { products: ["RY"], protection: { trades: 1, withinMs: 1000 } };
const firms = { firms: FIRMS.firms.map((firm) => ({ ...firm, marketMaker })) };
const CLIENTS = DICTIONARY_SETS.flatMap((set) => FIRMS.firms.map(({ sessions }) => ({ ...set, ...sessions[0] })));

beforeAll(compileInitiator);

test.each(CLIENTS)(
  "QuickFIX on $fixVersion with $name dictionaries trades options and quotes",
  async ({ compId, fixVersion, folder }) => {
    const { gateway } = await openVenue({ firms });
    const firm = await startQuickFix({ port: gateway.fixPort, compId, fixVersion, dictionaries: folder });
    onTestFinished(() => firm.stop());
    const ask = (type, fields) => {
      firm.send(type, Array.isArray(fields) ? fields.join("|") : fields);
      return firm.drain();
    };
    const byFields = { 55: "RY", ...OPTION_FIELDS[fixVersion] };
    const good = { 299: "good", ...byFields, 132: "2.40", 133: "2.60", 134: 10, 135: 10 };
    const quote = (id, ...entries) => ask("i", massQuote(id, "RY", entries));

    const listed = await (fixVersion === "FIX.4.2"
      ? ask("c", { 320: 1, 321: 3, 55: "RY" })
      : ask("x", { 320: 1, 559: 0, 55: "RY" }));
    for (const tag of [201, 202]) expect(listed.flatMap((message) => message.all(tag))).toHaveLength(12);
    expect(await ask("e", { 324: 1, 263: 0, ...byFields })).toMatchObject([{ 55: CALL, 326: "17" }]);

    expect(await quote("q1", good)).toMatchObject([{ 35: "b", 117: "q1", 297: "0" }]);
    const [book] = await ask("V", dataRequest("book", { symbols: [CALL], type: 0, types: [0, 1] }));
    expect(book.all(270)).toEqual(["2.40", "2.60"]);

    const faults = [{ 202: 1 }, { 134: 20_000 }, { 132: "2.70" }, { 133: "3.01" }, { 55: "SU", 202: 45 }, { 134: -1 }];
    const [ack] = await quote("q2", ...faults.map((fault, index) => ({ ...good, 299: index, ...fault })), good);
    expect(ack.all(368)).toEqual(["1", "3", "7", "8", "9", fixVersion === "FIX.4.2" ? "3" : "99"]);
    expect(await quote("q3", { ...good, 55: "NONE" })).toMatchObject([{ 297: "5", 300: "1" }]);
    expect(await quote("q4", ...Array(201).fill(good))).toMatchObject([{ 297: "5", 300: "3" }]);

    const reports = await ask("D", limitOrder("o1", BUY, 2, "2.60", byFields));
    expect(reports.map((message) => message[11] ?? message[297])).toEqual(["o1", "o1", "good", "3", "good", "good"]);

    for (const [type, status] of [
      [1, "1"],
      [2, "5"],
      [3, "3"],
      [4, "4"],
    ]) {
      expect(await ask("Z", `117=z${type}|298=${type}|295=1|55=RY`)).toMatchObject([{ 117: `z${type}`, 297: status }]);
    }
    expect(firm.refusals).toEqual([]);
  },
);
