<script setup lang="ts">
import { computed } from 'vue';
import type { Scenario } from '@shared/scenario/schema';
import type { Budget } from './budget-rows';
import { unlessEmpty } from './edits';
import { useRegion } from '@renderer/features/region/store';
import BudgetCard from './BudgetCard.vue';

const props = defineProps<{ scenario: Scenario }>();
const region = useRegion();
const budgets = computed(() => props.scenario.budgets ?? []);

function set(label: string, next: Budget[]): void {
  region.editShown(label, (shown) => ({ ...shown, budgets: unlessEmpty(next) }));
}
</script>

<template>
  <p class="muted">
    A budget is a knapsack row on the lists. A weight counts when its unit stands at that rank, from 1, in that zone’s
    list for that priority, and the weights that count must not exceed the capacity. To let a unit be first in at most
    three lists, give it the weight 1 at rank 1 in each, and a capacity of 3. Rows can be pasted from a spreadsheet.
  </p>
  <BudgetCard
    v-for="(budget, k) in budgets"
    :key="`${k} of ${budgets.length}`"
    :scenario
    :budget
    :title="`Budget ${k + 1}`"
    @set="set('Change a budget', budgets.with(k, { ...budget, ...$event }))"
    @remove="set('Remove a budget', budgets.toSpliced(k, 1))"
  />
  <p><button @click="set('Add a budget', [...budgets, { capacity: 0, weights: [] }])">Add a budget</button></p>
</template>
