<script setup lang="ts">
import { computed } from 'vue';
import { ANY_MINUTES, withExtraMinutes } from '@shared/results/curves';
import { DEFAULT_EXTRA_MINUTES } from '@shared/results/real-life';
import { nameOf } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { callsOf } from '@shared/results/wording';
import { useRegion } from '@renderer/features/region/store';
import { useRulesView } from './store';
import EmptyState from '@renderer/ui/EmptyState.vue';
import CurvePanel from '@renderer/features/tradeoffs/CurvePanel.vue';
import NumberField from '@renderer/ui/NumberField.vue';

const props = defineProps<{ scenario: Scenario }>();
const [view, region] = [useRulesView(), useRegion()];

const inLife = computed(() => region.base?.settings?.realLife === true);

/** What holds for a priority that has no limit of its own. */
const unset = (p: number): number | null => (inLife.value ? DEFAULT_EXTRA_MINUTES[p === 0 ? 'first' : 'others'] : null);

/** Undefined while the priorities that are varied have different limits. */
const limit = computed(() => {
  const inForce = props.scenario.priorities.flatMap(({ id, maxExtraMinutes }, p) =>
    (view.traded ?? id) === id ? [maxExtraMinutes === ANY_MINUTES ? null : (maxExtraMinutes ?? unset(p))] : [],
  );
  return new Set(inForce).size === 1 ? inForce[0] : undefined;
});

function set(minutes: number | null, priorityId: string | null): void {
  region.editShown('Change the extra minutes', (shown) => withExtraMinutes(shown, minutes, priorityId));
}
</script>

<template>
  <template v-if="scenario.travel">
    <p class="row limits">
      <span v-for="(priority, p) in scenario.priorities" :key="priority.id" class="row">
        {{ nameOf(priority) }}
        <NumberField
          :value="priority.maxExtraMinutes"
          :label="`Extra minutes for ${callsOf(priority)}`"
          unit="min"
          :empty="String(unset(p) ?? 'any')"
          :range="{ least: 0 }"
          @set="set($event ?? null, priority.id)"
        />
      </span>
    </p>
    <CurvePanel :scenario vary="extra-minutes" :limit @pick="set($event ?? (inLife ? ANY_MINUTES : null), view.traded)">
      <template #choices>
        <select v-if="scenario.priorities.length > 1" v-model="view.traded" aria-label="The limit to vary">
          <option :value="null">One limit for all priorities</option>
          <option v-for="priority in scenario.priorities" :key="priority.id" :value="priority.id">
            The limit for {{ callsOf(priority) }}
          </option>
        </select>
      </template>
      Sending a farther unit keeps a nearer one free, so more calls are on time, but some wait longer. The chart shows
      both for each limit; 0 is always the closest.
    </CurvePanel>
  </template>
  <EmptyState v-else title="This region has no travel times" text="Add them under Region to limit extra minutes." />
</template>

<style scoped>
.limits {
  flex-wrap: wrap;
  gap: 6px 20px;
}
</style>
