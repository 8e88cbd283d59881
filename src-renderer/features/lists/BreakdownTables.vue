<script setup lang="ts">
/** The answer by period, by zone group, by last resort and by neighbouring service, where the region has those. */
import { computed } from 'vue';
import { count, fixed, percent, signed, UNKNOWN } from '@shared/text/format';
import { cell, nameOf, own } from '@shared/records';
import type { Result } from '@shared/results/result';
import { sidesOf } from '@shared/results/summary';
import type { Scenario } from '@shared/scenario/schema';
import { callsAYear, change, signedCalls } from '@shared/results/yearly';
import { useListsView } from './store';
import PagedTable from '@renderer/ui/PagedTable.vue';
import MutualAidTable from '@renderer/features/cards/MutualAidTable.vue';
import PeriodsTable from './PeriodsTable.vue';

const GROUP_HEADS = [
  'Group',
  'Priority',
  'On time',
  'On time, change a year',
  'Mean, min',
  'Mean, change',
  'Mutual aid',
  'Aid, change a year',
];
const RESORT_HEADS = ['Priority', 'Calls a year', 'Of its calls', 'Of those, on time', 'Mean response, min'];

const props = defineProps<{ scenario: Scenario; result: Result }>();
const view = useListsView();
const sides = computed(() => sidesOf(props.result, view.against));

const groups = computed(() =>
  Object.keys(props.result.groups).flatMap((group) => {
    const zones = props.scenario.zones.filter((zone) => zone.group === group);
    return props.scenario.priorities.map((priority) => {
      const [ours, theirs] = [sides.value.ours, sides.value.theirs].map((policy) =>
        cell(policy.groups, group, priority.id),
      );
      const calls = callsAYear(props.scenario, priority.id, zones);
      const minutes = change(ours?.meanResponseMinutes, theirs?.meanResponseMinutes);
      return [
        group,
        nameOf(priority),
        percent(ours?.onTimeShare ?? null),
        signedCalls(change(ours?.onTimeShare, theirs?.onTimeShare, calls)),
        fixed(ours?.meanResponseMinutes ?? null, 1),
        minutes === null ? UNKNOWN : signed(minutes, 1),
        percent(ours?.lostShare ?? null),
        signedCalls(change(ours?.lostShare, theirs?.lostShare, calls)),
      ];
    });
  }),
);

const lastResort = computed(() =>
  props.scenario.priorities.flatMap((priority) => {
    const arrivals = own(props.result.lastResort, priority.id);
    if (!arrivals) return [];
    const { share, onTimeShare, meanResponseMinutes } = arrivals;
    const calls = count((share ?? 0) * callsAYear(props.scenario, priority.id));
    const onTime = share && onTimeShare !== null ? onTimeShare / share : null;
    return [[nameOf(priority), calls, percent(share), percent(onTime), fixed(meanResponseMinutes, 1)]];
  }),
);
</script>

<template>
  <section v-if="result.periods" aria-label="By period">
    <h3>By period</h3>
    <PeriodsTable :scenario :result />
  </section>
  <section v-if="groups.length > 0" aria-label="By zone group">
    <h3>
      By zone group <span class="muted">Changes are from {{ sides.rivalName }}.</span>
    </h3>
    <PagedTable :heads="GROUP_HEADS" :rows="groups" :text-columns="2" />
  </section>
  <section v-if="lastResort.length > 0" aria-label="Answered by a last resort">
    <h3>Answered by a last resort <span class="muted">Each priority’s own figures include these calls.</span></h3>
    <PagedTable :heads="RESORT_HEADS" :rows="lastResort" :text-columns="1" />
  </section>
  <section v-if="result.mutualAid" aria-label="Sent to neighbouring services">
    <h3>Sent to neighbouring services</h3>
    <MutualAidTable :scenario :figures="result.mutualAid" />
  </section>
</template>
