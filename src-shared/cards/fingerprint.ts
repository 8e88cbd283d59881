/** Short marks that change when what they stand for does. They catch slips, not forgery. */
import { subjectDigest } from '../scenario/inputs';
import type { Resolved } from '../scenario/subject';

/** Crockford's base 32, which has no two characters that look alike. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

/** Six characters, by FNV-1a. */
function mark(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return Array.from({ length: 6 }, (_, k) => ALPHABET[(hash >>> (27 - 5 * k)) & 31]).join('');
}

/** From one zone's lists alone, so that an unchanged card looks unchanged. */
export function cardFingerprint(lists: [priority: string, units: string[]][]): string {
  return mark(JSON.stringify([...lists].sort(([a], [b]) => (a < b ? -1 : 1))));
}

/** From what the best lists depend on, in each period. Names, outlines, today's lists and revisions play no part. */
export function inputsFingerprint(subject: Resolved, realLife?: boolean): string {
  return mark(subjectDigest(subject, realLife));
}
