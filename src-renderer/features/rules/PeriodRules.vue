<script setup lang="ts">
import { computed } from 'vue';
import { freshId, nameIn, nameOf } from '@shared/records';
import { HOURS_A_WEEK } from '@shared/scenario/cases';
import type { Case, Scenario } from '@shared/scenario/schema';
import { unlessEmpty } from './edits';
import { hoursOf, withPeriod, type Periods } from './periods';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';
import PeriodsTable from '@renderer/features/lists/PeriodsTable.vue';
import NumberField from '@renderer/ui/NumberField.vue';

type Period = Periods[number];

defineProps<{ scenario: Scenario }>();
const [region, solve] = [useRegion(), useSolve()];
const periods = computed(() => region.base?.periods ?? []);
const cases = computed(() => region.base?.cases ?? []);
const hours = computed(() => hoursOf(periods.value));
const unused = computed(() => cases.value.filter(({ id }) => !periods.value.some((period) => period.case === id)));
const oneBook = computed({
  get: () => solve.subject?.periods === true,
  set: (on) => void solve.change({ periods: on }, on ? 'Use one book for all periods' : 'Stop using one book'),
});
const nameOfPeriod = (period: Period): string => nameIn(cases.value, period.case);

function set(label: string, next: Period[], added: Scenario['cases'] = []): void {
  region.edit(label, (base) => ({
    ...base,
    cases: added.length > 0 ? [...cases.value, ...added] : base.cases,
    periods: unlessEmpty(next),
    settings: next.length > 0 ? base.settings : unlessEmpty({ ...base.settings, periods: undefined }),
  }));
}

function add(change: Case): void {
  if (region.base) set('Add a period', withPeriod(region.base, change), cases.value.includes(change) ? [] : [change]);
}

function addPlain(): void {
  const name = ['Day', 'Night', 'Weekend'].find((word) => !cases.value.some((item) => nameOf(item) === word));
  const id = freshId(cases.value, name?.toLowerCase() ?? 'period');
  add({ id, name });
}
</script>

<template>
  <p v-if="solve.settings.realLife" class="muted">
    Real life always finds one book, and follows the roster under Region. Add periods only for what a roster cannot say,
    such as demand that moves to other zones at night.
  </p>
  <p class="muted">
    A period is a case with its hours a week. One book has one order for each zone and priority, in which units that are
    off duty are skipped. To set a period’s fleet and demand, choose its case in the top bar and edit the Region.
  </p>
  <table v-if="periods.length > 0" class="figures fields">
    <tbody>
      <tr v-for="(period, k) in periods" :key="k">
        <th>{{ nameOfPeriod(period) }}</th>
        <td class="text">
          <NumberField
            :value="period.hoursPerWeek"
            :label="`Hours a week of ${nameOfPeriod(period)}`"
            unit="hours a week"
            :range="{ least: 0, most: HOURS_A_WEEK }"
            @set="set('Change a period’s hours', periods.with(k, { ...period, hoursPerWeek: $event ?? 0 }))"
          />
        </td>
        <td>
          <button
            class="small"
            :aria-label="`Remove the period ${nameOfPeriod(period)}`"
            @click="set('Remove a period', periods.toSpliced(k, 1))"
          >
            Remove
          </button>
        </td>
      </tr>
    </tbody>
  </table>
  <p v-if="periods.length > 0 && hours !== HOURS_A_WEEK" class="worse">
    The periods have {{ hours }} hours, and a week has {{ HOURS_A_WEEK }}. Each counts by its share of the {{ hours }}.
  </p>
  <p class="row adding">
    <span class="muted">Add a period:</span>
    <button class="small" @click="addPlain">A new one, like the base case</button>
    <button v-for="item in unused" :key="item.id" class="small" @click="add(item)">{{ nameOf(item) }}</button>
  </p>
  <hr />
  <label
    ><input
      v-model="oneBook"
      type="checkbox"
      role="switch"
      :disabled="periods.length === 0 || solve.settings.realLife"
    /><strong>Find one book for all periods</strong></label
  >
  <div v-if="oneBook && solve.scenario && solve.result?.periods">
    <PeriodsTable :scenario="solve.scenario" :result="solve.result" />
  </div>
  <p v-else-if="oneBook && solve.job.running" class="muted">Each period’s figures follow once the book is found.</p>
</template>

<style scoped>
.adding {
  flex-wrap: wrap;
}
</style>
