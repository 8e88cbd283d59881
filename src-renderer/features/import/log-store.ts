/** The guided import of a call log. Nothing reaches the region until the planner applies it. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { LogOptions, Question } from '@shared/import/options';
import type { CodeMapping } from '@shared/import/priority-codes';
import type { LogPreview } from '@shared/import/report';
import type { Scenario } from '@shared/scenario/schema';
import { forget, send, type SentFile } from './upload';
import { createJob } from '@renderer/api/job';
import { useIntakeTarget } from './target';
import { useUi } from '@renderer/ui/store';

export const LOG_STEPS = { columns: 'Columns and rows', zones: 'Zones and priorities', review: 'Review' } as const;
export type LogStep = keyof typeof LOG_STEPS;

/** For codes that name none of the region's priorities: spread over those, in order of urgency. */
function startingMapping({ codes, options }: LogPreview, like: Scenario | undefined): CodeMapping | undefined {
  const ids = like?.priorities.map(({ id }) => id) ?? [];
  if (ids.length === 0 || codes.length === 0 || options.priorities?.length) return undefined;
  if (codes.some(({ priority }) => ids.includes(priority))) return undefined;
  const rank = (k: number): number => Math.round((k * (ids.length - 1)) / Math.max(1, codes.length - 1));
  return ids.map((id, p) => ({ id, codes: codes.filter((_, k) => rank(k) === p).map(({ code }) => code) }));
}

export const useLogImport = defineStore('intake-log', () => {
  const [ui, target] = [useUi(), useIntakeTarget()];
  const file = shallowRef<SentFile | null>(null);
  const outlines = shallowRef<SentFile | null>(null);
  const step = ref<LogStep>('columns');
  /** Only what the planner has chosen. The preview has the guesses too. */
  const chosen = shallowRef<LogOptions>({});
  const name = ref('');
  /** The offer to keep only the ambulances, where the import took it without asking. */
  const taken = shallowRef<Question | null>(null);
  let firstLook = true;
  const preview = createJob('previewLog');
  const reading = createJob('importLog', 'Reading the log');

  const options = computed(() => ({
    ...preview.output?.options,
    ...chosen.value,
    zoning: chosen.value.zoning ?? preview.output?.options.zoning,
    columns: { ...preview.output?.options.columns, ...chosen.value.columns },
  }));
  const result = computed(() => (reading.output && 'report' in reading.output ? reading.output : null));
  const question = computed(() => (reading.output && 'question' in reading.output ? reading.output.question : null));
  const ready = computed(() => result.value !== null && !reading.running && reading.error === null);

  /** Says which units are left out and offers them back, or else offers to leave them out. */
  const unitsOffer = computed((): Question | null => {
    const column = taken.value?.choices[0].options.where?.at(-1)?.column;
    const filters = options.value.where ?? [];
    const where = filters.filter((filter) => filter.column !== column);
    if (!taken.value || where.length === filters.length) return preview.output?.ambulances ?? null;
    const text = `${taken.value.text} The filter below starts with their rows left out.`;
    return { text, choices: [{ label: 'Count every unit', options: { where } }] };
  });

  function choose(change: LogOptions): void {
    const before = chosen.value;
    const columns = { ...before.columns, ...change.columns };
    chosen.value = { ...before, ...(change.columns?.zone && { zoning: 'column' }), ...change, columns };
    if (change.zoning && change.zoning !== 'shapes') dropOutlines();
  }

  /** With none of the earlier choices, as for another sheet. */
  function restart(start: LogOptions): void {
    chosen.value = start;
    taken.value = null;
    firstLook = true;
  }

  function dropOutlines(): void {
    forget(outlines.value);
    outlines.value = null;
  }

  async function look(): Promise<void> {
    if (!file.value) return;
    const seen = await preview.run({ file: file.value.id, options: chosen.value, like: target.like });
    const priorities = seen && step.value !== 'columns' ? startingMapping(seen, target.like) : undefined;
    if (priorities) choose({ priorities });
    if (!seen || !firstLook) return;
    firstLook = false;
    // A first log starts with what a newcomer would want. A later one is read as the last one was.
    if (target.like?.callLog) return;
    taken.value = seen.ambulances;
    choose({ skipGaps: true, ...seen.ambulances?.choices[0].options });
  }

  async function read(): Promise<void> {
    if (!file.value) return;
    const outcome = await reading.run({
      file: file.value.id,
      outlines: outlines.value?.id,
      options: { ...chosen.value, realLife: true },
      like: target.like,
    });
    // After a cancel, the last answer is for other choices.
    if (!outcome && !reading.running) reading.output = null;
  }

  // An answer holds only for the choices and the region that it was worked out from.
  watch([file, outlines, chosen, step, () => target.like, () => ui.view === 'import'], (now, before) => {
    const changed = now.slice(0, 5).some((value, k) => value !== before[k]);
    if (changed && (step.value !== 'review' || ui.view !== 'import')) reading.reset();
    if (ui.view !== 'import') return;
    void look();
    if (step.value === 'review' && (changed || !(reading.output || reading.running))) void read();
  });

  function adopt(sent: SentFile | null): void {
    forget(file.value);
    dropOutlines();
    for (const job of [preview, reading]) job.reset();
    file.value = sent;
    restart({});
    step.value = 'columns';
    name.value = sent?.name.replace(/\.\w+$/, '') ?? '';
  }

  async function open(picked: File | undefined): Promise<void> {
    const sent = picked && (await send(picked));
    if (sent) adopt(sent);
  }

  function setOutlines(sent: SentFile): void {
    dropOutlines();
    outlines.value = sent;
    choose({ zoning: 'shapes' });
  }

  async function apply(): Promise<void> {
    const scenario = result.value?.scenario;
    if (!scenario || !file.value || !ready.value) return;
    if (await target.apply(target.like ? scenario : { ...scenario, name: name.value.trim() }, file.value.name))
      adopt(null);
  }

  return {
    file,
    outlines,
    step,
    name,
    unitsOffer,
    options,
    preview,
    reading,
    result,
    question,
    ready,
    choose,
    restart,
    read,
    open,
    adopt,
    setOutlines,
    apply,
  };
});
