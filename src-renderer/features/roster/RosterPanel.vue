<script setup lang="ts">
/** When each unit works, set against demand by the hour, and the periods of the week that follow from it. */
import { computed } from 'vue';
import { nameIn } from '@shared/records';
import { hasShifts, rosterCases, unitHoursAWeek } from '@shared/scenario/roster';
import type { Scenario } from '@shared/scenario/schema';
import { count, percent, plural } from '@shared/text/format';
import { addCase } from '@renderer/features/cases/cases';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';
import ChartCanvas from '@renderer/ui/ChartCanvas.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import SplitPanes from '@renderer/ui/SplitPanes.vue';
import { rosterChart } from './roster-chart';
import ShiftsTable from './ShiftsTable.vue';

const props = defineProps<{ scenario: Scenario }>();
const [region, solve] = [useRegion(), useSolve()];
const chart = computed(() => rosterChart(props.scenario));
const periods = computed(() => (hasShifts(props.scenario) ? rosterCases(props.scenario) : []));
const ignored = computed(() => hasShifts(props.scenario) && !solve.settings.realLife);
const madeByHand = computed(() =>
  (region.base?.periods ?? []).map(({ case: id }) => nameIn(region.base?.cases ?? [], id)),
);
</script>

<template>
  <div class="stack roster">
    <NoticeBar
      v-if="ignored"
      kind="warning"
      text="The paper’s model ignores shifts: it has every unit on duty at all hours."
      :dismiss="scenario.travel && 'Use real life'"
      @dismiss="solve.useRealLife(true)"
    />
    <SplitPanes name="the roster" :first="52">
      <template #first><ShiftsTable :scenario /></template>
      <template #second>
        <section class="panel padded stack scroll" aria-label="Units against demand">
          <h2>Units against demand: {{ count(unitHoursAWeek(scenario.units)) }} unit-hours a week</h2>
          <ChartCanvas :spec="chart" />
          <p v-if="!scenario.demandByHour" class="muted">
            Demand is the same at all hours. Import a call log, or give a profile by the hour under General.
          </p>
          <template v-if="periods.length > 0">
            <h2>The periods that follow from it</h2>
            <table class="figures">
              <thead>
                <tr>
                  <th class="text">Hours</th>
                  <th>Hours a week</th>
                  <th>Units</th>
                  <th>Demand, against the mean</th>
                  <td />
                </tr>
              </thead>
              <tbody>
                <tr v-for="{ id, name = id, ...change } in periods" :key="id">
                  <th class="hours">{{ name }}</th>
                  <td>{{ Number(change.hoursPerWeek.toFixed(1)) }}</td>
                  <td>{{ scenario.units.length - (change.withoutUnits?.length ?? 0) }}</td>
                  <td>{{ percent(change.demandScale ?? 1, 0) }}</td>
                  <td>
                    <button
                      v-if="region.caseId === null && change.withoutUnits?.length !== scenario.units.length"
                      class="small"
                      :aria-label="`Make a case of ${name}`"
                      @click="addCase(name, change)"
                    >
                      Make a case
                    </button>
                  </td>
                </tr>
              </tbody>
            </table>
            <p class="muted">
              One book of cards serves them all, and a unit that is off duty is skipped. Real life plays every shift to
              the minute. Here, hours with nearly the same fleet are shown together.
            </p>
          </template>
          <p v-if="madeByHand.length > 0" class="muted">
            This region also has {{ plural(madeByHand.length, 'period') }} made of cases ({{ madeByHand.join(', ') }}),
            which are set among the rules.
          </p>
        </section>
      </template>
    </SplitPanes>
  </div>
</template>

<style scoped>
.roster {
  min-height: 0;
}

table.figures tbody th.hours {
  white-space: normal;
}
</style>
