/** A contract's named month. `month` runs from 1 to 12. */
export interface ContractMonth {
  readonly year: number;
  readonly month: number;
}

const MONTH_CODES = "FGHJKMNQUVXZ";
const SYMBOL = new RegExp(`^(.+)([${MONTH_CODES}])(\\d\\d)$`);

/** Root, month code and two-digit year: `BAXZ17`. */
export function symbolOf(root: string, { year, month }: ContractMonth): string {
  return `${root}${MONTH_CODES[month - 1]}${String(year).slice(-2)}`;
}

/** The root of anything written like a future's symbol, listed or not. */
export function rootOf(symbol: string): string | undefined {
  return SYMBOL.exec(symbol)?.[1];
}

/** A symbol does not say its century, so the one that brings it nearest to `nearYear` is taken. */
export function monthOfSymbol(symbol: string, nearYear: number): ContractMonth | undefined {
  const [, , code, digits] = SYMBOL.exec(symbol) ?? [];
  if (code === undefined) return undefined;
  const year = Number(digits) + 100 * Math.round((nearYear - Number(digits)) / 100);
  return { year, month: MONTH_CODES.indexOf(code) + 1 };
}
