import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { operationCommand } from "../../../src/cli/setup/admin/operation-command.ts";
import { operationsOf } from "../../../src/cli/setup/admin/operations.ts";
import { fixgate, scratchFolder } from "./command-line.js";

// Routes that no gateway has, since the command must need nothing but their description.
const reason = { type: "string" };
const DESCRIPTION = {
  components: { schemas: { Price: { anyOf: [{ type: "string" }, { type: "null" }] } } },
  paths: {
    "/api/lots/{lotId}": {
      put: {
        operationId: "setLot",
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
  await expect(requestFor("post-lots")).rejects.toThrow("needs --file");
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

  const words = ["admin", "post-lots", "--file", join(data, "lots.csv"), "--reason", "a&b", "--data", data];
  const { code, out } = await fixgate(words, { FIXGATE_URL: `127.0.0.1:${server.address().port}` });
  expect([code, JSON.parse(out)]).toEqual([0, { loaded: 1 }]);
  expect(seen.at(-1)).toEqual(["/api/lots?reason=a%26b", "Bearer kept", "text/csv", bytes]);
});
