import { expect, onTestFinished, test } from "vitest";
import { openDesk, operatorsFile } from "../../ops/desk.js";
import { startGateway } from "../../support/gateway-process.js";
import { BUY, SELL } from "../../support/trading-desk.js";
import { SOON, useBrowser } from "./browser.js";

const openTab = useBrowser();

test("a wrong token is refused, a right one lasts through a reload, and signing out forgets it", async () => {
  const { server } = await openDesk();
  const tab = await openTab(server.httpPort);
  const { page } = tab;
  for (const wrong of ["wrong", "jeton erroné ✗"]) {
    await page.getByLabel("Token").fill(wrong);
    await page.keyboard.press("Enter");
    await tab.sees("The token is not known", page.getByRole("alert"));
    await page.reload();
  }
  await page.getByLabel("Token").fill(" night-token ");
  await page.keyboard.press("Enter");
  await tab.sees("night Supervisor", page.locator("aside"));
  await page.reload();
  await tab.sees("Wed 15 Nov 2017 10:00:00 Live", page.locator("header"));
  await tab.press("Sign out");
  await page.reload();
  await page.getByLabel("Token").waitFor();
});

test("a token in the address signs in and leaves the address; withdrawn, it signs out", async () => {
  const { server, write, api } = await openDesk();
  const { page, requests } = await openTab(server.httpPort, "night-token");
  expect(page.url()).toBe(`http://127.0.0.1:${server.httpPort}/`);
  expect(requests.filter((request) => request.url().split("#")[0].includes("night-token"))).toEqual([]);
  write("operators.yaml", operatorsFile({ wall: "readOnly" }));
  await api("POST", "/reload");
  await page.getByText("The token is not known").waitFor();
});

test("a read-only operator gets no command in any view, and the token has no such right", async () => {
  const { server, logOn, api, call } = await openDesk();
  await (await logOn("ALPHA")).order("a", BUY, 5, "138.00");
  await (await logOn("BRAVO")).order("b", SELL, 2, "138.00");
  const [trade] = (await api("GET", "/instruments/CGBZ17")).trades;
  await api("POST", "/clock", { to: "2017-11-15T15:01:00" });
  const withCommands = {
    market: "Market",
    "instruments?root=CGB": "Instruments",
    "instruments/CGBZ17": "CGBZ17",
    orders: "Open orders",
    crosses: "Crosses",
    firms: "Firms",
    "firms/ALPHA": "ALPHA",
    reviews: "Trade reviews",
    [`reviews/${trade.id}`]: `Trade ${trade.id}`,
    "off-book": "Off-book trades",
    settlement: "Settlement",
    commands: "Commands",
  };
  const HARMLESS = ["Pause", "Previous", "Next", "Look up", "Evidence"];
  const [supervisor, reader] = [
    await openTab(server.httpPort, "night-token"),
    await openTab(server.httpPort, "wall-token"),
  ];
  for (const [address, heading] of Object.entries(withCommands)) {
    const buttonsOf = async (tab) => {
      await tab.show(address, heading);
      return (await tab.page.locator("main button").allInnerTexts()).filter((name) => !HARMLESS.includes(name));
    };
    expect(await buttonsOf(supervisor), address).not.toEqual([]);
    expect(await buttonsOf(reader), address).toEqual([]);
  }
  expect(await call("POST", "/firms/ALPHA/block", undefined, { token: "wall-token" })).toMatchObject({ status: 403 });
});

test("a firm's markup stays text, and the page may load nothing from elsewhere", async () => {
  const { server, logOn } = await openDesk();
  const [id, account, symbol] = ["<img src=icon.svg class=firm>", "<b class=firm>A</b>", "<i class=firm>&amp;%/?#</i>"];
  const alpha = await logOn("ALPHA");
  expect(await alpha.order(id, BUY, 1, "138.00", { 1: account })).toMatchObject([{ 150: "0" }]);
  await alpha.order(`${id}2`, BUY, 1, "138.00", { 55: symbol });
  const tab = await openTab(server.httpPort, "night-token");
  const staysText = async (...texts) => {
    for (const text of texts) await tab.sees(text);
    expect(await tab.page.locator(".firm").count()).toBe(0);
  };
  await tab.show("orders", "Open orders");
  await staysText(id, account);
  await tab.show("firms/ALPHA", "ALPHA");
  await staysText(account);
  await tab.show("rejects", "Rejects");
  await staysText(id, symbol);
  await tab.page.getByRole("link", { name: `${id}2` }).click();
  await staysText("Rejected", `55=${symbol}`);

  const policy = tab.response.headers()["content-security-policy"];
  expect(policy).toContain("default-src 'none'");
  expect(new Set(policy.split("; ").flatMap((rule) => rule.split(" ").slice(1)))).toEqual(
    new Set(["'none'", "'self'", "'script'"]),
  );
});

test("it says when the connection is lost, doubts a command sent meanwhile, and recovers by itself", async () => {
  const gateway = await startGateway();
  onTestFinished(() => gateway.remove());
  const tab = await openTab(gateway.httpPort, gateway.token);
  const header = tab.page.locator("header");
  await tab.show("instruments/CGBZ17", "CGBZ17");
  await gateway.kill();
  await tab.sees("Connection lost. What you see is from 10:00:00.", header.getByRole("alert"));
  await tab.sees("135.00 – 141.00");
  expect(await tab.page.title()).toMatch(/^Not live/);

  await tab.press("Halt");
  await tab.submit();
  await tab.sees("may or may not have been done", tab.dialog);
  await tab.press("Close");

  await gateway.start();
  await gateway.api("PUT", "/api/instruments/CGBZ17/control-price", { price: "139.00" });
  await tab.sees("136.00 – 142.00");
  await expect.poll(() => header.getByRole("alert").count(), SOON).toBe(0);
});
