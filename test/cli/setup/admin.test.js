import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { operationCommand } from "../../../src/cli/setup/admin/operation-command.ts";
import { operationsOf } from "../../../src/cli/setup/admin/operations.ts";
import { startGateway } from "../../../src/index.ts";
import { fixgate, scratchFolder } from "./command-line.js";

// Routes that no gateway has, since the command must need nothing but their description.
const reason = { type: "string" };
const DESCRIPTION = {
  components: { schemas: { Price: { anyOf: [{ type: "string" }, { type: "null" }] } } },
  paths: {
    "/api/lots/{lotId}": {
      put: {
        requestBody: {
          content: {
            "application/json": {
              schema: {
                properties: {
                  reason,
                  price: { $ref: "#/components/schemas/Price" },
                  lotSize: { type: "integer" },
                  open: { type: "boolean" },
                  roots: { type: "array" },
                },
              },
            },
          },
        },
      },
    },
    "/api/lots": {
      post: {
        parameters: [{ name: "reason", in: "query", schema: reason }],
        requestBody: { content: { "text/csv": {} } },
      },
    },
  },
};

async function requestFor(name, ...words) {
  let request;
  const operation = operationsOf(DESCRIPTION).find((operation) => operation.name === name);
  await operationCommand(operation, (made) => (request = made)).parseAsync(words, { from: "user" });
  return request;
}

test("flags take the types of the description, and a price stays text", async () => {
  const flags = ["--price", "98.100", "--lot-size", "5", "--open", "--roots", '["BAX"]', "--reason", "true"];
  const { method, path, body } = await requestFor("set-lot", "a/b", ...flags);
  expect([method, path]).toEqual(["PUT", "/api/lots/a%2Fb"]);
  expect(JSON.parse(body.content)).toEqual({ price: "98.100", lotSize: 5, open: true, roots: ["BAX"], reason: "true" });
});

test("a value of the wrong type, or a missing file, is refused before anything is sent", async () => {
  await expect(requestFor("set-lot", "a", "--lot-size", "many")).rejects.toThrow("--lot-size takes");
  await expect(requestFor("set-lot", "..")).rejects.toThrow("not an identifier");
  await expect(requestFor("set-lots")).rejects.toThrow("needs --file");
});

test("a file is uploaded byte for byte, with the data folder's token", async () => {
  const seen = [];
  const server = createServer(async (request, response) => {
    const { url, headers } = request;
    seen.push([url, headers.authorization, headers["content-type"], await buffer(request)]);
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify(url.endsWith("openapi.json") ? DESCRIPTION : { loaded: 1 }));
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const data = scratchFolder();
  const bytes = Buffer.from("\ufeffsymbole;règlement\r\n", "utf16le");
  writeFileSync(join(data, "admin-token"), "kept\n");
  writeFileSync(join(data, "lots.csv"), bytes);

  const words = ["admin", "set-lots", "--file", join(data, "lots.csv"), "--reason", "a&b", "--data", data];
  const { code, out } = await fixgate(words, { FIXGATE_URL: `127.0.0.1:${server.address().port}` });
  expect([code, JSON.parse(out)]).toEqual([0, { loaded: 1 }]);
  expect(seen.at(-1)).toEqual(["/api/lots?reason=a%26b", "Bearer kept", "text/csv", bytes]);
});

test("a route's own name comes first, and its path's serves too unless another route has it", () => {
  const paths = {
    "/api/reviews/{id}": { get: {}, post: { "x-command": "report-trade" }, patch: { "x-command": "record-findings" } },
  };
  const names = operationsOf({ paths }).map(({ name, alias }) => [name, alias]);
  expect(names).toEqual([
    ["review", undefined],
    ["report-trade", undefined],
    ["record-findings", "change-review"],
  ]);
});

test("routes that would share a name are spelled out", () => {
  const paths = { "/api/lots": { put: {}, post: {} }, "/api/stories/{id}": { get: {} } };
  expect(operationsOf({ paths }).map(({ name }) => name)).toEqual(["put-api-lots", "post-api-lots", "story"]);
});

test("it lists a real gateway's operations, gives commands, and passes refusals on", async () => {
  const gateway = await startGateway({ clock: "2017-11-15T10:00:00" });
  onTestFinished(gateway.close);
  const env = { FIXGATE_URL: gateway.url, FIXGATE_ADMIN_TOKEN: gateway.adminToken };
  const prices = join(scratchFolder(), "prices.csv");
  writeFileSync(prices, "symbole;règlement\r\nBAXZ17;98,100\r\n", "latin1");
  const [list, halt, load, unknown, stranger] = await Promise.all([
    fixgate(["admin"], env),
    fixgate(["admin", "halt-instrument", "BAXZ17", "--reason", "news pending"], env),
    fixgate(["admin", "set-prices", "--file", prices, "--reason", "corrected"], env),
    fixgate(["admin", "instrument", "NONE"], env),
    fixgate(["admin", "firms"], { ...env, FIXGATE_ADMIN_TOKEN: "wrong" }),
  ]);
  expect(list.out).toMatch(/block-firm <id> +\w/);
  expect([halt.err, load.err]).toEqual(["", ""]);
  expect(await gateway.api("GET", "/api/instruments/BAXZ17")).toMatchObject({
    phase: "HALTED",
    controlPrice: "98.100",
  });
  expect(JSON.stringify(await gateway.api("GET", "/api/commands"))).toContain("news pending");
  expect(unknown).toMatchObject({ code: 1, out: "", err: expect.stringMatching(/404: .*NONE/) });
  expect(stranger).toMatchObject({ code: 1, err: expect.stringContaining("refused the token") });
});
