/** An axis has room for about this many characters on a line. */
const LINE = 30;

/** A long name as several lines, broken between words. */
export function wrapLabel(name: string): string[] {
  const lines: string[] = [];
  for (const word of name.split(/\s+/)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < LINE) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
