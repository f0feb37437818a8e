/** The extent of a version of FIX, which tells a standard tag or MsgType that we do not describe from an invented one. */
export interface Standard {
  readonly lastTag: number;
  readonly msgTypes: RegExp;
}

/** By the version in a dictionary's root element. */
export const STANDARDS: Readonly<Record<string, Standard>> = {
  "4.2": { lastTag: 446, msgTypes: /^[0-9A-HJ-NP-TV-Za-m]$/ },
  "4.4": { lastTag: 956, msgTypes: /^([0-9A-HJ-NP-TV-Za-z]|A[A-Z]|B[A-H])$/ },
  "5.0": { lastTag: 1621, msgTypes: /^([0-9A-HJ-NP-TV-Za-z]|[AB][A-Z]|C[A-E])$/ },
};
