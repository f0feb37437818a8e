import type { Market } from "./market.ts";
import { legSymbolsOf, rootOf } from "./symbol.ts";

/** With numbers up to `LAST_PARTITION_NUMBER`, an identifier has 15 digits at most, which a spreadsheet keeps exact. */
const IDS_PER_PARTITION = 10 ** 13;
export const LAST_PARTITION_NUMBER = 99;
/** The partition that carries on the journal of a venue that was not divided. */
export const ORIGINAL_PARTITION_NUMBER = 0;

/** What a partition is known by for ever. */
export interface PartitionId {
  readonly name: string;
  readonly number: number;
}

/** A part of the products, with a journal and gateways of its own. */
export interface Partition extends PartitionId {
  readonly roots: readonly string[];
  /** Where firms reach its gateways, each as HOST:PORT. */
  readonly addresses: readonly string[];
}

/** A divided venue, as one of its partitions sees it. */
export interface Division {
  readonly own: Partition;
  readonly others: readonly Partition[];
}

/** The market that one partition serves. Its dates and times stay those of the whole. */
export function partOf(market: Market, division: Division): Market {
  const own = <Value>(byRoot: ReadonlyMap<string, Value>): Map<string, Value> =>
    new Map([...byRoot].filter(([root]) => division.own.roots.includes(root)));
  return { ...market, products: own(market.products), settlement: own(market.settlement), division };
}

export function firstIdIn(partition: PartitionId | undefined): number {
  return (partition?.number ?? ORIGINAL_PARTITION_NUMBER) * IDS_PER_PARTITION + 1;
}

/** The roots of the whole venue, for the files that all its partitions share. */
export function allRootsOf({ products, division }: Pick<Market, "products" | "division">): Set<string> {
  return new Set([...products.keys(), ...(division?.others.flatMap(({ roots }) => roots) ?? [])]);
}

/** The other partition that a root, or a symbol of one, belongs to. A strategy goes by its first leg. */
export function partitionElsewhere({ products, division }: Market, name: string): Partition | undefined {
  if (!division || products.has(name)) return undefined;
  const holding = (root = ""): Partition | undefined => division.others.find(({ roots }) => roots.includes(root));
  return holding(name) ?? holding(rootOf(legSymbolsOf(name)[0]!));
}

/** Says where to go for a root or a symbol, if another partition serves it. */
export function whereServed(market: Market, name: string): string | undefined {
  const partition = partitionElsewhere(market, name);
  return partition && `${name} belongs to partition ${partition.name}, at ${partition.addresses.join(" or ")}`;
}
