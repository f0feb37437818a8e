export interface Problem {
  readonly file: string;
  /** Absent when the fault is the whole file's, such as its not being there. */
  readonly line?: number;
  readonly cause: string;
}

const MOST_SHOWN = 200;
const LONGEST_QUOTE = 60;

/** Everything that is wrong with the files that were read. Its message has a line for each problem. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    const ordered = problems.toSorted((a, b) => a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0));
    const lines = ordered.slice(0, MOST_SHOWN).map(formatProblem);
    if (ordered.length > MOST_SHOWN) lines.push(`and ${ordered.length - MOST_SHOWN} more problems`);
    super(lines.join("\n"));
    this.problems = ordered;
  }
}

/** `file:line: cause`, always on one line. */
export function formatProblem({ file, line, cause }: Problem): string {
  return `${file}${line === undefined ? "" : `:${line}`}: ${cause}`.replace(/\p{Cc}/gu, " ");
}

/** Runs readers that note what is wrong and carry on, then throws all of it at once. */
export function collectProblems<Value>(read: (problems: Problem[]) => Value | undefined): Value {
  const problems: Problem[] = [];
  const value = read(problems);
  if (problems.length > 0 || value === undefined) throw new ConfigError(problems);
  return value;
}

/** A user's text as it appears in a cause. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text);
}
