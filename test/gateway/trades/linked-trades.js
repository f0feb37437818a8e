import { BUY, SELL } from "../../support/trading-desk.js";

const SPREAD = "CGBZ17-CGBH18";

/**
 * Corrects an option's trade, a spread's, and an implied one whose error is the maker's. `buy(id, symbol, price)` sends
 * the taker's order for 5 and gives its fill.
 */
export async function correctLinkedTrades(api, maker, buy) {
  const review = async (tradeId, findings, decision) => {
    await api("POST", `/reviews/${tradeId}`, findings);
    await api("POST", `/reviews/${tradeId}/decision`, { ...decision, reason: "a test" });
  };
  for (const [id, symbol, price, reference] of [
    ["option", "SU171117C45", "1.60", "1.00"],
    ["spread", SPREAD, "0.50", "0"],
  ]) {
    await maker.order(id, SELL, 5, price, { 55: symbol });
    await review(parseInt((await buy(id, symbol, price))[17]), { reference }, { outcome: "adjust" });
  }
  await maker.order("near", SELL, 5, "138.90");
  await maker.order("far", BUY, 5, "138.00", { 55: "CGBH18" });
  const { trade } = await api("GET", `/reviews/${parseInt((await buy("implied", SPREAD, "0.90"))[17])}`);
  await review(trade.legs[0].tradeId, { errorBy: "sell" }, { outcome: "cancel", harmful: true });
}
