/** The import of tables. They are read again, together, whenever one is added or a question is answered. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { TableFormat, TableName, TableOptions } from '@shared/import/options';
import { forget, send, type SentFile } from './upload';
import { createJob } from '@renderer/api/job';
import { useIntakeTarget } from './target';
import { useUi } from '@renderer/ui/store';

export const useTableImport = defineStore('intake-tables', () => {
  const [ui, target] = [useUi(), useIntakeTarget()];
  const tables = shallowRef<Partial<Record<TableName, SentFile & { options: TableOptions }>>>({});
  /** Of templates and exports. */
  const format = ref<TableFormat>('xlsx');
  const name = ref('New region');
  const reading = createJob('importTables', 'Reading the tables');

  const result = computed(() =>
    reading.output && 'scenario' in reading.output && !reading.error ? reading.output : null,
  );
  const asked = computed(() =>
    reading.output && 'question' in reading.output && !reading.error ? reading.output : null,
  );

  async function read(): Promise<void> {
    const entries = Object.entries(tables.value).map(([table, { id, options }]) => [table, { file: id, options }]);
    if (entries.length === 0 || ui.view !== 'import') return reading.reset();
    const outcome = await reading.run({ tables: Object.fromEntries(entries), like: target.like });
    // After a cancel, the last answer is for other tables, or for the region before an edit.
    if (!outcome && !reading.running) reading.output = null;
  }
  watch([tables, () => target.like, () => ui.view === 'import'], read);

  function remove(table: TableName): void {
    forget(tables.value[table]);
    tables.value = Object.fromEntries(Object.entries(tables.value).filter(([other]) => other !== table));
  }

  function adopt(table: TableName, sent: SentFile): void {
    remove(table);
    tables.value = { ...tables.value, [table]: { ...sent, options: {} } };
  }

  async function open(table: TableName, picked: File | undefined): Promise<void> {
    const sent = picked && (await send(picked));
    if (sent) adopt(table, sent);
  }

  function answer(options: TableOptions, table = asked.value?.table): void {
    const before = table && tables.value[table];
    if (table && before)
      tables.value = { ...tables.value, [table]: { ...before, options: { ...before.options, ...options } } };
  }

  async function apply(): Promise<void> {
    const scenario = result.value?.scenario;
    const files = Object.values(tables.value);
    if (!scenario || reading.running) return;
    const label = files.length > 1 ? `${files.length} tables` : files[0].name;
    if (!(await target.apply(target.like ? scenario : { ...scenario, name: name.value.trim() }, label))) return;
    files.forEach(forget);
    tables.value = {};
  }

  return { tables, format, name, reading, result, asked, open, adopt, remove, answer, apply };
});
