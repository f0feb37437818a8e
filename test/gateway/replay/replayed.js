import { openRecordedDay } from "../../../src/gateway/audit/recorded-day.ts";
import { rowsOf, reportRulesOf } from "../../../src/gateway/daily-reports/report.ts";
import { REPORTS } from "../../../src/gateway/daily-reports/reports.ts";
import { replayDay } from "../../../src/gateway/replay/replay.ts";

/** The summary of a replay, with all its differences. */
export async function replayed(journal, date, configuration) {
  const differences = [];
  const day = await openRecordedDay(journal, date);
  const summary = await replayDay(day, configuration, (progress) => void differences.push(...progress.differences));
  return { ...summary, differences };
}

export async function reported(journal, name, date, { market, firms }) {
  const rows = [];
  const day = await openRecordedDay(journal, date);
  for await (const run of rowsOf(REPORTS[name], day, reportRulesOf(market, firms))) rows.push(...run);
  return rows;
}
