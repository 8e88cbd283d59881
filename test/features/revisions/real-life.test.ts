// The verdict that the brief, the change pack and adopting share with every other command.
import { expect, test } from 'vitest';
import type { PackPart } from '@shared/cards/changes';
import { withAdoption } from '@shared/cards/revisions';
import { gainText, wordVerdict } from '@shared/results/verdict';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { drawCards, drawPack } from '@main/features/cards/write';
import { adoptLists, packRequest } from '@main/features/revisions/publish';
import { weighChanges } from '@main/features/revisions/verdict';
import { evaluate } from '@main/features/solve/solve';
import { runcard, scratch } from '../../support/built';
import { useJobs } from '../../support/jobs';
import { adopted, listsWith, OPTIONS, town } from '../../support/revisions';
import { twoUnits } from '../../support/scenarios';

const { context } = useJobs();
const files = scratch();
const FAR = { Z: { high: ['B', 'A'] } };
const texts = ({ pages }: ReturnType<typeof drawPack>) =>
  pages.map((marks) => marks.flatMap((mark) => (mark.kind === 'text' ? mark.text : [])).join(' '));
const adopt = (scenario: Scenario, lists: NamedLists, note?: string) => {
  const approval = { approver: 'Chief', effective: '2030-02-01', note };
  return adoptLists({ scenario, lists, approval, print: OPTIONS, today: '2030-01-02', realLife: true }, context);
};

test('worse lists are adopted only with a reason, which the first page of the brief and of the cards gives', async () => {
  const scenario = twoUnits();
  scenario.priorities[0].standard = 0.9;
  await expect(adopt(scenario, FAR, ' ')).rejects.toThrow(/are worse than closest-first \(−\d.*--note/);
  const signed = withAdoption(scenario, await adopt(scenario, FAR, 'The near station is being rebuilt.'));
  const request = { scenario: signed, to: 1, depth: 8, realLife: true, options: OPTIONS, part: 'brief' } as const;
  const brief = texts(drawPack(await packRequest(request, context), OPTIONS));
  const [cover, card] = texts(drawCards({ revision: signed.revisions![0] }, OPTIONS, 0, 9));
  for (const page of [brief[0], cover]) {
    expect(page).toContain('The reason for adopting them: The near station is being rebuilt.');
    expect(page).toContain('are worse than closest-first');
  }
  expect(card).toMatch(/Harbour.*page 2 of 2/);
  expect(brief).toHaveLength(2);
  expect(brief[0]).toMatch(/Rules that .* break.*missed by [\d.]+ points/);
  expect(brief[1]).toMatch(/1 of 1 zone is on time less often.*Harbour high B, 9.0 min A, 4.0 min 5.0/);

  const life = (await evaluate({ scenario, lists: FAR, realLife: true }, context)).realLife!;
  const { lines } = wordVerdict(scenario, life);
  for (const { text } of lines.filter(({ topic }) => topic === 'score' || topic === 'cost'))
    expect(brief[0]).toContain(text);
});

test('a brief reprints as it was adopted, whatever becomes of the region', async () => {
  const scenario = twoUnits();
  const signed = withAdoption(scenario, await adopt(scenario, FAR, 'The near station is being rebuilt.'));
  const busier = { ...signed, zones: [{ ...signed.zones[0], callsPerHour: { high: 0.2 } }] };
  const brief = async (region: Scenario, more: Partial<typeof OPTIONS>, part: PackPart = 'brief') => {
    const options = { ...OPTIONS, ...more };
    const request = { scenario: region, to: 1, depth: 8, realLife: true, options, part };
    return texts(drawPack(await packRequest(request, context), options)).slice(0, 2);
  };
  const first = await brief(signed, {});
  expect(first[0]).toContain('Weighed on 2030-01-02');
  expect(await brief(busier, { date: '2032-05-06' })).toEqual(first);
  expect(await brief(busier, { date: '2032-05-06' }, 'pack')).toEqual(first);
  const [anew] = await brief(busier, { date: '2032-05-06', paper: OPTIONS.paper === 'a4' ? 'letter' : 'a4' });
  expect(anew).toMatch(/Weighed on 2032-05-06.*This is not the brief/);
});

test('with dispatch by position, cards are weighed against the cards that they replace, with that cost', async () => {
  const scenario = { ...adopted(twoUnits(), FAR), dispatch: 'nearest' as const };
  const near = listsWith(scenario);
  const verdict = (await weighChanges({ scenario, to: near, depth: 8, realLife: true }, context))!;
  expect(verdict.headline).toBe('In real life, these fallback cards are better than revision 1');
  expect(verdict).toMatchObject({ worthwhile: true, position: { against: 'nearest', verdict: 'no-change' } });
  expect(verdict.before!.priorities.high.onTimeShare).toBeLessThan(verdict.after!.priorities.high.onTimeShare!);
});

test("a gain in the paper's model is not called worthwhile when real life loses it", async () => {
  // In the model both units arrive just within the target, so sparing the near one is free. Scattered, the far one is often late.
  const scenario: Scenario = {
    ...twoUnits(),
    priorities: [
      {
        id: 'high',
        weight: 1,
        targetMinutes: 8,
        reward: [
          [8, 1],
          [8.1, 0],
        ],
      },
    ],
    zones: [
      { id: 'Z', callsPerHour: { high: 0.3 } },
      { id: 'Y', callsPerHour: { high: 0.1 } },
    ],
    travel: { kind: 'matrix', minutes: { N: { Z: 2, Y: 2 }, F: { Z: 7.9, Y: 20 } } },
  };
  const verdict = (await weighChanges({ scenario, to: listsWith(scenario, FAR), depth: 8 }, context))!;
  expect(verdict).toMatchObject({
    outcome: 'gain',
    worthwhile: false,
    headline: 'The gain does not survive real life',
  });
  expect(verdict.realLife!.verdict).toBe('worse');
  expect(verdict.sentence).toContain(gainText(verdict.realLife!));
});

test('lists that are cut to a depth are given their gain there, in the brief and on export', async () => {
  // Only the second place differs from closest-first, so one place earns nothing.
  const scenario = adopted(town(), listsWith(town(), { N: { low: ['A1', 'B', 'A2'] } }));
  const cut = 'Cut to 1 place and then closest-first, the lists score 0.00%';
  const options = { ...OPTIONS, layout: 'wall', depth: 1 } as const;
  const request = { scenario, to: 1, depth: 1, layout: 'wall', realLife: true, options, part: 'brief' } as const;
  expect(texts(drawPack(await packRequest(request, context), options))[0]).toContain(cut);
  const flags = ['--depth', '1', '--real-life', '-o', files.path('out.csv')];
  expect((await runcard(['export-lists', files.write('town.runcard', scenario), ...flags])).stdout).toContain(cut);
});
