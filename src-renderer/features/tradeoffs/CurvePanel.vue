<script setup lang="ts">
/** One curve, as a chart and as a table. A point can be picked in either. */
import { computed, useTemplateRef, watch } from 'vue';
import { curveStatus, curveTable, limitName, pointOf, type CurveKind } from '@shared/results/curves';
import type { Scenario } from '@shared/scenario/schema';
import { useRegion } from '@renderer/features/region/store';
import { useRulesView } from '@renderer/features/rules/store';
import { useSolve } from '@renderer/features/solve/store';
import ChartCanvas from '@renderer/ui/ChartCanvas.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import { curveChart } from './curve-chart';

/** `limit` is the one in force: null for none, and undefined where no one value says it. */
const props = defineProps<{ scenario: Scenario; vary: CurveKind; limit: number | null | undefined }>();
const emit = defineEmits<{ pick: [limit: number | null] }>();
const [view, region, solve] = [useRulesView(), useRegion(), useSolve()];

const job = computed(() => view.curveJobs[props.vary]);
const curve = computed(() => view.curveOf(props.vary));
const points = computed(() => curve.value?.points ?? []);
const picked = computed(() => points.value.findIndex(({ limit }) => limit === props.limit));
const table = computed(() => (curve.value ? curveTable(props.scenario, curve.value) : []));
/** The points are the best lists, of which real life by default makes only the changes that earn most. */
const thinned = computed(() => solve.options.realLife && !solve.options.allChanges);
const chart = computed(() => {
  if (!curve.value || points.value.length === 0) return null;
  const { scenario, result, stale } = solve;
  const apart = picked.value < 0 || thinned.value;
  const now = scenario && result && !stale && apart ? pointOf(scenario, curve.value.from, null, result) : undefined;
  return curveChart(props.scenario, curve.value, picked.value, now);
});
/** The loosest limit that fails says most. */
const refused = computed(() => {
  const loosest = curve.value?.refused.at(-1);
  if (!loosest) return '';
  const limit =
    loosest.limit === null ? 'Even with no limit' : `With a limit of ${limitName(props.vary, loosest.limit)}`;
  return `${limit}, there are no lists.\n${loosest.message}`;
});

// In a low window the chart would be drawn out of sight.
const drawing = useTemplateRef('drawing');
watch(drawing, () => job.value.running && drawing.value?.$el.scrollIntoView({ block: 'nearest' }), { flush: 'post' });
</script>

<template>
  <hr />
  <div class="row">
    <p class="grow muted">
      <template v-if="curve && chart"
        >Pick a point, or a row, to use its limit. {{ curveStatus(curve) }}
        <template v-if="thinned">Your lists make only the changes that earn most of a point’s gain.</template></template
      >
      <slot v-else />
    </p>
    <slot name="choices" />
    <progress v-if="job.running" :value="job.progress?.done ?? 0" aria-label="Limits tried" />
    <button v-if="job.running" @click="job.cancel()">Stop</button>
    <button v-else-if="!curve?.complete" class="primary" :disabled="region.flaws.length > 0" @click="view.draw(vary)">
      Draw the chart
    </button>
  </div>
  <NoticeBar v-if="job.error" kind="error" :text="job.error" />
  <template v-if="chart">
    <ChartCanvas ref="drawing" :spec="chart" @pick="(k, series) => series === 0 && emit('pick', points[k].limit)" />
    <table class="figures" aria-label="The points of the chart">
      <thead>
        <tr>
          <th v-for="(head, i) in table[0]" :key="i" :class="{ text: i === 0 }">{{ head }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="([name, ...figures], k) in table.slice(1)" :key="name" :class="{ differs: k === picked }">
          <th>
            <label
              ><input type="radio" :name="vary" :checked="k === picked" @change="emit('pick', points[k].limit)" />{{
                name
              }}</label
            >
          </th>
          <td v-for="(figure, i) in figures" :key="i" @click="emit('pick', points[k].limit)">{{ figure }}</td>
        </tr>
      </tbody>
    </table>
  </template>
  <p v-else class="blank muted">
    {{ job.running ? 'Solving with no limit first…' : 'Drawing it solves the region about nine times.' }}
  </p>
  <NoticeBar v-if="refused" kind="warning" :text="refused" />
</template>

<style scoped>
.chart,
.blank {
  height: 252px;
}

.blank {
  display: grid;
  place-items: center;
  border: 1px dashed var(--line-strong);
  border-radius: var(--radius);
}

table.figures th,
table.figures td {
  padding-block: 1px;
}

tbody tr,
tbody label {
  cursor: pointer;
}
</style>
