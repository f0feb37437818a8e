/** The extent of a version of FIX, which tells a standard tag or MsgType that we do not describe from an invented one. */
export interface Standard {
  readonly hasTag: (tag: number) => boolean;
  readonly msgTypes: RegExp;
}

/** By the version in a dictionary's root element. */
export const STANDARDS: Readonly<Record<string, Standard>> = {
  "4.2": { hasTag: (tag) => tag <= 446, msgTypes: /^[0-9A-HJ-NP-TV-Za-m]$/ },
  "4.4": { hasTag: (tag) => tag <= 956, msgTypes: /^([0-9A-HJ-NP-TV-Za-z]|A[A-Z]|B[A-H])$/ },
  // With room for its extension packs, which stock engines include.
  "5.0": {
    hasTag: (tag) => tag < 5000 || (tag >= 40_000 && tag <= 50_002),
    msgTypes: /^([0-9A-HJ-NP-TV-Za-z]|[A-D][A-Z]|E[AB])$/,
  },
};
