<script setup lang="ts">
import { useElementSize, useVirtualList } from '@vueuse/core';
import { computed, ref, watch } from 'vue';
import { percent, plural } from '@shared/text/format';
import { cell, nameOf } from '@shared/records';
import type { Result } from '@shared/results/result';
import { eligibleUnits } from '@shared/scenario/eligibility';
import { listsDiffer } from '@shared/scenario/lists';
import type { Priority, Scenario, Zone } from '@shared/scenario/schema';
import { moved, withLock } from '@renderer/features/rules/edits';
import { useListsView } from './store';
import { useSolve } from '@renderer/features/solve/store';
import { useUi } from '@renderer/ui/store';
import EmptyState from '@renderer/ui/EmptyState.vue';
import { vDrag } from './drag';
import type { Place, Places } from './places';

interface Line {
  z: number;
  p: number;
  zone: Zone;
  priority: Priority;
}

const ROW_HEIGHT = 26;
/** The zone, priority, on-time and last columns together. */
const FIXED_WIDTH = 376;
const TODAY_WIDTH = 68;

const props = defineProps<{ scenario: Scenario; result: Result; places: Places }>();
const emit = defineEmits<{ edit: [] }>();
const [ui, view, solve] = [useUi(), useListsView(), useSolve()];
const search = ref('');
const only = ref<string | null>(null);
const filter = ref<keyof typeof FILTERS>('All lists');

const today = computed(() => props.scenario.currentLists);
const fullLengths = computed(() => props.scenario.priorities.map((item) => eligibleUnits(props.scenario, item).length));
const listOf = ({ zone, priority }: Line): string[] => props.places.list(zone, priority, props.result.lists);
const closestOf = ({ zone, priority }: Line): string[] => props.places.closest(zone, priority);
const todayOf = (line: Line): string[] => cell(today.value, line.zone.id, line.priority.id) ?? closestOf(line);
const changes = (line: Line): boolean => listsDiffer(listOf(line), todayOf(line), solve.settings.changeDepth);
const byHand = ({ zone, priority }: Line): boolean => cell(solve.byHand, zone.id, priority.id) !== undefined;

const FILTERS = {
  'All lists': () => true,
  'Changed from today': changes,
  'Not closest-first': (line: Line) => listsDiffer(listOf(line), closestOf(line)),
  'First unit not the closest': (line: Line) => listOf(line)[0] !== closestOf(line)[0],
  Locked: ({ zone, priority }: Line) => props.places.lock(zone, priority).length > 0,
  'Set by hand': byHand,
};
const filters = computed(() => Object.keys(FILTERS).filter((name) => today.value || name !== 'Changed from today'));

const lines = computed(() => {
  const wanted = search.value.trim().toLowerCase();
  const { zones, priorities } = props.scenario;
  return zones
    .flatMap((zone, z): Line[] =>
      `${zone.id} ${zone.name ?? ''} ${zone.group ?? ''}`.toLowerCase().includes(wanted)
        ? priorities.map((priority, p) => ({ z, p, zone, priority }))
        : [],
    )
    .filter((line) => (only.value ?? line.priority.id) === line.priority.id && FILTERS[filter.value](line));
});

const { list, containerProps, wrapperProps, scrollTo } = useVirtualList(lines, { itemHeight: ROW_HEIGHT, overscan: 8 });
const { width, height } = useElementSize(containerProps.ref);
const placeWidth = computed(() => Math.min(140, 14 + 7.4 * props.places.nameLength()));
const depth = computed(() => {
  const room = width.value - FIXED_WIDTH - (today.value ? TODAY_WIDTH : 0);
  return Math.min(props.scenario.units.length, Math.max(2, Math.floor(room / placeWidth.value)));
});
const template = computed(() => ({
  gridTemplateColumns: `minmax(120px, 220px) 112px 62px ${today.value ? `${TODAY_WIDTH}px` : ''} repeat(${depth.value}, ${placeWidth.value}px) minmax(72px, 1fr)`,
}));

function placesOf(line: Line): Place[] {
  const other = view.against === 'current' ? todayOf(line) : closestOf(line);
  return props.places.of(line.zone, line.priority, listOf(line).slice(0, depth.value), other);
}

function ending(line: Line): string {
  const { length } = listOf(line);
  const more = length > depth.value ? `+${length - depth.value}` : '';
  if (length > 0 && length >= fullLengths.value[line.p]) return more && `${more} more`;
  return more ? `${more}, then aid` : 'mutual aid';
}

function select(line: Line | undefined): void {
  if (line) [ui.zone, view.p] = [line.z, line.p];
}

/** The lock reaches to where the unit was dropped, and is never made shorter by a drag within it. */
function lockByDrag(line: Line, from: number, to: number): void {
  const { zone, priority } = line;
  const first = moved(listOf(line), from, to).slice(0, Math.max(to + 1, props.places.lock(zone, priority).length));
  if (solve.editAnswered('Lock a list', (shown) => withLock(shown, zone.id, priority.id, first)))
    ui.notify(
      'done',
      `${nameOf(zone)}, ${nameOf(priority)} is locked to start ${first.map((id) => props.places.nameOf(id)).join(', ')}.`,
    );
}

function reveal(): void {
  const exact = lines.value.findIndex((line) => line.z === ui.zone && line.p === view.p);
  const at = exact >= 0 ? exact : lines.value.findIndex((line) => line.z === ui.zone);
  const top = containerProps.ref.value?.scrollTop ?? 0;
  if (at >= 0 && (at * ROW_HEIGHT < top || (at + 1) * ROW_HEIGHT > top + height.value)) scrollTo(Math.max(0, at - 2));
}

function stepZone(direction: 1 | -1): void {
  const zones = [...new Set(lines.value.map((line) => line.z))];
  const z = zones[Math.max(0, zones.indexOf(ui.zone ?? -1) + direction)];
  const its = lines.value.filter((line) => line.z === z);
  select(its.find((line) => line.p === view.p) ?? its[0]);
}

function stepPriority(direction: 1 | -1): void {
  const its = lines.value.filter((line) => line.z === ui.zone);
  select(its[its.findIndex((line) => line.p === view.p) + direction]);
}

defineExpose({ focus: () => containerProps.ref.value?.focus() });
watch([search, only, filter], () => scrollTo(0));
watch([() => ui.zone, () => view.p, height], reveal, { flush: 'post' });
watch(
  () => props.scenario,
  ({ priorities }) => {
    if (!priorities.some(({ id }) => id === only.value)) only.value = null;
    if (!filters.value.includes(filter.value)) filter.value = 'All lists';
  },
);
</script>

<template>
  <div class="toolbar">
    <input v-model="search" type="search" class="grow" placeholder="Find a zone" aria-label="Find a zone" />
    <select v-model="only" aria-label="Priority shown">
      <option :value="null">All priorities</option>
      <option v-for="priority in scenario.priorities" :key="priority.id" :value="priority.id">
        {{ nameOf(priority) }}
      </option>
    </select>
    <select v-model="filter" aria-label="Lists shown">
      <option v-for="name in filters" :key="name">{{ name }}</option>
    </select>
  </div>
  <div class="lists" role="table" :aria-label="plural(lines.length, 'list')" :aria-rowcount="lines.length + 1">
    <div class="line head" role="row" :style="template">
      <span role="columnheader">Zone</span>
      <span role="columnheader">Priority</span>
      <span role="columnheader" class="figure">On time</span>
      <span v-if="today" role="columnheader">Card</span>
      <span v-for="rank in depth" :key="rank" role="columnheader" class="place">{{ rank }}</span>
      <span role="columnheader">Then</span>
    </div>
    <div
      v-bind="containerProps"
      class="rows"
      role="rowgroup"
      tabindex="0"
      @keydown.down.prevent="stepZone(1)"
      @keydown.up.prevent="stepZone(-1)"
      @keydown.right.prevent="stepPriority(1)"
      @keydown.left.prevent="stepPriority(-1)"
      @keydown.enter.prevent="emit('edit')"
      @keydown.esc="ui.zone = null"
    >
      <div v-bind="wrapperProps">
        <div
          v-for="{ data: line, index } in list"
          :key="index"
          v-drag="(from: number, to: number) => lockByDrag(line, from, to)"
          class="line"
          :class="{
            selected: line.z === ui.zone,
            open: line.z === ui.zone && line.p === view.p,
            first: lines[index - 1]?.z !== line.z,
          }"
          role="row"
          :aria-rowindex="index + 2"
          :style="template"
          @click="select(line)"
        >
          <span role="rowheader" class="clip zone" :title="line.zone.id">{{ nameOf(line.zone) }}</span>
          <span role="cell" class="clip">{{ nameOf(line.priority) }}</span>
          <span role="cell" class="figure">{{
            percent(cell(result.zones, line.zone.id, line.priority.id)?.onTimeShare ?? null, 0)
          }}</span>
          <span v-if="today" role="cell" class="card" :class="changes(line) ? 'changed' : 'muted'">{{
            changes(line) ? 'Changed' : 'as today'
          }}</span>
          <span
            v-for="place in placesOf(line)"
            :key="place.id"
            role="cell"
            class="clip place unit"
            :class="{ differs: place.differs, locked: place.locked }"
            :title="place.title"
            >{{ place.name }}</span
          >
          <span v-if="byHand(line)" role="cell" class="ending changed" :title="ending(line)">By hand</span>
          <span v-else role="cell" class="muted ending">{{ ending(line) }}</span>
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

.open {
  box-shadow: inset 3px 0 var(--accent);
}

/* Only a zone's first row shows its name, but a screen reader needs it in each. */
.zone {
  opacity: 0;
}

.first .zone {
  opacity: 1;
  font-weight: 600;
}

.card {
  font-size: 12px;
}

.changed {
  font-weight: 700;
}

select {
  max-width: 150px;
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
