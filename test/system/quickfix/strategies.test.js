import { beforeAll, expect, onTestFinished, test } from "vitest";
import { dataRequest } from "../../gateway/feeds/feed-reader.js";
import { definitionRequest, FLY, FLY_LEGS } from "../../gateway/strategies/definition-request.js";
import { compileInitiator, DICTIONARY_SETS, startQuickFix } from "../../support/quickfix.js";
import { BUY, limitOrder, openVenue, SELL } from "../../support/trading-desk.js";

const VERSIONS = ["FIX.4.2", "FIX.4.4", "FIXT.1.1"];
const CLIENTS = DICTIONARY_SETS.flatMap((set) => VERSIONS.map((fixVersion) => ({ ...set, fixVersion })));
const SPREAD = "CGBZ17-CGBH18";
const STRADDLE = "RY171215C100+RY171215P100";

beforeAll(compileInitiator);

test.each(CLIENTS)(
  "QuickFIX on $fixVersion with $name dictionaries defines, trades and follows strategies",
  async ({ fixVersion, folder }) => {
    const sessions = [
      { compId: "TRADER", fixVersion, account: "A1", accountType: "firm" },
      { compId: "COPY", fixVersion, role: "dropCopy" },
    ];
    const { gateway } = await openVenue({ firms: { firms: [{ id: "ALPHA", extendedHours: true, sessions }] } });
    const start = async ({ compId }) => {
      const client = await startQuickFix({ port: gateway.fixPort, compId, fixVersion, dictionaries: folder });
      onTestFinished(() => client.stop());
      return client;
    };
    const [firm, copy] = [await start(sessions[0]), await start(sessions[1])];
    const define = (legs) => firm.send("c", definitionRequest(fixVersion, legs).join("|"));
    const order = (id, symbol, side, price) => firm.send("D", limitOrder(id, side, 2, price, { 55: symbol }));

    define(FLY_LEGS);
    define([
      ["RY171215C100", 2, SELL],
      ["RY171215P100", 2, SELL],
    ]);
    define(FLY_LEGS.slice(0, 1));
    firm.send("V", dataRequest("data", { symbols: [SPREAD, FLY] }).join("|"));
    firm.send("e", { 324: "status", 55: FLY, 263: 0 });
    if (fixVersion === "FIX.4.2") firm.send("c", { 320: "list", 321: 3, 55: "CGB" });
    else firm.send("x", { 320: "list", 559: 1, 55: "CGB", 167: "MLEG" });
    const accepted = await firm.drain();
    const { controlPrice } = await gateway.api("GET", `/api/instruments/${encodeURIComponent(STRADDLE)}`);
    for (const side of [BUY, SELL]) order(`fly${side}`, FLY, side, "-0.02");
    for (const side of [BUY, SELL]) order(`straddle${side}`, STRADDLE, side, controlPrice);
    order("near", "CGBZ17", SELL, "138.00");
    order("far", "CGBH18", BUY, "138.10");
    accepted.push(...(await firm.drain()));
    order("spread", SPREAD, BUY, "0");
    accepted.push(...(await firm.drain()));
    const copies = await copy.drain();

    const valuesOf = (messages, type, tag) => messages.filter((one) => one[35] === type).flatMap((one) => one.all(tag));
    expect([...firm.refusals, ...copy.refusals]).toEqual([]);
    expect(valuesOf(accepted, "d", 323).slice(0, 3)).toEqual(["1", "2", "5"]);
    expect(valuesOf(accepted, fixVersion === "FIX.4.2" ? "d" : "y", 55)).toEqual(expect.arrayContaining([SPREAD, FLY]));
    expect(valuesOf(accepted, "f", 326)).toEqual(["17"]);
    expect(valuesOf(accepted, "X", 270)).toEqual(expect.arrayContaining(["-0.02", "-0.10"]));
    for (const reports of [accepted, copies]) expect(valuesOf(reports, "8", 442).join("")).toBe("32223222322322322");
  },
);
