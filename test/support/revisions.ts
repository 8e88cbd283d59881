import { execFileSync } from 'node:child_process';
import type { CardOptions } from '@shared/cards/cards';
import { withAdoption, type AdoptRequest } from '@shared/cards/revisions';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { adopt } from '@main/features/revisions/adopt';
import { listsOf } from '@main/features/revisions/compare';

export const OPTIONS: CardOptions = { paper: 'a4', layout: 'page', depth: 8, shape: 'long', date: '2030-01-02' };
export const APPROVAL = ['--approver', 'Medical director', '--effective', '2030-02-01'];

/** Closest-first is A1 A2 B in North, and B A1 A2 in South. */
export function town(): Scenario {
  return {
    format: 'runcard',
    version: 1,
    name: 'Town',
    priorities: [
      { id: 'high', weight: 1, targetMinutes: 8, onTaskMinutes: 40 },
      { id: 'low', weight: 0.2, targetMinutes: 15, onTaskMinutes: 40, mayDivert: true },
    ],
    stations: [{ id: 'A' }, { id: 'B' }],
    units: [
      { id: 'A1', station: 'A' },
      { id: 'A2', station: 'A' },
      { id: 'B', station: 'B' },
    ],
    zones: [
      { id: 'N', name: 'North', callsPerHour: { high: 0.6, low: 0.8 } },
      { id: 'S', name: 'South', callsPerHour: { high: 0.5, low: 0.4 } },
    ],
    travel: { kind: 'matrix', minutes: { A: { N: 4, S: 11 }, B: { N: 10, S: 3.245 } } },
  };
}

/** Closest-first, with some lists replaced. */
export function listsWith(scenario: Scenario, changes: NamedLists = {}): NamedLists {
  return Object.fromEntries(
    Object.entries(listsOf(scenario, 'closest')).map(([zone, row]) => [
      zone,
      { ...row, ...(Object.hasOwn(changes, zone) && changes[zone]) },
    ]),
  );
}

export function adoption(
  scenario: Scenario,
  lists: AdoptRequest['lists'] = listsWith(scenario),
  more: Partial<AdoptRequest> = {},
) {
  const approval = { approver: 'Medical director', effective: '2030-02-01' };
  return adopt({ scenario, lists, approval, print: OPTIONS, today: '2030-01-02', ...more });
}

export const adopted = (...given: Parameters<typeof adoption>) => withAdoption(given[0], adoption(...given));

export function pdfPages(bytes: Uint8Array): string[] {
  return execFileSync('pdftotext', ['-layout', '-', '-'], { input: bytes, maxBuffer: 1e8 })
    .toString()
    .split('\f')
    .slice(0, -1);
}
