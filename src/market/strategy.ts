export const STRATEGY_KINDS = ["spread", "butterfly", "strip", "interGroup", "option"] as const;
export type StrategyKind = (typeof STRATEGY_KINDS)[number];

export interface Leg {
  readonly symbol: string;
  /** The contracts that the buyer of one strategy gets: negative for a leg that it sells. */
  readonly ratio: number;
}

/** What makes a contract a strategy. Its price is the sum of each leg's price times its ratio. */
export interface Strategy {
  readonly kind: StrategyKind;
  /** The first is always bought, and gives the strategy its root and its month. */
  readonly legs: readonly Leg[];
}
