import { onTestFailed, onTestFinished } from "vitest";
import { ReplicatedVenue } from "./venue.js";

/** A leader and a standby, with requests in flight. They end with the test. */
export async function tradingVenue(address, seed) {
  const venue = new ReplicatedVenue(address, seed);
  onTestFinished(() => venue.remove());
  onTestFailed(() => console.error(venue.logs));
  await venue.start();
  await venue.traffic.trade(300);
  return venue;
}
