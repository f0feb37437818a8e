/** The most contracts that a product's largest order, an operator's order or a loaded position may be. */
export const MAX_CONTRACTS = 1_000_000_000;
