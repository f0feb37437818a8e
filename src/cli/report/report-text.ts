import { formatCsv, formatCsvRow, type Cell } from "../../config/csv/write.ts";
import type { RecordedDay } from "../../gateway/audit/recorded-day.ts";
import { rowsOf, type ReportRules, type Row } from "../../gateway/daily-reports/report.ts";
import { REPORTS, type ReportRequest } from "../../gateway/daily-reports/reports.ts";
import { printable } from "../printable.ts";

/** The report, a piece at a time. */
export async function* reportText(
  day: RecordedDay,
  { name, format }: ReportRequest,
  rules: ReportRules,
): AsyncGenerator<string> {
  const columns = Object.keys(REPORTS[name].columns.shape);
  const runs = rowsOf(REPORTS[name], day, rules);
  if (format === "csv") {
    yield formatCsvRow(["date", ...columns]);
    for await (const rows of runs) yield formatCsv(rows.map((row) => [day.date, ...cellsOf(row, columns)]));
    return;
  }
  yield `{"date":"${day.date}","complete":${day.isOver},"items":[`;
  let separator = "\n";
  for await (const rows of runs) {
    yield separator + rows.map((row) => printable(JSON.stringify(row, columns))).join(",\n");
    separator = ",\n";
  }
  yield "\n]}\n";
}

function cellsOf(row: Row, columns: readonly string[]): Cell[] {
  return columns.map((column) => printable([row[column] ?? ""].flat().join(" ")));
}
