import { InvalidArgumentError } from "commander";
import { isIsoDate } from "../market/date.ts";

export function portNumber(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("A port is a whole number from 0 to 65535.");
}

export function clockSpeed(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= 100_000) return Number(text);
  throw new InvalidArgumentError("A speed is a number from 0 to 100000.");
}

export function compId(text: string): string {
  if (/^[\x21-\x7e]{1,64}$/.test(text)) return text;
  throw new InvalidArgumentError("A CompID has 1 to 64 visible ASCII characters.");
}

export function positiveWhole(text: string): number {
  if (/^\d{1,15}$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a whole number above 0.");
}

export function tradingDate(text: string): string {
  if (isIsoDate(text)) return text;
  throw new InvalidArgumentError("It must be a date such as 2017-11-15.");
}

export function seconds(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= 86_400) return Number(text);
  throw new InvalidArgumentError("It must be a number of seconds from 0 to 86400.");
}

/** Kept as text, so that it reaches the gateway exactly as it was typed. */
export function decimalText(text: string): string {
  if (/^-?(\d+\.?\d*|\.\d+)$/.test(text)) return text;
  throw new InvalidArgumentError("It must be a number such as 5 or 138.25.");
}
