import { createHash, timingSafeEqual } from "node:crypto";
import Fastify, { type FastifyInstance } from "fastify";
import type { Level } from "../exchange/book/level.ts";
import type { Command } from "../exchange/supervision/commands.ts";
import type { Band } from "../market/band.ts";
import { parsePrice } from "../market/price.ts";
import { parseMarketTime } from "../market/time.ts";
import type { Host } from "./host.ts";

const STATUS = { unknown: 404, invalid: 400, conflict: 409 } as const;

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

export function createServer(host: Host, metrics: () => Promise<string>): FastifyInstance {
  const app = Fastify({ forceCloseConnections: true });
  app.get("/healthz", () => "ok\n");
  app.get("/readyz", (_, reply) => reply.code(host.notReady ? 503 : 200).send(`${host.notReady ?? "ready"}\n`));
  app.get("/metrics", metrics);
  void app.register(
    (api, _, done) => {
      api.addHook("onRequest", async (request, reply) => {
        if (!timingSafeEqual(digest(request.headers.authorization ?? ""), digest(`Bearer ${host.adminToken}`))) {
          return reply.code(401).send({ error: "a bearer token is needed" });
        }
        if (!host.gateway) return reply.code(503).send({ error: host.notReady });
      });
      api.get<{ Params: { symbol: string } }>("/instruments/:symbol", ({ params: { symbol } }, reply) => {
        const instrument = host.gateway!.exchange.venue.instruments.get(symbol);
        if (!instrument) return reply.code(404).send({ error: `${symbol} is not listed` });
        const { phase, bands, book } = instrument;
        const band = (edges?: Band): object | null =>
          edges ? { low: instrument.format(edges.low), high: instrument.format(edges.high) } : null;
        const level = ({ price, shown }: Level): object => ({ price: instrument.format(price), quantity: shown });
        const controlPrice = bands ? instrument.format(bands.controlPrice) : null;
        const [bids, offers] = [book.buys, book.sells].map(({ limits }) => limits.levels().map(level));
        return { symbol, phase, controlPrice, x: band(bands?.x), y: band(bands?.y), bids, offers };
      });
      type Words = Record<string, string>;
      const command = (method: "PUT" | "POST", url: string, read: (words: Words) => Command | string): void => {
        api.route<{ Params: Words; Body?: Words }>({
          method,
          url,
          handler: async ({ params, body }, reply) => {
            const wanted = read({ ...body, ...params });
            if (typeof wanted === "string") return reply.code(400).send({ error: wanted });
            const objection = await host.gateway!.supervise(wanted, { operator: "admin", reason: body?.reason });
            return objection ? reply.code(STATUS[objection.problem]).send({ error: objection.text }) : {};
          },
        });
      };
      command("POST", "/clock", ({ to }) => {
        const time = parseMarketTime(String(to), host.gateway!.exchange.market.timeZone);
        return time === undefined ? "to is not a time" : { type: "moveClock", to: time };
      });
      command("PUT", "/instruments/:symbol/control-price", (words) => {
        const price = parsePrice(String(words.price));
        return price === undefined ? "price is not a price" : { type: "setControlPrice", symbol: words.symbol!, price };
      });
      for (const on of [true, false]) {
        command("POST", `/instruments/:symbol/${on ? "halt" : "resume"}`, ({ symbol }) => ({
          type: "halt",
          of: { symbol: symbol! },
          halted: on,
        }));
        command("POST", `/firms/:id/${on ? "block" : "unblock"}`, ({ id }) => ({
          type: "blockFirm",
          firm: id!,
          blocked: on,
        }));
      }
      done();
    },
    { prefix: "/api" },
  );
  return app;
}
