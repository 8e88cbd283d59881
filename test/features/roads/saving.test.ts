/** What the window saves while its travel times are still following the roads. */
import { createPinia, setActivePinia } from 'pinia';
import { expect, test, vi } from 'vitest';
import type { Layout } from '@shared/roads/layout';
import { inputsOf } from '@shared/scenario/inputs';
import type { SavedResult, Scenario } from '@shared/scenario/schema';
import { useRegion } from '@renderer/features/region/store';
import { useRerouting } from '@renderer/features/roads/rerouting';
import { useResults } from '@renderer/features/solve/saved-results';
import { exampleFile, readScenario } from '../../support/needs';

vi.mock('@renderer/api/client', () => ({
  desktop: undefined,
  call: async (_name: string, { to }: { to: Layout }) => ({
    before: {},
    after: { [to.stations[0].id]: { [to.zones[0].id]: 77 } },
  }),
}));

test('a case with a closed road keeps its lists when it is saved straight after opening', async () => {
  const cases = [{ id: 'shut', changes: { roadChanges: { bridge: { road: 'Old Bridge' } } } }];
  const base = { ...readScenario(exampleFile('alder-county')), roads: { id: 'alder' }, cases } as Scenario;
  const open = () => {
    setActivePinia(createPinia());
    const rerouting = useRerouting();
    useRegion().load(base);
    return rerouting;
  };
  const first = open();
  const unrouted = inputsOf(base, 'shut');
  await first.caughtUp();
  const inputs = inputsOf(base, 'shut');
  expect(inputs).not.toBe(unrouted);

  const second = open();
  useResults().keep([{ inputs } as SavedResult]);
  await second.caughtUp();
  expect(useResults().attach(base).results).toEqual([{ inputs, case: 'shut' }]);
});
