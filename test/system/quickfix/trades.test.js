import { beforeAll, expect, onTestFinished, test } from "vitest";
import { dataRequest } from "../../gateway/feeds/feed-reader.js";
import { correctLinkedTrades } from "../../gateway/trades/linked-trades.js";
import { tradeReport } from "../../gateway/trades/trade-report.js";
import { compileInitiator, DICTIONARY_SETS, startQuickFix, utcTimestamp } from "../../support/quickfix.js";
import { BUY, limitOrder, openVenue, SELL } from "../../support/trading-desk.js";

const VERSIONS = ["FIX.4.2", "FIX.4.4", "FIXT.1.1"];
const CLIENTS = DICTIONARY_SETS.flatMap((set) => VERSIONS.map((fixVersion) => ({ ...set, fixVersion })));
const reason = "a test";

beforeAll(compileInitiator);

test.each(CLIENTS)(
  "QuickFIX on $fixVersion with $name dictionaries accepts corrections and trade reports",
  async ({ fixVersion, folder }) => {
    const owner = { fixVersion, account: "A1", accountType: "firm" };
    const firms = [
      {
        id: "ALPHA",
        extendedHours: true,
        sessions: [
          { compId: "ALPHA", ...owner },
          { compId: "COPY", fixVersion, role: "dropCopy" },
        ],
      },
      { id: "CHARLIE", extendedHours: true, sessions: [{ compId: "CHARLIE", ...owner }] },
    ];
    const { gateway, logOn } = await openVenue({ firms: { firms } });
    const api = (method, path, body) => gateway.api(method, `/api${path}`, body);
    const start = async (compId) => {
      const client = await startQuickFix({ port: gateway.fixPort, compId, fixVersion, dictionaries: folder });
      onTestFinished(() => client.stop());
      return client;
    };
    const [firm, copy] = [await start("ALPHA"), await start("COPY")];
    for (const updates of [0, 1])
      firm.send("V", dataRequest(`data${updates}`, { updates, symbols: ["CGBZ17", "SXFZ17"] }).join("|"));

    // One order is still live when its trade is corrected, and one has ended.
    const maker = await logOn("CHARLIE");
    await maker.order("sell", SELL, 5, "139.00");
    for (const [id, quantity] of [
      ["ended", 2],
      ["live", 9],
    ]) {
      firm.send("D", limitOrder(id, BUY, quantity, "139.00", { 60: utcTimestamp() }));
      const tradeId = parseInt((await firm.next({ 11: id, 31: "139.00" }))[17]);
      await api("POST", `/reviews/${tradeId}`, { reference: "138.00" });
      await api("POST", `/reviews/${tradeId}/decision`, { outcome: "adjust" });
      await api("POST", `/reviews/${tradeId}/decision`, { outcome: "cancel", harmful: true, reason });
    }

    await api("POST", `/orders/${(await api("GET", "/orders")).items[0].orderId}/cancel`);
    await correctLinkedTrades(api, maker, (id, symbol, price) => {
      firm.send("D", limitOrder(id, BUY, 5, price, { 55: symbol, 60: utcTimestamp() }));
      return firm.next({ 11: id, 55: symbol, 32: 5 });
    });

    const sides = { buyer: { firm: "ALPHA", account: "A1" }, seller: { firm: "CHARLIE", account: "C1" } };
    const legs = ["SXFZ17", "SXFH18"].map((symbol) => ({ symbol, quantity: 100, price: "950.00" }));
    const ids = [];
    for (const kind of ["blockAtClose", "exchangeForRisk", "risklessBasisCross", "exchangeForPhysical"]) {
      ids.push((await api("POST", "/deals", { kind, legs, ...sides, agreedAt: "2017-11-15T09:40:00" })).id);
    }
    await api("POST", `/deals/${ids.pop()}/reject`, { reason });
    for (const id of ids) await api("POST", `/deals/${id}/validate`);
    await api("PUT", "/underlyings/TSX60/index-close", { price: "951.27" });
    await api("POST", `/deals/${ids[0]}/cancel`, { reason });

    const isFix42 = fixVersion === "FIX.4.2";
    const report = (id, terms) =>
      firm.send("AE", tradeReport(id, { isFix44: fixVersion === "FIX.4.4", ...terms }).join("|"));
    if (!isFix42) {
      report("expires", {
        legs: [
          ["CGBZ17", 1, 1500, "138"],
          ["CGBH18", 2, 1500, "137"],
        ],
      });
      report("withdrawn");
      report("withdrawal", { type: ["487=1", "572=withdrawn"] });
      report("small", { quantity: 1 });
      report("unknown", { symbol: "NONE" });
    }
    const accepted = await firm.drain();
    await api("POST", "/clock", { to: "2017-11-15T12:00:00" });
    accepted.push(...(await firm.drain()));
    const copied = await copy.drain();

    const valuesOf = (messages, type, tag) =>
      new Set(messages.filter((m) => m[35] === type).flatMap((m) => m.all(tag)));
    expect([...firm.refusals, ...copy.refusals]).toEqual([]);
    expect(accepted.filter((message) => ["3", "j"].includes(message[35]))).toEqual([]);
    for (const messages of [accepted, copied]) {
      const changes = messages
        .filter((message) => message[35] === "8" && message[19])
        .map((message) => message[isFix42 ? 20 : 150]);
      expect(changes.join("")).toBe(isFix42 ? "2121222211111" : "GHGHGGGGHHH");
      expect(valuesOf(messages, "AE", 150)).toEqual(new Set(isFix42 ? [] : "048CFGH"));
    }
    expect(valuesOf(accepted, "AR", 150)).toEqual(new Set(isFix42 ? [] : "048"));
    expect([...valuesOf(accepted, "X", 58)].sort()).toEqual([
      "BASIS_CROSS",
      "BLOCK_AT_CLOSE",
      "EFR",
      "LAST_PRICE",
      "TRADE_ADJUSTED",
      "TRADE_CANCELLED",
    ]);
  },
);
