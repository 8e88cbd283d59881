import { expect } from 'vitest';
import type { Scenario } from '@shared/scenario/schema';
import { writeReport } from '@main/features/compare/report/write';
import { Answers } from '@main/features/solve/answers';
import { useJobs } from '../../support/jobs';
import { testWith } from '../../support/needs';
import { pdfPages, town } from '../../support/revisions';

const { context } = useJobs();

async function reportOn(base: Scenario) {
  const sides = { from: { case: null, policy: 'closest' }, to: { case: null, policy: 'best' } } as const;
  const options = { ...sides, question: '', paper: 'a4' as const, date: '2030-01-02', tables: [] };
  const pages = pdfPages(await writeReport({ base }, options, new Answers(), context));
  expect(pages.filter((page) => !page.includes('DRAFT'))).toEqual([]);
  return pages.join(' ').replace(/\s+/g, ' ');
}

testWith('poppler')(
  'the report calls hand-edited lists so, and does not set them under the rules that they break',
  async () => {
    const base = { ...town(), locks: [{ zone: 'S', priority: 'low', first: ['B'] }] };
    base.priorities[0].maxExtraMinutes = 2;
    expect(await reportOn(base)).toMatch(
      /B: Base case \(Runcard’s lists\).*Proven best.*lists keep: .*2 extra minutes/,
    );

    const text = await reportOn({ ...base, byHand: { N: { high: ['B', 'A1', 'A2'] } } });
    expect(text).toMatch(/B: Base case \(Lists edited by hand\).*The lists of B break 1 rule: .*2 extra minutes/);
    expect(text).toContain('North sends B (10.0 min) before A1 (4.0 min)');
    expect(text).toContain('The rules that its lists keep: 1 locked list.');
    expect(text).not.toMatch(/Runcard’s lists|Proven best/);
  },
);
