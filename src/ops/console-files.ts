import { readFile } from "node:fs/promises";
import type { FastifyInstance } from "fastify";
import { ApiError } from "./api/api-error.ts";

/** Two folders up is the package, whether this file runs from src/ or from dist/. */
const BUNDLE = new URL("../../dist/console/", import.meta.url);

const FILES = [
  { url: "/", name: "index.html", type: "text/html" },
  { url: "/console.js", name: "console.js", type: "text/javascript" },
  { url: "/console.css", name: "console.css", type: "text/css" },
  { url: "/icon.svg", name: "icon.svg", type: "image/svg+xml" },
  { url: "/licences.txt", name: "licences.txt", type: "text/plain" },
];

/** The browser itself then refuses any other origin, any inline code, and any string that would become markup. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

const HEADERS = { "content-security-policy": POLICY, "referrer-policy": "no-referrer", "cache-control": "no-cache" };

/** The console's files hold no data, so they need no token. Each is read once, when it is first asked for. */
export function mountConsole(app: FastifyInstance): void {
  for (const { url, name, type } of FILES) {
    let content: Buffer | undefined;
    app.get(url, async (_, reply) => {
      content ??= await readFile(new URL(name, BUNDLE)).catch((error: NodeJS.ErrnoException) => {
        throw error.code === "ENOENT" ? new ApiError(404, "the console is not built; run `npm run build`") : error;
      });
      return reply.headers(HEADERS).type(`${type}; charset=utf-8`).send(content);
    });
  }
}
