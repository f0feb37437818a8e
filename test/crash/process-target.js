import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const RECONNECT_MS = 20;

/** The method, path and body for each type of command. */
const ROUTES = {
  moveClock: ({ to }) => ["POST", "/api/clock", { to }],
  setControlPrice: ({ symbol, price }) => ["PUT", `/api/instruments/${symbol}/control-price`, { price }],
  halt: ({ of, halted }) => ["POST", `/api/instruments/${of.symbol}/${halted ? "halt" : "resume"}`, {}],
  blockFirm: ({ firm, blocked }) => ["POST", `/api/firms/${firm}/${blocked ? "block" : "unblock"}`, {}],
};

/** A target for `Traffic`: one `GatewayProcess`, or several of which one serves at a time. */
export class ProcessTarget {
  #gateways;
  #attempts = new Map();

  constructor(...gateways) {
    this.#gateways = gateways;
  }

  now() {
    return Date.now();
  }

  pause() {
    return sleep(1);
  }

  /** Each session tries the addresses in turn. It leaves alone a port that no gateway of ours holds. */
  connect(compId) {
    const { count, at } = this.#attempts.get(compId) ?? { count: 0, at: 0 };
    if (this.now() - at < RECONNECT_MS) return undefined;
    this.#attempts.set(compId, { count: count + 1, at: this.now() });
    const { running, fixPort } = this.#gateways[count % this.#gateways.length];
    return running ? connect({ host: "127.0.0.1", port: fixPort, noDelay: true }) : undefined;
  }

  async supervise(command) {
    const { status, body } = await this.#ask(...ROUTES[command.type](command));
    return status < 300 ? undefined : `${status} ${JSON.stringify(body)}`;
  }

  async book(symbol) {
    return (await this.#ask("GET", `/api/instruments/${symbol}`)).body;
  }

  /** The answer of whichever gateway is serving. A frozen one does not hold up the other's. */
  #ask(method, path, body) {
    const askOne = async (gateway) => {
      const answer = await gateway.http(method, path, body);
      if (answer.status >= 500) throw new Error(`${method} ${path} answered ${answer.status}`);
      return answer;
    };
    return Promise.any(this.#gateways.filter(({ running }) => running).map(askOne));
  }
}
