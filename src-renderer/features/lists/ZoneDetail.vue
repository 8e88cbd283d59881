<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { fixed, percent, plural } from '@shared/text/format';
import { cell, nameOf } from '@shared/records';
import type { Measures, Result } from '@shared/results/result';
import { listsDiffer } from '@shared/scenario/lists';
import type { Scenario, Zone } from '@shared/scenario/schema';
import { callsAYear } from '@shared/results/yearly';
import { useListsView } from './store';
import { useSolve } from '@renderer/features/solve/store';
import PrioritySelect from '@renderer/ui/PrioritySelect.vue';
import HandEffect from './HandEffect.vue';
import ListEditor from './ListEditor.vue';
import ListReason from './ListReason.vue';
import type { Places } from './places';

const FIGURES = 'The share of these calls that is on time, and their mean response';

const props = defineProps<{ scenario: Scenario; result: Result; places: Places; zone: Zone }>();
const emit = defineEmits<{ close: [] }>();
const [view, solve] = [useListsView(), useSolve()];
const editor = useTemplateRef('editor');

const priority = computed(() => props.scenario.priorities[view.p]);
const calls = computed(() => Math.round(callsAYear(props.scenario, priority.value.id, [props.zone])));
const list = computed(() => props.places.list(props.zone, priority.value, props.result.lists));
const chip = computed(() => Math.min(140, 16 + 7.4 * props.places.nameLength()));

function figures(policy: Measures): string {
  const measures = cell(policy.zones, props.zone.id, priority.value.id);
  if (!measures || measures.onTimeShare === null || measures.meanResponseMinutes === null)
    return `${percent(measures?.lostShare ?? null)} to aid`;
  return `${percent(measures.onTimeShare, 0)} · ${fixed(measures.meanResponseMinutes, 1)} min`;
}

/** What it is compared with comes first. */
const others = computed(() => {
  const { scenario, result, places, zone } = props;
  const closest = { name: 'Closest-first', policy: result.closest, list: places.closest(zone, priority.value) };
  const card = cell(scenario.currentLists, zone.id, priority.value.id);
  const today = card && result.current ? [{ name: 'Today', policy: result.current, list: card }] : [];
  return view.against === 'current' ? [...today, closest] : [closest, ...today];
});

defineExpose({ focus: () => editor.value?.focus() });
</script>

<template>
  <section class="panel detail" aria-label="The selected zone" @keydown.esc="emit('close')">
    <div class="order">
      <div class="row">
        <h2 class="clip">{{ nameOf(zone) }}</h2>
        <PrioritySelect v-model="view.p" :priorities="scenario.priorities" label="Priority of the selected zone" />
        <span class="muted grow clip">{{ plural(calls, 'call') }} a year</span>
        <span id="list-actions" class="row" />
        <button class="small quiet" aria-label="Close the zone" @click="emit('close')">✕</button>
      </div>
      <div class="scroll rows" :style="{ '--chip': `${chip}px` }">
        <p class="name" :title="FIGURES">
          <strong>This list</strong><small>{{ figures(result) }}</small>
        </p>
        <ListEditor ref="editor" :places :zone :priority :list :other="others[0].list" />
        <template v-for="other in others" :key="other.name">
          <p class="name" :title="FIGURES">
            <strong>{{ other.name }}</strong><small>{{ figures(other.policy) }}</small>
          </p>
          <p class="other">
            <span
              v-for="place in places.of(zone, priority, other.list)"
              :key="place.id"
              class="clip"
              :title="place.title"
              >{{ place.name }}</span
            >
          </p>
        </template>
      </div>
    </div>
    <div class="why scroll" tabindex="0">
      <HandEffect v-if="cell(solve.byHand, zone.id, priority.id)" :scenario :result />
      <ListReason v-else :scenario :zone :priority :differs="listsDiffer(list, others[0].list)" />
    </div>
  </section>
</template>

<style scoped>
.detail {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.order {
  flex: none;
  padding: 5px 10px 3px;
}

select {
  height: 24px;
}

#list-actions {
  gap: 4px;
}

.rows {
  display: grid;
  grid-template-columns: max-content max-content;
  align-items: center;
  scroll-padding-left: 200px;
}

.name {
  position: sticky;
  left: 0;
  z-index: 1;
  display: flex;
  align-items: center;
  align-self: stretch;
  justify-content: space-between;
  gap: 8px;
  padding-right: 4px;
  margin-right: 4px;
  background: var(--surface);
  line-height: 1.2;
}

small {
  color: var(--muted);
}

.other {
  display: flex;
  gap: 3px;
  text-align: center;
}

.other span {
  width: var(--chip);
}

.why {
  flex: 1;
  padding: 5px 10px;
  border-top: 1px solid var(--line);
  outline-offset: -2px;
}
</style>
