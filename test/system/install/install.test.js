// Needs git and the npm registry. The git URL installs the last commit, not the working tree.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { FixClient, fixTime } from "../../support/fix-client.js";
import { freePorts } from "../../support/gateway-process.js";

const CHECKOUT = fileURLToPath(new URL("../../..", import.meta.url));
const QUIET = ["--no-audit", "--no-fund", "--prefer-offline"];
const INSTALL_TIMEOUT_MS = 600_000;

const CONSUMER = `
import { startGateway, type Firm } from "fixgate";

const firms: Firm[] = [{ id: "ACME", sessions: [{ compId: "ACME", fixVersion: "FIX.4.4" }] }];
const gateway = await startGateway({ firms, prices: { BAX: "98.285" }, clock: "2017-11-15T10:00:00" });
console.log(JSON.stringify(await gateway.api("GET", "/api/instruments/BAXZ17")));
await gateway.close();

// @ts-expect-error The types are real.
export const port: string = gateway.fixPort;
`;

const scratch = mkdtempSync(join(tmpdir(), "fixgate-install-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// What `npm run` exports would point the inner npm at this checkout.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name)));

async function run(cwd, command, ...words) {
  try {
    return (await promisify(execFile)(command, words, { cwd, env })).stdout.trim();
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

function newFolder(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

async function expectConsole(origin) {
  const page = await (await fetch(origin)).text();
  const linked = [...page.matchAll(/(?:src|href)="(.*?)"/g)].map(([, name]) => name);
  expect(linked).toContain("console.js");
  for (const name of linked) expect((await fetch(`${origin}/${name}`)).status, name).toBe(200);
  expect(await (await fetch(`${origin}/licences.txt`)).text()).toMatch(/^preact .*Copyright.*^uplot .*Copyright/ms);
}

/** Writes a configuration with the installed command, serves it, and has two firms trade. */
async function tradeThrough(fixgate, cwd) {
  await run(cwd, fixgate, "init", "venue");
  expect(await run(cwd, fixgate, "check", "--config", "venue")).toContain("The configuration is valid");
  const [port, httpPort] = await freePorts(2);
  const flags = ["--config", "venue", "--fix-port", port, "--http-port", httpPort, "--clock", "2017-11-15T10:00:00"];
  const server = spawn(fixgate, ["serve", ...flags.map(String)], { cwd, env, stdio: ["ignore", "ignore", "inherit"] });
  onTestFinished(() => void server.kill("SIGKILL"));
  const isReady = async () => expect((await fetch(`http://127.0.0.1:${httpPort}/readyz`)).status).toBe(200);
  await vi.waitFor(isReady, { timeout: 60_000 });
  await expectConsole(`http://127.0.0.1:${httpPort}`);

  const buyer = await FixClient.connect({ port, compId: "ALPHA" });
  const seller = await FixClient.connect({ port, compId: "CHARLIE", version: "FIXT.1.1" });
  for (const [side, client] of [buyer, seller].entries()) {
    await client.logon();
    client.send("D", { 11: "1", 55: "BAXZ17", 54: side + 1, 38: 5, 40: 2, 44: "98.285", 60: fixTime() });
    expect((await client.next())[150]).toBe("0");
  }
  for (const client of [buyer, seller]) {
    expect(await client.next()).toMatchObject({ 150: "F", 31: "98.285", 32: "5" });
    await client.logout();
  }
  server.kill("SIGTERM");
  expect(await once(server, "exit")).toEqual([0, null]);
}

test("the tarball trades, and a typed consumer embeds it", { timeout: INSTALL_TIMEOUT_MS }, async () => {
  const tarball = await run(CHECKOUT, "npm", "pack", "--silent", "--pack-destination", scratch);
  const project = newFolder("project");
  writeFileSync(join(project, "package.json"), JSON.stringify({ type: "module" }));
  await run(project, "npm", "install", "--engine-strict", ...QUIET, join(scratch, tarball));
  await tradeThrough(join(project, "node_modules/.bin/fixgate"), project);

  writeFileSync(join(project, "consumer.ts"), CONSUMER);
  const tsc = join(CHECKOUT, "node_modules/typescript/bin/tsc");
  await run(project, process.execPath, tsc, "--strict", "--module", "nodenext", "--target", "es2022", "consumer.ts");
  expect(JSON.parse(await run(project, process.execPath, "consumer.js"))).toMatchObject({
    phase: "CONTINUOUS",
    x: { low: "97.385", high: "99.185" },
  });
});

test("a global install from a git URL builds itself and trades", { timeout: INSTALL_TIMEOUT_MS }, async () => {
  const url = `git+${pathToFileURL(CHECKOUT)}#${await run(CHECKOUT, "git", "rev-parse", "HEAD")}`;
  const prefix = newFolder("global");
  await run(scratch, "npm", "install", "--global", "--install-links", "--prefix", prefix, ...QUIET, url);
  await tradeThrough(join(prefix, "bin/fixgate"), newFolder("elsewhere"));
});
