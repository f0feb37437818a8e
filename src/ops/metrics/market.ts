import { PHASES } from "../../exchange/state/instrument.ts";
import type { Gateway } from "../../gateway/gateway.ts";
import type { Condition, ProductSurvey } from "../watch/survey.ts";
import type { Watch } from "../watch/watch.ts";
import { gauge, type Family, type Sample } from "./family.ts";

/** By product, never by instrument: there may be a hundred thousand of those. */
export function marketMetrics({ exchange, clock }: Gateway, { surveyor }: Watch): Family[] {
  const perProduct = (samplesOf: (survey: ProductSurvey) => Sample[]) => async (): Promise<Sample[]> => {
    const { products } = await surveyor.survey(exchange.venue);
    return [...products].flatMap(([product, survey]) =>
      samplesOf(survey).map(([labels, value]): Sample => [{ product, ...labels }, value]),
    );
  };
  const inCondition = (name: string, help: string, condition: Condition): Family =>
    gauge(
      name,
      help,
      perProduct(({ conditions }) => [[{}, conditions.get(condition) ?? 0]]),
    );

  return [
    gauge("market_time_seconds", "Market time, since 1970.", () => exchange.now / 1000),
    gauge("clock_simulated", "1 if market time is simulated.", () => clock.isSimulated),
    gauge(
      "instruments",
      "Listed instruments, by phase.",
      perProduct(({ phases }) => PHASES.map((phase) => [{ phase }, phases[phase]])),
    ),
    inCondition("instruments_without_control_price", "Instruments that have no control price.", "noControlPrice"),
    inCondition("instruments_y_suspended", "Instruments whose Y band a supervisor has suspended.", "ySuspended"),
    gauge(
      "instruments_blocked",
      "Instruments where one side cannot trade, because an opposite order rests outside Y.",
      perProduct(({ conditions }) => [
        [{ side: "buy" }, conditions.get("buysBlocked") ?? 0],
        [{ side: "sell" }, conditions.get("sellsBlocked") ?? 0],
      ]),
    ),
    gauge(
      "band_headroom_ratio",
      "Distance from the market to a band's edge, in the product's nearest instrument: 1 at the control price, 0 at the edge.",
      perProduct(({ headroom }) =>
        Object.entries(headroom).flatMap(([band, ratio]): Sample[] => (ratio === Infinity ? [] : [[{ band }, ratio]])),
      ),
    ),
  ];
}
