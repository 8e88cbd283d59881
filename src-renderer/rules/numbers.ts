/** Numbers as they are typed. */
export interface Range {
  least?: number;
  most?: number;
  whole?: boolean;
}

export const PERCENT: Range = { least: 0, most: 100 };

/** The number, or a sentence that says what is allowed. A comma is a decimal mark, but in "1,500". */
export function readNumber(typed: string, { least = -Infinity, most = Infinity, whole }: Range): number | string {
  const text = typed.trim().replace('−', '-');
  const plain = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text) ? text.replaceAll(',', '') : text.replace(',', '.');
  const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  if ((whole ? Number.isSafeInteger(value) : Number.isFinite(value)) && value >= least && value <= most) return value;
  const bounds = most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? ` of ${least} or more` : '';
  return `It must be a ${whole ? 'whole ' : ''}number${bounds}.`;
}
