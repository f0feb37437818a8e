import { Decimal } from "decimal.js";

/** A price in millionths. It is always a safe integer, so sums and comparisons are exact. */
export type Price = number & { readonly unit: "millionths" };

export const PRICE_DECIMALS = 6;
const SCALE = 10 ** PRICE_DECIMALS;

/** The most that an operator may give, and that a band reaches. It leaves room to add prices up exactly. */
export const MAX_PRICE = (10_000_000 * SCALE) as Price;

/** decimal.js with enough digits for any sum of money, and no exponent in its text. */
export const Exact = Decimal.clone({ precision: 40, toExpNeg: -40, toExpPos: 40 });

/** Reads plain decimal text. Anything else, or a number that a Price cannot hold exactly, gives undefined. */
export function parsePrice(text: string): Price | undefined {
  if (!/^-?(\d+\.?\d*|\.\d+)$/.test(text) || new Exact(text).decimalPlaces() > PRICE_DECIMALS) return undefined;
  const scaled = new Exact(text).times(SCALE).toNumber();
  return Number.isSafeInteger(scaled) ? ((scaled + 0) as Price) : undefined;
}

/** Writes every significant decimal, padded with zeros up to `leastDecimals`. */
export function formatPrice(price: Price, leastDecimals = 0): string {
  const size = Math.abs(price);
  let fraction = size % SCALE;
  const whole = `${price < 0 ? "-" : ""}${(size - fraction) / SCALE}`;
  let decimals = PRICE_DECIMALS;
  for (; decimals > leastDecimals && fraction % 10 === 0; decimals--) fraction /= 10;
  return decimals === 0 ? whole : `${whole}.${String(fraction).padStart(decimals, "0")}`;
}

export function toDecimal(price: Price): Decimal {
  return new Exact(price).dividedBy(SCALE);
}

/** The caller chooses how a value with more than six decimals is rounded. */
export function fromDecimal(value: Decimal, rounding: Decimal.Rounding): Price {
  return (value.times(SCALE).toDecimalPlaces(0, rounding).toNumber() + 0) as Price;
}
