/** What each rule costs: the best lists without it, beside the best lists with all. */
import type { Input } from '@shared/api';
import { inputError } from '@shared/errors';
import type { RuleCosts } from '@shared/result';
import type { JobContext } from './context';

export async function ruleCosts(_input: Input<'ruleCosts'>, _context: JobContext): Promise<RuleCosts> {
  throw inputError('The cost of each rule is not available yet.');
}
