// Strategies in the crash test: what their fills' reports must say of their legs.
import { exact, isFill, isLegFill, isStrategyFill } from "./reports.js";

const fillsOf = ({ sessions }) =>
  sessions.flatMap(({ role, reports }) => (role === "trading" ? reports.filter(isFill) : []));

/** A strategy's fill with nobody on the other side of its book. */
function isImplied(fill, byExecId) {
  return isStrategyFill(fill) && !byExecId.has(fill[17].replace(/[BS]$/, (side) => (side === "B" ? "S" : "B")));
}

export function impliedFills(reports) {
  const byExecId = new Map(reports.filter(isStrategyFill).map((fill) => [fill[17], fill]));
  return [...byExecId.values()].filter((fill) => isImplied(fill, byExecId));
}

/**
 * The fills by the trade that each is a side of. A fill's ExecID is the trade's number, then B or S, then any leg's number.
 * The two legs of an implied trade are the two trades before it, and the
 * spread's own fill has no other side.
 */
export function tradesOf(fills) {
  const byExecId = new Map(fills.map((fill) => [fill[17], fill]));
  const trades = new Map();
  for (const fill of fills.filter((one) => !isImplied(one, byExecId))) {
    const [execId, leg = ""] = fill[17].split("-");
    const number = Number(execId.slice(0, -1));
    const whole = byExecId.get(execId);
    const key = leg && whole && isImplied(whole, byExecId) ? `${number - 3 + Number(leg)}/` : `${number}/${leg}`;
    trades.set(key, [...(trades.get(key) ?? []), fill]);
  }
  return [...trades.values()];
}

/** The workload's strategies are spreads, named `near-far`. */
export function* legsAddUp(evidence) {
  const fills = fillsOf(evidence);
  const legs = new Map(fills.filter(isLegFill).map((fill) => [fill[17], fill]));
  for (const fill of fills.filter((one) => one[55].includes("-"))) {
    const [near, far] = [1, 2].map((leg) => legs.get(`${fill[17]}-${leg}`));
    const isWhole =
      near && far && `${near[55]}-${far[55]}` === fill[55] && near[54] === fill[54] && far[54] !== fill[54];
    if (!isWhole || near[32] !== fill[32] || far[32] !== fill[32]) yield `its legs are not all there: ${fill.text}`;
    else if (exact(near[31]) - exact(far[31]) !== exact(fill[31])) yield `its legs' prices do not add up: ${fill.text}`;
  }
}
