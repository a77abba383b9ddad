import type { Warning } from "./types.ts";

/** "a.css:3:7: message", without the parts that are not known. */
export function formatMessage({ message, line, column }: Warning, filename?: string): string {
  const place = [filename, ...(line ? [line, column] : [])].filter(Boolean).join(":");
  return place ? `${place}: ${message}` : message;
}

/** A job that could not be done, because of its input or for want of memory. */
export class TautError extends Error {
  override name = "TautError";
  /** The message without its place. */
  readonly reason: string;
  /** Counts from 1, and is 0 where the error has no place. So does `column`. */
  readonly line: number;
  readonly column: number;
  readonly excerpt: Warning["excerpt"];
  readonly filename: string | undefined;

  constructor(problem: Warning | string, filename?: string) {
    const warning = typeof problem === "string" ? placeless(problem) : problem;
    super(formatMessage(warning, filename));
    this.reason = warning.message;
    this.line = warning.line;
    this.column = warning.column;
    this.excerpt = warning.excerpt;
    this.filename = filename;
  }
}

/** A bad option. The command line words it again with the name of its flag. */
export class OptionError extends TypeError {
  readonly option: string;
  readonly problem: string;

  constructor(option: string, problem: string) {
    super(`The option "${option}" ${problem}`);
    this.option = option;
    this.problem = problem;
  }
}

export const placeless = (message: string): Warning => ({ message, line: 0, column: 0 });

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** Any error as plain data, which can cross to another thread. */
export function problemOf(error: unknown): Warning {
  if (!(error instanceof TautError)) return placeless(messageOf(error));
  const { reason, line, column, excerpt } = error;
  return { message: reason, line, column, excerpt };
}
