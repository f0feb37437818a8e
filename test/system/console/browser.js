// A tab that fails its test on a script error, or on a request to anywhere but the gateway.
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../../support/chromium.js";

export const SOON = { timeout: 30_000 };

/** Gives the function that opens a tab. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  return async function openTab(httpPort, token) {
    const origin = `http://127.0.0.1:${httpPort}`;
    // Far from Montréal, since the console must show the market's time and not the browser's.
    const page = await browser.newPage({ timezoneId: "Asia/Tokyo", viewport: { width: 1440, height: 900 } });
    const faults = [];
    const requests = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content.Security|Trusted/i.test(message.text()) && faults.push(message.text()));
    page.on("request", (request) => requests.push(request));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
      expect(requests.map((request) => request.url()).filter((url) => new URL(url).origin !== origin)).toEqual([]);
    });
    const response = await page.goto(token ? `${origin}/#token=${encodeURIComponent(token)}` : origin);
    if (token) await page.getByRole("heading", { name: "Market" }).waitFor();
    return new Tab(page, response, requests);
  };
}

class Tab {
  constructor(page, response, requests) {
    Object.assign(this, { page, response, requests, dialog: page.getByRole("dialog") });
  }

  /** Waits until the view has all that it asked for. */
  async show(address, heading) {
    await this.page.evaluate((hash) => (globalThis.location.hash = hash), `#/${address}`);
    await this.page.getByRole("heading", { level: 1, name: heading, exact: true }).waitFor();
    await expect.poll(() => this.page.getByText("Loading…").count(), SOON).toBe(0);
  }

  press(name, within = this.page) {
    return within.getByRole("button", { name, exact: true }).click();
  }

  row(text) {
    return this.page.getByRole("row").filter({ hasText: text });
  }

  sees(text, within = this.page.locator("main")) {
    return expect.poll(async () => (await within.allInnerTexts()).join(" ").replace(/\s+/g, " "), SOON).toContain(text);
  }

  /** Fills in the open dialog, by label, and confirms. */
  async submit(values = {}) {
    for (const [label, value] of Object.entries({ Reason: "a test", ...values })) {
      await this.dialog.getByLabel(label, { exact: true }).fill(value);
    }
    await this.press("Review", this.dialog);
    await this.press("Confirm", this.dialog);
  }

  async command(button, values, within) {
    await this.press(button, within);
    await this.submit(values);
    await this.dialog.waitFor({ state: "detached" });
  }
}
