import { launchChromium } from "../../test/support/chromium.js";
import { fixgateWrite } from "../contenders/index.js";
import { atLeast, row } from "../tables.js";
import { interleave, trial } from "../trial.js";

export const about = "the console open in Chromium, on this machine, at the instrument that is being traded";

export async function run({ rounds, warmUpSeconds, seconds }) {
  const browser = await launchChromium();
  const measure = (isOpen) =>
    trial(fixgateWrite, {}, async ({ server: { gateway }, logOn }) => {
      const page = isOpen ? await openConsole(browser, gateway) : undefined;
      const load = await logOn();
      await load.mix({ seconds: warmUpSeconds });
      const { perSecond } = await load.mix({ seconds: 2 * seconds });
      await load.mix({ seconds: warmUpSeconds / 2, window: 1 });
      const { p50, p99 } = await load.mix({ seconds, window: 1 });
      await page?.close();
      return { perSecond, p50, p99 };
    });
  const [closed, open] = (await interleave([false, true], rounds, measure).finally(() => browser.close())).values();
  const table = (title, figure, unit, target) => ({
    title,
    rows: [
      row("no console", closed[figure], unit),
      row("console open", open[figure], unit, { base: closed[figure], target }),
    ],
  });
  return [
    table("Throughput", "perSecond", "requests/s", atLeast(0.9)),
    table("Round trip, p50", "p50", "µs"),
    table("Round trip, p99", "p99", "µs"),
  ];
}

async function openConsole(browser, { url, token }) {
  const page = await browser.newPage();
  await page.goto(`${url}/#token=${token}`);
  await page.getByRole("heading", { name: "Market" }).waitFor();
  await page.goto(`${url}/#/instruments/CGBZ17`);
  await page.getByRole("heading", { level: 1, name: "CGBZ17" }).waitFor();
  return page;
}
