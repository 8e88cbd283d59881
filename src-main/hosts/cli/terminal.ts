/** Results go to standard output; progress and warnings to standard error. */
import type { Progress } from '@shared/results/result';
import { mipProgress } from '@shared/results/wording';

/** A name in a user's file must not be able to move the cursor or recolour the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '\uFFFD');
}

let progressShown = false;

function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\x1b[K');
  progressShown = false;
}

export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  clearProgress();
  process.stdout.write(`${JSON.stringify(value)}\n`);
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
