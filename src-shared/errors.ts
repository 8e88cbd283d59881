import type { Rule } from './rules/rule';

/** `input`: the user can mend it. `rules`: no lists keep the rules. `internal`: a fault of ours or of the machine. */
export type FailureKind = 'input' | 'rules' | 'cancelled' | 'internal';

/** An error as it crosses a thread, a process or the wire. */
export interface Failure {
  kind: FailureKind;
  message: string;
  /** The rules that conflict, or that the nearest lists break. */
  rules?: Rule[];
}

export class RuncardError extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly rules?: Rule[],
  ) {
    super(message);
  }
}

export function inputError(message: string): RuncardError {
  return new RuncardError('input', message);
}

const MOST_PROBLEMS_SHOWN = 12;
/** A check may stop looking once it has found this many. */
export const MOST_PROBLEMS = 1000;

/** One error for many problems, a line each, so that a file can be mended in one go. */
export function problemsError(problems: readonly string[]): RuncardError {
  const lines = problems.slice(0, MOST_PROBLEMS_SHOWN);
  const more = problems.length >= MOST_PROBLEMS ? 'many' : problems.length - lines.length;
  if (more) lines.push(`…and ${more} more.`);
  return inputError(lines.join('\n'));
}

export function toFailure(error: unknown): Failure {
  if (error instanceof RuncardError)
    return { kind: error.kind, message: error.message, ...(error.rules && { rules: error.rules }) };
  return { kind: 'internal', message: error instanceof Error ? error.message : String(error) };
}

export function fromFailure(failure: Failure): RuncardError {
  return new RuncardError(failure.kind, failure.message, failure.rules);
}

/** Runs `read`, and puts the name of the file in front of any complaint about its contents. */
export async function naming<T>(source: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof RuncardError && error.kind === 'input')
      error.message = `${source}:${error.message.includes('\n') ? '\n' : ' '}${error.message}`;
    throw error;
  }
}
