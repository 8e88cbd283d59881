/** Results go to standard output; progress and warnings to standard error. */
import { fstatSync, writeFileSync } from 'node:fs';
import type { Progress } from '@shared/results/result';
import { mipProgress } from '@shared/results/wording';
import { explained } from '@main/files/disk';

/** A name in a user's file must not be able to move the cursor or recolour the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '\uFFFD');
}

let progressShown = false;

function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\x1b[K');
  progressShown = false;
}

function cannotPrint(error: unknown): Error {
  return explained(error, 'write', 'the output', 'it has gone');
}

/**
 * A reader such as `head` may leave early, and the command still does its work. Any other failure to print a result
 * fails the command.
 */
export function watchOutput(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    note(`runcard: ${cannotPrint(error).message}`);
    process.exitCode = 1;
  });
}

/** Node's own stream does not notice when a file takes only part of what it is given. */
function emit(text: string): void {
  clearProgress();
  try {
    if (fstatSync(process.stdout.fd).isFile()) writeFileSync(process.stdout.fd, text);
    else process.stdout.write(text);
  } catch (error) {
    throw cannotPrint(error);
  }
}

export function print(text: string): void {
  emit(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  emit(`${JSON.stringify(value)}\n`);
}

export function note(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

const warned = new Set<string>();

/** Solving and then printing can find the same fault, which is said once. */
export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) {
    if (!warned.has(warning)) note(`Warning: ${warning}`);
    warned.add(warning);
  }
}

/** One line, redrawn, on a terminal. Elsewhere a new line every few seconds, so that a quick run says nothing. */
export function progressPrinter(): (progress: Progress) => void {
  let best = '';
  let next = Date.now() + 2000;
  return ({ stage, done, result, mip }) => {
    if (result) best = `, best so far ${result.rewardPerHour.toFixed(4)}`;
    if (mip) best = `: ${mipProgress(mip)}`;
    const line = `${stage}${done === undefined ? '' : ` (${Math.round(100 * done)}%)`}${best}`;
    if (process.stderr.isTTY) {
      process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
      progressShown = true;
    } else if (Date.now() >= next) {
      next = Date.now() + 2000;
      note(line);
    }
  };
}

/** The first `left` columns are aligned left, and the others right. */
export function table(rows: string[][], left = 1): string {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const line = (row: string[]): string =>
    row.map((cell, i) => (i < left ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join('  ');
  return rows.map((row) => line(row).trimEnd()).join('\n');
}
