/** Revisions, changes and read-backs for people at a terminal. */
import {
  changeSummary,
  laterPlaces,
  sideName,
  type CardChange,
  verdictMethod,
  verdictTable,
  type Review,
} from '@shared/cards/changes';
import { readBackSummary, readBackTable, type ReadBack } from '@shared/cards/export-mapping';
import { count } from '@shared/text/format';
import { standingOf } from '@shared/cards/revisions';
import type { Scenario } from '@shared/scenario/schema';
import { table } from './terminal';

const MOST_SHOWN = 40;

function andMore(total: number): string[] {
  return total > MOST_SHOWN ? [`…and ${count(total - MOST_SHOWN)} more; --json has them all.`] : [];
}

export function revisionsReport(scenario: Scenario, date: string): string {
  const rows = (scenario.revisions ?? []).map((revision) => [
    String(revision.number),
    standingOf(scenario, revision, date),
    revision.effective,
    revision.approver,
    count(revision.changedCards),
    [revision.restores !== undefined && `Restores ${sideName(revision.restores)}.`, revision.note]
      .filter(Boolean)
      .join(' '),
  ]);
  if (rows.length === 0) return 'No revision has been adopted.';
  return table([['Revision', 'Standing', 'Effective', 'Approver', 'Cards changed', 'Note'], ...rows], Infinity);
}

function changeLines({ zone, name, kind, lists, wording }: CardChange): string[] {
  return [
    `${name === zone ? name : `${name} (${zone})`}${kind === 'changed' ? '' : `: ${kind}`}`,
    ...lists.flatMap((list) => [
      `  ${list.name}${list.fromPlace > 1 ? `, from place ${list.fromPlace}` : ''}`,
      `    before  ${list.before.join(', ') || '(mutual aid)'}`,
      `    after   ${list.after.join(', ') || '(mutual aid)'}`,
      ...[laterPlaces(list), list.reason].flatMap((text) => (text ? `    ${text}` : [])),
    ]),
    ...wording.map((sentence) => `  ${sentence}`),
  ];
}

export function reviewReport(scenario: Scenario, review: Review, withCards: boolean): string {
  const { verdict } = review;
  const rows = verdict ? verdictTable(scenario, verdict) : [];
  const cards = [...review.changes.slice(0, MOST_SHOWN).flatMap(changeLines), ...andMore(review.changes.length)];
  return [
    verdict && [`${verdict.headline}.`, ...verdict.lines.map(({ text }) => text)].join('\n'),
    rows.length > 0 && table(rows),
    verdict && verdictMethod(verdict),
    changeSummary(review),
    withCards && cards.join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function readBackReport(found: ReadBack): string {
  if (found.matches) return readBackSummary(found);
  const rows = readBackTable({ ...found, differences: found.differences.slice(0, MOST_SHOWN) });
  return [readBackSummary(found), '', table(rows, 5), ...andMore(found.differences.length)].join('\n');
}
