/** Lists from a file that was made for the base, or for the one book, and is used in a case that has fewer units. */
import { naming, RuncardError } from '@shared/errors';
import { listed } from '@shared/text/format';
import { cell } from '@shared/records';
import { bookScenario, listsInPeriod } from '@shared/scenario/book';
import { applyCase } from '@shared/scenario/cases';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { parseLists } from '@main/files/lists-file';
import { checkLists } from '@main/planning/named-lists';
import { warn } from './terminal';

async function unlessBadInput<T>(read: () => Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof RuncardError && error.kind === 'input') return undefined;
    throw error;
  }
}

/** Units that `scenario` lacks, or bars from a priority, are skipped with a warning. */
export async function readListsFor(
  name: string,
  bytes: Uint8Array,
  scenario: Scenario,
  base: Scenario,
): Promise<NamedLists> {
  const wider = base.cases?.length ? [() => applyCase(base, null), () => bookScenario(base)] : [];
  let whole = wider.length > 0 ? await unlessBadInput(() => parseLists(name, bytes, scenario)) : undefined;
  if (whole) return whole;
  for (const fleet of wider) whole ??= await unlessBadInput(() => parseLists(name, bytes, fleet()));
  // The complaint that helps is the one about the scenario in hand.
  if (!whole) return parseLists(name, bytes, scenario);

  const lists = listsInPeriod(scenario, whole);
  await naming(name, () => checkLists(scenario, lists));
  const skipped = new Set<string>();
  for (const zone of scenario.zones) {
    for (const { id } of scenario.priorities)
      for (const unit of cell(whole, zone.id, id) ?? []) if (!lists[zone.id][id].includes(unit)) skipped.add(unit);
  }
  if (skipped.size > 0)
    warn([
      `${name} names ${listed([...skipped])} where this case cannot send ${skipped.size > 1 ? 'them' : 'it'}. Those places are skipped.`,
    ]);
  return lists;
}
