<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { toFailure } from '@shared/errors';
import { count, listed, plural } from '@shared/text/format';
import type { Scenario } from '@shared/scenario/schema';
import { deliverCsv, fileName } from '@renderer/api/files';
import type { Problem } from '@renderer/features/region/problems';
import { writeEntries, type Column, type Entry, type Sheet } from './sheet';
import { useRegion } from '@renderer/features/region/store';
import { useUi } from '../store';
import AdjustDialog from './AdjustDialog.vue';
import { adjusted, cellsOf, type Block } from './block';
import { pasted, type Paste } from './paste';
import { useGrid } from './use-grid';

const props = defineProps<{ title: string; sheet: Sheet; baseSheet: Sheet | null; problems: Problem[] }>();
/** `written` follows each edit of cells, with the scenario as it was shown before. */
const emit = defineEmits<{ cell: [row: string | null, columnKey?: string]; written: [before: Scenario] }>();
const [ui, region] = [useUi(), useRegion()];
const filter = ref('');
const adjusting = ref(false);

const byCell = computed(
  () => new Map(props.problems.map(({ row, column, text }) => [JSON.stringify([row, column]), text])),
);
function problemAt(row: string, column: Column): string | undefined {
  const inColumn =
    column.value(row) === undefined ? byCell.value.get(JSON.stringify([undefined, column.key])) : undefined;
  return byCell.value.get(JSON.stringify([row, column.key])) ?? inColumn;
}

function write(label: string, entries: () => Entry[]): boolean {
  const before = region.shown;
  const done = region.editShown(label, (shown) => writeEntries(props.sheet, shown, entries()));
  if (done && before) emit('written', before);
  return done;
}

/** Null when the planner chooses neither. */
async function addOrRename({ entries, renaming }: Paste): Promise<Entry[] | null> {
  if (!renaming) return entries;
  const { pairs } = renaming;
  const choice = await ui.ask({
    title: `New ${props.sheet.nouns}, or new ids?`,
    text:
      `The block has ${listed(
        pairs.map(([, to]) => to),
        4,
      )} where the table has ${listed(
        pairs.map(([from]) => from),
        4,
      )}. ` + `A ${props.sheet.noun} that is renamed keeps its times, its rules and its place on the cards.`,
    choices: ['Add them', 'Rename'],
  });
  return choice && (choice === 'Rename' ? renaming.entries : entries);
}

async function paste(text: string, selected: Block, onward: Block): Promise<void> {
  try {
    const plan = pasted(text, props.sheet, selected, onward);
    const entries = plan.renaming ? await addOrRename(plan) : plan.entries;
    if (entries && write('Paste', () => entries) && plan.notes.length > 0) ui.notify('warning', plan.notes.join('\n'));
  } catch (error) {
    ui.notify('error', `Paste: nothing was changed.\n${toFailure(error).message}`);
  }
}

const grid = useGrid(useTemplateRef('holder'), {
  sheet: () => props.sheet,
  baseSheet: () => props.baseSheet,
  filter: () => filter.value.trim(),
  problemAt,
  write,
  paste,
  onCell: (row, columnKey) => emit('cell', row, columnKey),
});
const selection = computed(() => {
  // The grid is not reactive, so these say when to ask it again.
  void [grid.range.value, props.sheet];
  const { rows, columns } = grid.selected();
  const ids = rows.filter((row) => typeof row === 'string');
  return { ids, numbers: ids.length * columns.filter((column) => column.numeric && column.parse).length };
});

async function show(row: string | 0, column?: string, focus = true): Promise<void> {
  if (typeof row === 'string' && !grid.whole().rows.includes(row)) filter.value = '';
  await nextTick();
  grid.show(row, column, focus);
}

async function add(): Promise<void> {
  if (!write(`Add a ${props.sheet.noun}`, () => [{ row: 0, column: props.sheet.columns[0], content: '' }])) return;
  await nextTick();
  await show(props.sheet.rows.at(-1) ?? 0);
}

function remove(): void {
  const [{ noun, nouns, remove: without }, { ids }, units] = [
    props.sheet,
    selection.value,
    region.shown?.units.length ?? 0,
  ];
  const label = `Delete ${plural(ids.length, noun, nouns)}`;
  if (!without || !region.editShown(label, (shown: Scenario) => without(shown, ids))) return;
  grid.range.value = null;
  const housed = noun === 'station' ? units - (region.shown?.units.length ?? 0) : 0;
  if (housed > 0)
    ui.notify('warning', `The ${plural(housed, 'unit')} based there went too. Undo brings everything back.`);
}

function exportCsv(): void {
  const block = grid.whole();
  void deliverCsv(fileName(`${region.shown?.name ?? ''} ${props.title.toLowerCase()}`, '.csv'), [
    block.columns.map(({ head }) => head),
    ...cellsOf(block),
  ]);
}

defineExpose({ show });
</script>

<template>
  <section class="panel sheet" :aria-label="title">
    <div class="toolbar">
      <button v-if="sheet.canAdd" @click="add">Add a {{ sheet.noun }}</button>
      <button v-if="sheet.remove" :disabled="selection.ids.length === 0" @click="remove">
        Delete{{ selection.ids.length > 1 ? ` ${count(selection.ids.length)} rows` : '' }}
      </button>
      <button
        :disabled="selection.numbers === 0"
        title="Add to the selected numbers, or scale them"
        @click="adjusting = true"
      >
        Change by…
      </button>
      <slot />
      <span class="grow" />
      <input v-model="filter" type="search" :aria-label="`Filter the ${sheet.nouns}`" placeholder="Filter" />
      <button :disabled="sheet.rows.length === 0" title="Save the rows that are shown" @click="exportCsv">
        Save CSV
      </button>
    </div>
    <div ref="holder" class="grid" />
    <p class="muted hint clip">
      <slot name="hint">Type, or paste a block with its ids and headings. Shift selects, and Ctrl+D fills down.</slot>
    </p>
    <AdjustDialog
      v-if="adjusting"
      :cells="selection.numbers"
      @adjust="(adjust) => write('Change the selected numbers', () => adjusted(grid.selected(), adjust))"
      @close="adjusting = false"
    />
  </section>
</template>

<style scoped>
.sheet {
  display: flex;
  flex-direction: column;
  min-height: 0;
  overflow: hidden;
}

input {
  flex: 0 1 150px;
}

.grid {
  flex: 1;
  min-height: 0;
}

.hint {
  flex: none;
  padding: 5px 10px;
  border-top: 1px solid var(--line);
  font-size: 12px;
}

.grid :deep(.ag-cell) {
  user-select: none;
}

.grid :deep(.ag-header-cell-text) {
  line-height: 1.2;
}

.grid :deep(.derived) {
  background: var(--page);
}

.grid :deep(.implied) {
  color: var(--muted);
  font-style: italic;
}

.grid :deep(.estimate)::before {
  content: '≈ ';
  color: var(--worse);
}

.grid :deep(.changed) {
  background: linear-gradient(135deg, var(--accent) 6px, transparent 0) no-repeat border-box var(--accent-soft);
  font-weight: 700;
}

.grid :deep(.flawed) {
  background: var(--warning-soft);
}

.grid :deep(.flawed)::after {
  position: absolute;
  left: 5px;
  content: '!';
  color: var(--worse);
  font-style: normal;
  font-weight: 700;
}

.grid :deep(.in-range) {
  box-shadow: inset 0 0 0 100px color-mix(in srgb, var(--accent) 13%, transparent);
}

.grid :deep(.ag-popup-editor) {
  border: 0;
  background: none;
  box-shadow: none;
}

.grid :deep(.cell-editor input) {
  display: block;
  height: 26px;
  padding: 0 7px;
  border-radius: 0;
  outline-offset: -2px;
}

.grid :deep(.cell-editor p:not(:empty)) {
  position: absolute;
  top: 100%;
  width: max-content;
  max-width: 260px;
  padding: 3px 8px;
  border: 1px solid var(--worse);
  background: var(--warning-soft);
  font-size: 12px;
}
</style>
