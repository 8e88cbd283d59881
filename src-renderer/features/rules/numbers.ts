/** Numbers as they are typed. */
import { readNumber as numberOf } from '@renderer/ui/grid/parse';

export interface Range {
  least?: number;
  most?: number;
  whole?: boolean;
}

export const PERCENT: Range = { least: 0, most: 100 };

/** The number, or a sentence that says what is allowed. */
export function readNumber(typed: string, { least = -Infinity, most = Infinity, whole }: Range): number | string {
  const value = numberOf(typed.trim());
  if ((whole ? Number.isSafeInteger(value) : Number.isFinite(value)) && value >= least && value <= most) return value;
  const bounds = most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? ` of ${least} or more` : '';
  return `It must be a ${whole ? 'whole ' : ''}number${bounds}.`;
}
