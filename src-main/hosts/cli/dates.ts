/** A date given as a flag. */
import { InvalidArgumentError } from 'commander';
import { isoDate } from '@shared/scenario/card-fields';

export function isoDay(text: string): string {
  if (!isoDate.safeParse(text).success) throw new InvalidArgumentError('It must be a date such as 2031-04-01.');
  return text;
}
