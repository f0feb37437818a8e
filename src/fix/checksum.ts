/** The length of `10=nnn` and its SOH. */
export const CHECKSUM_FIELD_BYTES = 7;

/** Two sums of bytes share a 32-bit word, and this many bytes cannot overflow either. */
const BLOCK_BYTES = 256;

/** The sum of the bytes modulo 256, taken four at a time. */
export function checksum(view: DataView, start: number, end: number): number {
  let sum = 0;
  let at = start;
  while (at + 4 <= end) {
    const last = Math.min(at + BLOCK_BYTES, end) - 4;
    let pair = 0;
    for (; at <= last; at += 4) {
      const word = view.getInt32(at, true);
      pair = (pair + (word & 0x00ff00ff) + ((word >> 8) & 0x00ff00ff)) | 0;
    }
    sum = (sum + pair + (pair >> 16)) & 0xff;
  }
  for (; at < end; at++) sum += view.getUint8(at);
  return sum & 0xff;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
