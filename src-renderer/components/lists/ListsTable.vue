<script setup lang="ts">
import { useElementSize, useVirtualList } from '@vueuse/core';
import { computed, ref, watch } from 'vue';
import { percent, plural } from '@shared/format';
import { cell, nameOf } from '@shared/records';
import type { Result } from '@shared/result';
import type { Priority, Scenario, Zone } from '@shared/scenario/schema';
import { useUi } from '../../stores/ui';
import EmptyState from '../EmptyState.vue';
import { Places, type Place } from './places';

interface Line {
  z: number;
  zone: Zone;
  priority: Priority;
}

const ROW_HEIGHT = 26;
/** The zone, priority, on-time and last columns together. */
const FIXED_WIDTH = 400;

const props = defineProps<{ scenario: Scenario; result: Result }>();
const ui = useUi();
const search = ref('');
const only = ref<string | null>(null);
const firstDiffers = ref(false);
const places = new Places(props.scenario);
const placeWidth = Math.min(110, 20 + 7.5 * Math.max(3, ...props.scenario.units.map((unit) => unit.id.length)));

const listOf = ({ zone, priority }: Line): string[] => cell(props.result.lists, zone.id, priority.id) ?? [];
const placesOf = ({ zone, priority }: Line, most: number): Place[] =>
  places.of(zone, priority, props.result.lists ?? undefined, most);

const lines = computed(() => {
  const wanted = search.value.trim().toLowerCase();
  const priorities = props.scenario.priorities.filter(({ id }) => only.value === null || id === only.value);
  return props.scenario.zones
    .flatMap((zone, z): Line[] =>
      `${zone.id} ${zone.name ?? ''}`.toLowerCase().includes(wanted)
        ? priorities.map((priority) => ({ z, zone, priority }))
        : [],
    )
    .filter((line) => !firstDiffers.value || (placesOf(line, 1)[0]?.differs ?? true));
});

const { list, containerProps, wrapperProps, scrollTo } = useVirtualList(lines, { itemHeight: ROW_HEIGHT, overscan: 8 });
const { width, height } = useElementSize(containerProps.ref);
const depth = computed(() =>
  Math.min(props.scenario.units.length, Math.max(2, Math.floor((width.value - FIXED_WIDTH) / placeWidth))),
);
const template = computed(() => ({
  gridTemplateColumns: `minmax(120px, 220px) 112px 72px repeat(${depth.value}, ${placeWidth}px) minmax(84px, 1fr)`,
}));

function ending(line: Line): string {
  const { length } = listOf(line);
  const more = length > depth.value ? `+${length - depth.value}` : '';
  if (length === props.scenario.units.length) return more && `${more} more`;
  return more ? `${more}, then aid` : 'mutual aid';
}

function reveal(): void {
  const first = lines.value.findIndex((line) => line.z === ui.zone);
  const top = containerProps.ref.value?.scrollTop ?? 0;
  if (first >= 0 && (first * ROW_HEIGHT < top || (first + 2) * ROW_HEIGHT > top + height.value))
    scrollTo(Math.max(0, first - 1));
}

function step(direction: 1 | -1): void {
  const zones = [...new Set(lines.value.map((line) => line.z))];
  ui.zone = zones[Math.max(0, zones.indexOf(ui.zone ?? -1) + direction)] ?? ui.zone;
}

watch([search, only, firstDiffers], () => scrollTo(0));
watch([() => ui.zone, height], reveal, { flush: 'post' });
</script>

<template>
  <div class="toolbar">
    <slot />
    <input v-model="search" type="search" class="grow" placeholder="Find a zone" aria-label="Find a zone" />
    <select v-model="only" aria-label="Priority shown">
      <option :value="null">All priorities</option>
      <option v-for="priority in scenario.priorities" :key="priority.id" :value="priority.id">
        {{ nameOf(priority) }}
      </option>
    </select>
    <label><input v-model="firstDiffers" type="checkbox" />First unit not the closest</label>
  </div>
  <div class="lists" role="table" :aria-label="plural(lines.length, 'list')" :aria-rowcount="lines.length + 1">
    <div class="line head" role="row" :style="template">
      <span role="columnheader">Zone</span>
      <span role="columnheader">Priority</span>
      <span role="columnheader" class="figure">On time</span>
      <span v-for="rank in depth" :key="rank" role="columnheader" class="place">{{ rank }}</span>
      <span role="columnheader">Then</span>
    </div>
    <div
      v-bind="containerProps"
      class="rows"
      role="rowgroup"
      tabindex="0"
      @keydown.down.prevent="step(1)"
      @keydown.up.prevent="step(-1)"
      @keydown.esc="ui.zone = null"
    >
      <div v-bind="wrapperProps">
        <div
          v-for="{ data: line, index } in list"
          :key="index"
          class="line"
          :class="{ selected: line.z === ui.zone, first: lines[index - 1]?.z !== line.z }"
          role="row"
          :aria-rowindex="index + 2"
          :style="template"
          @click="ui.zone = line.z"
        >
          <span role="rowheader" class="clip zone" :title="line.zone.id">{{ nameOf(line.zone) }}</span>
          <span role="cell" class="clip">{{ nameOf(line.priority) }}</span>
          <span role="cell" class="figure">{{
            percent(cell(result.zones, line.zone.id, line.priority.id)?.onTimeShare ?? null, 0)
          }}</span>
          <span
            v-for="place in placesOf(line, depth)"
            :key="place.id"
            role="cell"
            class="clip place"
            :class="{ differs: place.differs }"
            :title="`${place.name}, ${place.station}${place.minutes && `, ${place.minutes} min`}`"
            >{{ place.id }}</span
          >
          <span role="cell" class="muted ending">{{ ending(line) }}</span>
        </div>
      </div>
      <EmptyState
        v-if="lines.length === 0"
        title="No list matches"
        text="Clear the search or the filters to see them all."
      />
    </div>
  </div>
</template>

<style scoped>
.lists {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 90px;
}

.rows {
  flex: 1;
  outline-offset: -2px;
}

.rows,
.head {
  scrollbar-gutter: stable;
}

.line {
  display: grid;
  align-items: center;
  height: 26px;
  padding-left: 10px;
  cursor: default;
}

.head {
  flex: none;
  overflow: hidden;
  border-bottom: 1px solid var(--line);
  color: var(--muted);
  font-size: 12px;
  font-weight: 600;
  white-space: nowrap;
}

.first {
  box-shadow: inset 0 1px var(--line);
}

.line:not(.head):hover,
.selected {
  background: var(--sunken);
}

.selected {
  box-shadow: inset 3px 0 var(--accent);
}

.zone {
  color: transparent;
}

.first .zone {
  color: inherit;
  font-weight: 600;
}

.figure {
  padding-right: 12px;
  text-align: right;
}

.place {
  margin: 0 1px;
  border-radius: 3px;
  text-align: center;
}

.ending,
.head > :last-child {
  padding-left: 8px;
  font-size: 12px;
  white-space: nowrap;
}
</style>
