import { EQUALS } from "./ascii.ts";
import { decodeDigits } from "./decode.ts";

/** Each standard data field, which may hold any byte, with the field that comes just before it and gives its length. */
// prettier-ignore
const DATA_AND_LENGTH_TAGS = [
  [89, 93], [91, 90], [96, 95], [213, 212], [349, 348], [351, 350], [353, 352], [355, 354], [357, 356], [359, 358],
  [361, 360], [363, 362], [365, 364], [446, 445], [619, 618], [622, 621], [1185, 1184], [1278, 1277], [1281, 1280],
  [1283, 1282], [1398, 1397], [1402, 1401], [1404, 1403], [1469, 1468],
] as const;

const MAX_DATA_TAG_DIGITS = 4;
const LENGTH_TAGS = new Uint16Array(Math.max(...DATA_AND_LENGTH_TAGS.flat()) + 1);
for (const [dataTag, lengthTag] of DATA_AND_LENGTH_TAGS) LENGTH_TAGS[dataTag] = lengthTag;

/** The tag that gives this field's length, or 0 if it is not a data field. */
export function lengthTagOf(tag: number): number {
  return tag > 0 && tag < LENGTH_TAGS.length ? LENGTH_TAGS[tag]! : 0;
}

/** Whether the field at this offset is a data field. It reads at most five bytes. */
export function beginsDataField(bytes: Uint8Array, start: number): boolean {
  let end = start;
  while (end < start + MAX_DATA_TAG_DIGITS && bytes[end] !== EQUALS) end++;
  return bytes[end] === EQUALS && lengthTagOf(decodeDigits(bytes, start, end)) !== 0;
}
