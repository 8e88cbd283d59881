/** JSON, with errors that give the line and the cause. A key that appears twice is an error, not a silent choice. */
import { printParseErrorCode, visit } from 'jsonc-parser';
import { inputError } from '@shared/errors';
import { count, quoted } from '@shared/text/format';
import { LIMITS } from '@shared/scenario/size-limits';

const CAUSES: Record<string, string> = {
  CommaExpected: 'a comma is missing before this.',
  ColonExpected: 'a colon is missing before this.',
  PropertyNameExpected: 'a name in double quotes must come here. Is there a comma too many, or a comma in a number?',
  ValueExpected: 'a value must come here. Is there a comma too many?',
  CloseBraceExpected: 'a closing } is missing. Was the file cut short?',
  CloseBracketExpected: 'a closing ] is missing. Was the file cut short?',
  EndOfFileExpected: 'there is more after the end of the data.',
  UnexpectedEndOfString: 'a closing double quote is missing.',
  InvalidCommentToken: 'JSON has no comments.',
  InvalidEscapeCharacter: 'a backslash must be written twice.',
};

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COLON = 0x3a;
/** With bit 0x20 set, `[` and `]` are these too. */
const OPENING = 0x7b;
const CLOSING = 0x7d;

/** How many keys the text has, or undefined if it is nested too deep. It builds nothing, so any text is safe here. */
function survey(text: string): number | undefined {
  let [keys, depth, containers] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      while (++at < text.length && text.charCodeAt(at) !== QUOTE) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === COLON) keys++;
    else if ((code | 0x20) === CLOSING) depth--;
    else if ((code | 0x20) === OPENING) {
      if (++depth > LIMITS.nesting) return undefined;
      if (++containers > LIMITS.containers)
        throw inputError(
          `It has over ${count(LIMITS.containers)} lists and objects, which is the most that Runcard opens.`,
        );
    }
  }
  return keys;
}

function keysIn(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const items: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return items.reduce<number>((sum, item) => sum + keysIn(item), items === value ? 0 : items.length);
}

/** The slow reader, which knows lines and causes. */
function throwFirstFault(text: string): never {
  const fail = (line: number, column: number, cause: string): never => {
    throw inputError(`line ${line + 1}, column ${column + 1}: ${cause}`);
  };
  const open: Set<string>[] = [];
  const begin = (_offset: number, _length: number, line: number, column: number): void => {
    if (open.push(new Set()) > LIMITS.nesting)
      fail(line, column, `the data is nested more than ${LIMITS.nesting} deep.`);
  };
  const end = (): void => void open.pop();
  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(key, _offset, _length, line, column) {
        const seen = open[open.length - 1];
        if (seen.has(key)) fail(line, column, `${quoted(key)} appears twice in the same object; keep one.`);
        seen.add(key);
      },
      onError(code, offset, length, line, column) {
        const cause =
          CAUSES[printParseErrorCode(code)] ?? 'text needs straight double quotes, and numbers a decimal point.';
        const found =
          offset < text.length ? quoted(text.slice(offset, offset + Math.max(1, length))) : 'the end of the file';
        fail(line, column, `this is not valid JSON at ${found}; ${cause}`);
      },
    },
    { disallowComments: true },
  );
  throw inputError('This is not valid JSON.');
}

export function parseJson(text: string): unknown {
  if (text.trim() === '') throw inputError('The file is empty.');
  const keys = survey(text);
  try {
    const value: unknown = keys === undefined ? undefined : JSON.parse(text);
    // A key that appears twice is one that the value lacks.
    if (keysIn(value) === keys) return value;
  } catch {
    // Its own message names no line.
  }
  return throwFirstFault(text);
}
