/** A block pasted into a list that has one value for each zone, unit or the like. */
import { greatest } from 'd3-array';
import { inputError } from '@shared/errors';
import { plural, quoted } from '@shared/text/format';
import { asHeading, finder, isBlank, linesOf } from './clipboard';

interface Row {
  id: string;
  name?: string;
}

/**
 * A single column goes to the rows `below`, in order. A wider block has ids or names, and one column of values; `left`
 * is what it names that the list lacks.
 */
export function pastedValues(
  text: string,
  { rows, noun, heading }: { rows: Row[]; noun: string; heading: string },
  below: Row[],
): { values: Map<string, string>; left: string[] } {
  const rowsCalled = finder(rows, ({ id, name }) => [id, name]);
  const heads = new Set([noun, `${noun} id`, 'id', 'our id', heading].map(asHeading));
  const isHeading = (line: string[] = []): boolean =>
    line.some((cell) => heads.has(asHeading(cell))) && line.every((cell) => rowsCalled(cell).length === 0);
  const lines = ['\t', ';', ','].map((mark) => linesOf(text, mark)).find(([top]) => isHeading(top)) ?? linesOf(text);
  const [top, body] = isHeading(lines[0]) ? [lines[0], lines.slice(1)] : [[], lines];
  const width = body.reduce((most, line) => Math.max(most, line.findLastIndex(Boolean) + 1), top.length);
  if (width <= 1) {
    if (body.length > below.length)
      throw inputError(
        `That is ${plural(body.length, 'value')} for ${plural(below.length, 'row')}. If ${quoted(body[0][0])} is a heading, leave it out.`,
      );
    return { values: new Map(body.map(([value], r) => [below[r].id, value])), left: [] };
  }

  const filled = body.filter((line) => !isBlank(line));
  const columns = Array.from({ length: width }, (_, c) => c).filter((c) => top[c] || filled.some((line) => line[c]));
  const naming = (c: number): number => filled.filter((line) => rowsCalled(line[c] ?? '').length > 0).length;
  const key = greatest(columns, naming) ?? 0;
  const others = columns.filter((c) => c !== key);
  const plain = others.filter((c) => 2 * naming(c) <= filled.length);
  const headed = others.find((c) => asHeading(top[c] ?? '') === asHeading(heading));
  if (headed === undefined && plain.length > 1)
    throw inputError(
      `The block has ${plain.length} columns that could be the values. Copy only the ids and one of them.`,
    );
  const value = headed ?? plain.at(0) ?? others.at(-1) ?? width;

  const values = new Map<string, string>();
  const left: string[] = [];
  for (const line of filled) {
    const found = columns.filter((c) => c !== value).map((c) => rowsCalled(line[c] ?? ''));
    const id = found.find(({ length }) => length === 1)?.[0].id;
    if (id === undefined && found.some(({ length }) => length > 1))
      throw inputError(`More than one ${noun.toLowerCase()} is called ${quoted(line[key])}; use its id.`);
    if (id === undefined) left.push(line[key] ?? '');
    else if (values.has(id)) throw inputError(`The block names ${quoted(id)} twice; leave one out.`);
    else values.set(id, line[value] ?? '');
  }
  return { values, left };
}
