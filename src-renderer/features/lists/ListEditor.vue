<script setup lang="ts">
/** One list, whose units can be moved by dragging, by the keyboard, or by buttons. */
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { cell } from '@shared/records';
import { listsDiffer } from '@shared/scenario/lists';
import type { Priority, Zone } from '@shared/scenario/schema';
import { moved, withLock } from '@renderer/features/rules/edits';
import { useSolve } from '@renderer/features/solve/store';
import { vDrag } from './drag';
import type { Place, Places } from './places';

/** `other` is the list that it is compared with. */
const props = defineProps<{ places: Places; zone: Zone; priority: Priority; list: string[]; other: string[] }>();
const solve = useSolve();
const row = useTemplateRef('row');
const at = ref(0);
const announced = ref('');

/** The named units; then, where the list may stop short, null for mutual aid and the units that it leaves out. */
const items = computed((): (Place | null)[] => {
  const { places, zone, priority, list, other } = props;
  const rest = places.closest(zone, priority).filter((id) => !list.includes(id));
  const named = places.of(zone, priority, list, other);
  const mayStop = rest.length > 0 || (solve.divert && priority.mayDivert);
  return mayStop ? [...named, null, ...places.of(zone, priority, rest)] : named;
});
const lock = computed(() => props.places.lock(props.zone, props.priority));
const isByHand = computed(() => cell(solve.byHand, props.zone.id, props.priority.id) !== undefined);

async function focus(k = at.value): Promise<void> {
  at.value = Math.max(0, Math.min(items.value.length - 1, k));
  await nextTick();
  row.value?.querySelectorAll<HTMLElement>('.unit')[at.value]?.focus();
}

function move(from: number, to: number): void {
  if (!solve.plan || to < 0 || to >= items.value.length) return;
  const { zone, priority } = props;
  const name = items.value[from]?.name ?? 'Mutual aid';
  const order = moved(items.value, from, to);
  const list = order.slice(0, order.includes(null) ? order.indexOf(null) : undefined).flatMap((item) => item?.id ?? []);
  // The units that a list leaves out have no order.
  if (!listsDiffer(list, props.list)) return void focus(from);
  const asSolved = !listsDiffer(list, cell(solve.solved?.lists, zone.id, priority.id) ?? []);
  if (!(asSolved ? solve.clearByHand(zone.id, priority.id) : solve.setByHand(zone.id, priority.id, list))) return;
  announced.value = `${name} is now in place ${to + 1}.`;
  void focus(to);
}

function setLock(places: number): void {
  const { zone, priority, list } = props;
  const label = places > 0 ? 'Lock a list' : 'Unlock a list';
  solve.editAnswered(label, (shown) => withLock(shown, zone.id, priority.id, list.slice(0, places)));
  void focus();
}

function onKey(event: KeyboardEvent): void {
  const to = { ArrowLeft: at.value - 1, ArrowRight: at.value + 1, Home: 0, End: items.value.length - 1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  if (event.shiftKey) move(at.value, to);
  else void focus(to);
}

watch([() => props.zone.id, () => props.priority.id], () => (at.value = 0));
defineExpose({ focus });
</script>

<template>
  <div
    ref="row"
    v-drag="move"
    class="units"
    role="listbox"
    aria-orientation="horizontal"
    aria-label="The list. Shift with an arrow key moves the selected unit."
    @keydown="onKey"
  >
    <div
      v-for="(item, k) in items"
      :key="item ? `unit ${item.id}` : 'aid'"
      class="unit chip"
      :class="{ differs: item?.differs, locked: item?.locked, aid: !item, out: k > list.length }"
      role="option"
      :aria-selected="k === at"
      :tabindex="k === at ? 0 : -1"
      :title="item?.title ?? 'Mutual aid: the list stops here'"
      @click="focus(k)"
    >
      <span class="clip">{{ item?.name ?? 'Aid' }}</span><small>{{ item ? item.minutes : 'stop' }}</small>
    </div>
  </div>
  <Teleport defer to="#list-actions">
    <button
      class="small"
      :disabled="!solve.plan"
      aria-label="Move earlier"
      title="Move earlier (Shift+←)"
      @click="move(at, at - 1)"
    >
      ←
    </button>
    <button
      class="small"
      :disabled="!solve.plan"
      aria-label="Move later"
      title="Move later (Shift+→)"
      @click="move(at, at + 1)"
    >
      →
    </button>
    <button
      class="small"
      :disabled="at >= list.length"
      title="Fix the list as far as the selected unit, and solve the rest again"
      @click="setLock(at + 1)"
    >
      {{ at === 0 ? 'Lock the first' : `Lock the first ${Math.min(at + 1, list.length)}` }}
    </button>
    <button v-if="lock.length > 0" class="small" @click="setLock(0)">Unlock</button>
    <button v-if="isByHand" class="small" @click="solve.clearByHand(zone.id, priority.id) && focus()">Put back</button>
    <span class="spoken" role="status">{{ announced }}</span>
  </Teleport>
</template>

<style scoped>
.units {
  display: flex;
  gap: 3px;
  padding: 3px 0;
}

.chip {
  display: flex;
  flex: none;
  flex-direction: column;
  width: var(--chip);
  padding: 1px 0;
  border: 1px solid var(--line-strong);
  border-radius: 4px;
  line-height: 1.25;
  text-align: center;
}

.chip[aria-selected='true'] {
  border-color: var(--accent);
  outline: 1px solid var(--accent);
}

.chip:focus-visible {
  outline-width: 2px;
}

small {
  color: var(--muted);
  font-weight: 400;
}

.aid {
  background: var(--warning-soft);
}

.out {
  border-style: dashed;
  color: var(--muted);
}

.spoken {
  position: absolute;
  overflow: hidden;
  clip-path: inset(50%);
}
</style>
