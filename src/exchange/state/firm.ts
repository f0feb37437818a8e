import type { Origin } from "../book/order.ts";
import type { Event, ScopeName } from "../events.ts";
import { Scope, Stake } from "../firms/exposure.ts";
import type { Instrument } from "./instrument.ts";

/** Accounts and clients that a firm may name before the idle ones are looked for. */
const SWEEP_FROM = 4096;

/** What a firm holds and has on order, and what supervisors have decided for it. */
export class Firm {
  blocked = false;
  readonly whole = new Scope();
  readonly accounts = new Map<string, Scope>();
  readonly clients = new Map<string, Scope>();
  /** The strategies that were listed at its request. */
  readonly definedToday = new Set<Instrument>();
  /** By instrument, then by account and client. */
  readonly #stakes = new Map<Instrument, Map<string, Stake>>();
  #stakesUntilSweep = SWEEP_FROM;

  constructor(readonly id: string) {}

  scope({ account, client }: Omit<ScopeName, "firm">): Scope {
    if (account !== undefined) return scopeIn(this.accounts, account);
    return client === undefined ? this.whole : scopeIn(this.clients, client);
  }

  *scopes(): Generator<[ScopeName, Scope]> {
    yield [{ firm: this.id }, this.whole];
    for (const [account, scope] of this.accounts) yield [{ firm: this.id, account }, scope];
    for (const [client, scope] of this.clients) yield [{ firm: this.id, client }, scope];
  }

  stakeIn(instrument: Instrument, { account, client }: Pick<Origin, "account" | "client">): Stake {
    const key = client === undefined ? account : `${account}\x01${client}`;
    return this.#stakes.get(instrument)?.get(key) ?? this.#addStake(instrument, key, account, client);
  }

  #addStake(instrument: Instrument, key: string, account: string, client: string | undefined): Stake {
    if (this.#stakes.has(instrument) && --this.#stakesUntilSweep === 0) this.#sweep();
    let stakes = this.#stakes.get(instrument);
    if (!stakes) this.#stakes.set(instrument, (stakes = new Map<string, Stake>()));
    const scopes = [this.whole, this.scope({ account }), ...(client === undefined ? [] : [this.scope({ client })])];
    const stake = new Stake(scopes, instrument);
    stakes.set(key, stake);
    return stake;
  }

  setPosition(name: ScopeName, instrument: Instrument, quantity: number): void {
    const scope = this.scope(name);
    const change = quantity - scope.positionIn(instrument.symbol);
    scope.addPosition(instrument, change);
    if (name.account !== undefined) this.whole.addPosition(instrument, change);
  }

  forget(instrument: Instrument): void {
    this.#stakes.delete(instrument);
    this.definedToday.delete(instrument);
    for (const [, scope] of this.scopes()) scope.forget(instrument);
  }

  beginDay(): void {
    this.definedToday.clear();
    this.#sweep();
  }

  /** Drops the accounts and clients that hold nothing: a firm may name new ones on every order. */
  #sweep(): void {
    this.#stakes.clear();
    for (const scopes of [this.accounts, this.clients]) {
      for (const [id, scope] of scopes) if (isIdle(scope)) scopes.delete(id);
    }
    this.#stakesUntilSweep = Math.max(SWEEP_FROM, this.accounts.size + this.clients.size);
  }

  *snapshot(): Generator<Event> {
    if (this.blocked) yield { type: "firmBlocked", firm: this.id, blocked: true };
    for (const { symbol } of this.definedToday) yield { type: "strategyDefined", firm: this.id, symbol };
    for (const [name, scope] of this.scopes()) {
      if (hasLimitChanges(scope)) yield { type: "limitsChanged", scope: name, changes: scope.limitChanges };
      if (scope === this.whole) continue;
      for (const [symbol, { position }] of scope.instruments) {
        if (position !== 0) yield { type: "positionSet", scope: name, symbol, quantity: position };
      }
    }
  }
}

function scopeIn(scopes: Map<string, Scope>, id: string): Scope {
  let scope = scopes.get(id);
  if (!scope) scopes.set(id, (scope = new Scope()));
  return scope;
}

export function hasLimitChanges(scope: Scope): boolean {
  return Object.keys(scope.limitChanges).length > 0;
}

function isIdle(scope: Scope): boolean {
  const isFlat = [...scope.instruments.values()].every(({ position }) => position === 0);
  return scope.openOrders === 0 && isFlat && !hasLimitChanges(scope);
}
