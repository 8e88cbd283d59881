<script setup lang="ts">
/** The lists that differ from the baseline's, ranked by what each earns once that has been measured. */
import { computed } from 'vue';
import { cell, nameOf, own } from '@shared/records';
import { isClear, METHOD_NOTES, type EffectMethod, type Reason } from '@shared/results/reasons';
import type { Result } from '@shared/results/result';
import { signedCalls } from '@shared/results/yearly';
import { listsDiffer } from '@shared/scenario/lists';
import { BASELINE_NAMES } from '@shared/results/verdict';
import type { Scenario } from '@shared/scenario/schema';
import { plural, signed, UNKNOWN } from '@shared/text/format';
import type { Job } from '@renderer/api/job';
import EmptyState from '@renderer/ui/EmptyState.vue';
import PagedTable from '@renderer/ui/PagedTable.vue';
import { useUi } from '@renderer/ui/store';
import type { Places } from './places';
import { useListsView } from './store';

const EARNS: Record<EffectMethod, string> = {
  exact: 'earns',
  calibrated: 'is estimated to earn',
  simulated: 'is estimated to earn',
  'stand-in': 'earns in the search’s simpler model',
};

const props = defineProps<{ scenario: Scenario; result: Result; places: Places; ranking: Job<'explainLists'> }>();
const [ui, view] = [useUi(), useListsView()];

const lead = computed(() => props.scenario.priorities.at(view.lead) ?? props.scenario.priorities[0]);
const key = (zone: string, priority: string): string => JSON.stringify([zone, priority]);

const changed = computed(() => {
  const { scenario, result, places } = props;
  const today = view.against === 'current' ? scenario.currentLists : undefined;
  // The result's own count leaves out what is no change, such as a swap of two like units.
  const counted =
    result.changes?.from === view.against && new Set(result.changes.lists.map((its) => key(its.zone, its.priority)));
  return scenario.zones.flatMap((zone, z) =>
    scenario.priorities.flatMap((priority, p) => {
      const list = places.list(zone, priority, result.lists);
      const other = cell(today, zone.id, priority.id) ?? places.closest(zone, priority);
      const differs = counted ? counted.has(key(zone.id, priority.id)) : listsDiffer(list, other);
      return differs ? { zone, z, priority, p, list, other } : [];
    }),
  );
});

const ranked = computed(() => {
  const reasons = props.ranking.output?.reasons ?? [];
  const ranks = new Map(reasons.map(({ zone, priority }, k) => [key(zone, priority), k]));
  return changed.value
    .map((line) => ({ ...line, rank: ranks.get(key(line.zone.id, line.priority.id)) ?? reasons.length }))
    .sort((a, b) => a.rank - b.rank)
    .map((line) => ({ ...line, reason: reasons.at(line.rank) }));
});

function worth(reason: Reason | undefined): string[] {
  if (!reason) return [UNKNOWN, UNKNOWN];
  const { finding, gainPercent, priorities } = reason.effect;
  const calls = own(priorities, lead.value.id)?.onTimeCallsPerYear ?? null;
  return [
    isClear(calls) ? signedCalls(calls.value) : UNKNOWN,
    finding === 'none' ? 'too small to tell' : `${signed(gainPercent, 3)}%`,
  ];
}

const rows = computed(() =>
  ranked.value.map(({ zone, priority, list, other, reason }) => [
    nameOf(zone),
    nameOf(priority),
    props.places.firstChange(list, other),
    ...worth(reason),
  ]),
);
const heads = computed(() => [
  'Zone',
  'Priority',
  'First change',
  `${nameOf(lead.value)} on time a year`,
  'Earns in score',
]);
const chosen = computed(() => ranked.value.findIndex(({ z, p }) => z === ui.zone && p === view.p));
</script>

<template>
  <section class="panel changed" aria-label="Changed lists">
    <EmptyState v-if="rows.length === 0" :title="`No list differs from ${BASELINE_NAMES[view.against]}`" />
    <template v-else>
      <div class="toolbar" role="status">
        <strong>{{ plural(rows.length, 'changed list') }}</strong>
        <span v-if="ranking.error" class="worse">They could not be ranked: {{ ranking.error }}</span>
        <span v-else-if="ranking.output" class="muted" :title="METHOD_NOTES[ranking.output.method]">
          ranked by what each {{ EARNS[ranking.output.method] }}, with the others in place
        </span>
        <template v-else>
          <span class="muted grow">Measuring what each earns…</span>
          <progress v-if="ranking.progress?.done" :value="ranking.progress.done" aria-label="Lists measured" />
        </template>
      </div>
      <PagedTable
        class="scroll"
        :heads
        :rows
        :text-columns="3"
        :chosen
        :pick="(k) => ([ui.zone, view.p] = [ranked[k].z, ranked[k].p])"
      />
    </template>
  </section>
</template>

<style scoped>
.changed {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.changed :deep(thead th:nth-child(4)) {
  width: 140px;
}

.toolbar strong {
  flex: none;
}

.toolbar span {
  font-size: 12px;
}
</style>
