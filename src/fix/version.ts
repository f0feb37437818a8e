export const FIX_VERSIONS = ["FIX.4.2", "FIX.4.4", "FIXT.1.1"] as const;

/** A BeginString(8). FIXT.1.1 carries FIX 5.0 SP2. */
export type FixVersion = (typeof FIX_VERSIONS)[number];
