export const left = (order) => order.quantity - order.filled;
export const accepts = ({ side, price }, at) => price === undefined || (side === "buy" ? at <= price : at >= price);

/** The auction price, found by trying every tick. Orders without a price accept any. */
export function auctionOf(orders, { tick, settlement, control }) {
  const limits = orders.flatMap(({ price }) => price ?? []);
  if (limits.length === 0) limits.push(Math.round(control / tick) * tick);
  const wanted = (side, at) =>
    orders.filter((order) => order.side === side && accepts(order, at)).reduce((sum, order) => sum + left(order), 0);

  let rows = [];
  for (let price = Math.min(...limits); price <= Math.max(...limits); price += tick) {
    const [demand, supply] = [wanted("buy", price), wanted("sell", price)];
    rows.push({ price, volume: Math.min(demand, supply), surplus: demand - supply });
  }
  const keepMost = (score) => (rows = rows.filter((row) => score(row) === Math.max(...rows.map(score))));
  keepMost(({ volume }) => volume);
  keepMost(({ surplus }) => -Math.abs(surplus));
  if (rows[0].volume === 0) return undefined;
  if (rows.every(({ surplus }) => surplus > 0)) return rows.at(-1);
  if (rows.every(({ surplus }) => surplus < 0)) return rows[0];
  return keepMost(({ price }) => -Math.abs(price - settlement)).at(-1);
}
