/** JSON, with errors that give the line and the cause. A key that appears twice is an error, not a silent choice. */
import { printParseErrorCode, visit } from 'jsonc-parser';
import { inputError } from '@shared/errors';
import { quoted } from '@shared/format';
import { LIMITS } from '@shared/scenario/schema';

const CAUSES: Record<string, string> = {
  CommaExpected: 'a comma is missing before this',
  ColonExpected: 'a colon is missing before this',
  PropertyNameExpected: 'a name in double quotes must come here. Is there a comma too many, or a comma in a number',
  ValueExpected: 'a value must come here. Is there a comma too many',
  CloseBraceExpected: 'a closing } is missing. Was the file cut short',
  CloseBracketExpected: 'a closing ] is missing. Was the file cut short',
  EndOfFileExpected: 'there is more after the end of the data',
  UnexpectedEndOfString: 'a closing double quote is missing',
  InvalidCommentToken: 'JSON has no comments',
  InvalidEscapeCharacter: 'a backslash must be written twice',
};

export function parseJson(text: string): unknown {
  if (text.trim() === '') throw inputError('The file is empty.');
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
          CAUSES[printParseErrorCode(code)] ?? 'text needs straight double quotes, and numbers a decimal point';
        const found =
          offset < text.length ? quoted(text.slice(offset, offset + Math.max(1, length))) : 'the end of the file';
        fail(line, column, `this is not valid JSON at ${found}; ${cause}${cause.includes('. ') ? '?' : '.'}`);
      },
    },
    { disallowComments: true },
  );
  return JSON.parse(text);
}
