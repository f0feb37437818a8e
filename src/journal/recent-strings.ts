// A journal names the same few sessions, accounts and symbols millions of times. Finding the string that was made last
// time costs far less than making it again.

export const MAX_RECENT_BYTES = 32;
const SLOTS = 1024;

const recent = new Array<string>(SLOTS).fill("");

/** The Latin-1 text in `bytes[start, end)`. */
export function recentString(bytes: Buffer, start: number, end: number): string {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (hash * 31 + bytes[at]!) & (SLOTS - 1);
  const known = recent[hash]!;
  let isSame = known.length === end - start;
  for (let at = start; isSame && at < end; at++) isSame = known.charCodeAt(at - start) === bytes[at];
  return isSame ? known : (recent[hash] = bytes.toString("latin1", start, end));
}
