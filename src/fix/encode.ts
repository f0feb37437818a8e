import { EQUALS, POINT, ZERO } from "./ascii.ts";
import { viewOf } from "./checksum.ts";

// Each function writes at an offset where there is known to be room, and returns the offset after what it wrote.

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));
const SMALL_DIGITS = 9;
const SMALL_LIMIT = 1e9;

/** `tag=` as one little-endian word, for the tags of up to three digits. */
const TAG_WORDS = Int32Array.from({ length: 1000 }, (_, tag) => Buffer.from(`${tag}=`.padEnd(4)).readInt32LE());

export function encodeTag(view: DataView, at: number, tag: number): number {
  if (tag < TAG_WORDS.length) {
    view.setInt32(at, TAG_WORDS[tag]!, true);
    return at + (tag < 10 ? 2 : tag < 100 ? 3 : 4);
  }
  const end = encodeWhole(view, at, tag);
  view.setUint8(end, EQUALS);
  return end + 1;
}

export function digitCount(value: number): number {
  if (value < 1000) return value < 10 ? 1 : value < 100 ? 2 : 3;
  let digits = 4;
  while (digits < POWERS_OF_TEN.length && value >= POWERS_OF_TEN[digits]!) digits++;
  return digits;
}

/** A safe integer that is not negative. */
export function encodeWhole(view: DataView, at: number, value: number): number {
  return encodePadded(view, at, value, digitCount(value));
}

/** Exactly this many digits, with leading zeros. */
export function encodePadded(view: DataView, at: number, value: number, digits: number): number {
  if (digits <= SMALL_DIGITS) return encodeSmall(view, at, value | 0, digits);
  const high = Math.floor(value / SMALL_LIMIT);
  const middle = encodeSmall(view, at, high | 0, digits - SMALL_DIGITS);
  return encodeSmall(view, middle, (value - high * SMALL_LIMIT) | 0, SMALL_DIGITS);
}

/** Stays within 32 bits, where division by ten is cheap. */
function encodeSmall(view: DataView, at: number, value: number, digits: number): number {
  for (let place = at + digits - 1, rest = value; place >= at; place--) {
    const tens = (rest / 10) | 0;
    view.setUint8(place, ZERO + rest - tens * 10);
    rest = tens;
  }
  return at + digits;
}

/** value / 10^decimals, for a safe integer that is not negative and up to 15 decimals. */
export function encodeScaled(view: DataView, at: number, value: number, decimals: number, least: number): number {
  const unit = POWERS_OF_TEN[decimals]!;
  const whole = Math.floor(value / unit);
  const point = encodeWhole(view, at, whole);
  const fraction = value - whole * unit;
  if (fraction === 0 && least === 0) return point;

  view.setUint8(point, POINT);
  const shortest = point + 1 + least;
  let end = encodePadded(view, point + 1, fraction, decimals);
  while (end > shortest && view.getUint8(end - 1) === ZERO) end--;
  while (end < shortest) view.setUint8(end++, ZERO);
  return end;
}

const SECOND_TEXT_BYTES = "YYYYMMDD-HH:MM:SS.".length;

/** Writes UTCTimestamps with milliseconds, and formats each second only once. */
export class TimestampEncoder {
  private second = NaN;
  private readonly text = Buffer.alloc(SECOND_TEXT_BYTES + 2);
  private readonly words = viewOf(this.text);

  encode(view: DataView, at: number, epochMs: number): number {
    const second = Math.floor(epochMs / 1000);
    if (second !== this.second) this.format(second);
    for (let i = 0; i < SECOND_TEXT_BYTES; i += 4) view.setInt32(at + i, this.words.getInt32(i, true), true);
    return encodeSmall(view, at + SECOND_TEXT_BYTES, (epochMs - second * 1000) | 0, 3);
  }

  private format(second: number): void {
    const iso = new Date(second * 1000).toISOString();
    this.text.write(iso.replaceAll("-", "").replace("T", "-"), 0, SECOND_TEXT_BYTES, "latin1");
    this.second = second;
  }
}
