/** A whole number from `least` to `most`, the same for the same seed and label. */
export function randomOffset(seed: number, label: string, least: number, most: number): number {
  let state = 0;
  for (const character of `${seed}/${label}`) state = scramble(state + character.charCodeAt(0));
  return least + (state % (most - least + 1));
}

/** MurmurHash3's finalizer: every bit in changes about half of the bits out. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}
