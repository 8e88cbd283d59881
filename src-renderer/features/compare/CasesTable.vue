<script setup lang="ts">
/** A row for each case, which holds still while others are chosen. */
import { computed, useTemplateRef, watch } from 'vue';
import { own } from '@shared/records';
import { caseName, differenceOf, sameSide, totalsOf, type Standing } from '@shared/results/compare/figures';

import { standingOf } from '@shared/results/compare/tables';
import { standardStanding, type CallFigures } from '@shared/results/scorecard';
import { callsOf } from '@shared/results/wording';
import { signedCalls } from '@shared/results/yearly';
import type { Priority, Scenario } from '@shared/scenario/schema';
import { count, fixed, percent, signed } from '@shared/text/format';
import { useRegion } from '@renderer/features/region/store';
import { useUi } from '@renderer/ui/store';
import { failureText } from './failures';
import { useCompare } from './store';

interface Cell {
  text: string;
  tone?: 'better' | 'worse';
  title?: string;
}

interface Column {
  head: string;
  /** Null where there is nothing to say. A column of nothing else is left out. */
  cell(standing: Standing, isReference: boolean): Cell | null;
}

const props = defineProps<{ base: Scenario; priority: Priority }>();
const [ui, region, compare] = [useUi(), useRegion(), useCompare()];
const body = useTemplateRef('body');

const figuresOf = ({ figures }: Standing): CallFigures | undefined => own(figures.priorities, props.priority.id);
const figure = (value: number | null | undefined, show: (value: number) => string): Cell | null =>
  typeof value === 'number' ? { text: show(value) } : null;

/** The change from the reference, where more is better. */
function changeColumn(
  head: string,
  pick: (moved: ReturnType<typeof differenceOf>) => number | null | undefined,
  show: (by: number) => string,
): Column {
  return {
    head,
    cell(standing, isReference) {
      const reference = compare.standing(compare.reference);
      const by = reference && !isReference ? pick(differenceOf(reference, standing)) : null;
      if (typeof by !== 'number') return null;
      return { text: show(by), tone: show(by) === show(0) ? undefined : by > 0 ? 'better' : 'worse' };
    },
  };
}

const ofPriority = computed((): Column[] => [
  { head: 'On time', cell: (standing) => figure(figuresOf(standing)?.onTimeShare, percent) },
  {
    head: 'Standard,\npoints',
    cell(standing) {
      const [share, { standard }] = [figuresOf(standing)?.onTimeShare ?? null, props.priority];
      if (share === null || standard === undefined) return null;
      const { met, margin, brief } = standardStanding(standard, share);
      return { text: brief, tone: met ? 'better' : 'worse', title: margin };
    },
  },
  changeColumn(
    'On time, change\nin calls a year',
    (moved) => own(moved.onTimeCallsPerYear, props.priority.id),
    signedCalls,
  ),
  {
    head: '90% within,\nminutes',
    cell: (standing) => figure(figuresOf(standing)?.p90ResponseMinutes, (minutes) => fixed(minutes, 1)),
  },
]);
const OF_ALL: Column[] = [
  {
    head: 'Mean,\nminutes',
    cell: (standing) => figure(totalsOf(standing).meanResponseMinutes, (min) => fixed(min, 1)),
  },
  {
    head: 'Mutual aid,\ncalls a year',
    cell: (standing) => figure(Math.round(totalsOf(standing).lostCalls) || null, count),
  },
  changeColumn(
    'Score,\nchange',
    (moved) => moved.scorePercent,
    (by) => `${signed(by, 2)}%`,
  ),
];

const lines = computed(() =>
  compare.rows.map(({ id, compared, stale }) => {
    const side = compare.sideOf(id, compare.policy);
    const standing = compared ? standingOf(compared, side.policy) : null;
    const isReference = sameSide(side, compare.reference);
    const failure = compared && !stale ? failureText(props.base, compared) : undefined;
    return {
      id,
      name: caseName(props.base, id),
      title: stale ? 'Out of date' : compared?.description,
      isReference,
      origin:
        side.policy === 'nearest'
          ? 'by position'
          : side.policy === 'best' && compared?.origin !== 'solved' && compared?.label,
      stale,
      waiting: failure ?? (compare.busy ? 'Solving…' : 'Not solved yet'),
      cells: standing && new Map([...ofPriority.value, ...OF_ALL].map((c) => [c, c.cell(standing, isReference)])),
    };
  }),
);
const groups = computed(() =>
  [
    { name: callsOf(props.priority), columns: ofPriority.value },
    { name: 'All calls', columns: OF_ALL },
  ]
    .map(({ name, columns }) => ({
      name,
      columns: columns.filter((column) => lines.value.some(({ cells }) => cells?.get(column))),
    }))
    .filter(({ columns }) => columns.length > 0),
);
const columns = computed(() => groups.value.flatMap((group) => group.columns));

watch(
  [() => compare.to.case, body, () => columns.value.length],
  () => body.value?.querySelector('.chosen')?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
</script>

<template>
  <div class="scroll grow" role="region" aria-label="Cases side by side">
    <table class="figures grouped">
      <thead>
        <tr>
          <th rowspan="2" class="text">Case</th>
          <th v-for="group in groups" :key="group.name" :colspan="group.columns.length" class="group">
            {{ group.name }}
          </th>
        </tr>
        <tr>
          <th v-for="{ head } in columns" :key="head">{{ head }}</th>
        </tr>
      </thead>
      <tbody ref="body">
        <tr
          v-for="{ id, name, title, isReference, origin, stale, waiting, cells } in lines"
          :key="JSON.stringify(id)"
          class="pickable"
          :class="{ chosen: id === compare.to.case, stale }"
          @click="region.caseId = id"
        >
          <th :title>
            <label>
              <input type="radio" name="case" :checked="id === compare.to.case" @change="region.caseId = id" />
              <span
                >{{ name }} <small v-if="isReference" class="badge">Reference</small>
                <small v-if="origin" class="muted">{{ origin }}</small></span
              >
            </label>
          </th>
          <td v-if="!cells" :colspan="columns.length || 1" class="text muted waiting">{{ waiting }}</td>
          <td
            v-for="(column, c) in cells ? columns : []"
            :key="c"
            :class="cells?.get(column)?.tone"
            :title="cells?.get(column)?.title"
          >
            {{ cells?.get(column)?.text }}
          </td>
        </tr>
      </tbody>
    </table>
    <div v-if="lines.length === 1" class="stack first">
      <p class="muted">
        A case is the region with something changed: a unit lost, added or moved, more calls, a slower hospital or a
        closed bridge. Each gets lists of its own, and a row here.
      </p>
      <button @click="ui.addingCase = true">Add the first what-if…</button>
    </div>
  </div>
</template>

<style scoped>
table.figures thead th {
  padding-block: 2px;
}

table.figures thead th:not(.text, .group) {
  width: 1%;
  white-space: pre;
}

table.figures :is(th, td) {
  padding-inline: clamp(5px, 3vw - 36px, 20px) 7px;
}

table.figures tr > th.text,
table.figures tbody th {
  padding-left: 10px;
}

table.figures tbody th,
table.figures .waiting {
  min-width: 150px;
  max-width: none;
  overflow-wrap: anywhere;
  white-space: normal;
}

tbody tr {
  scroll-margin-top: 64px;
}

label {
  cursor: inherit;
}

.badge {
  padding: 0 6px;
  font-size: 11px;
}

.stale td:not(.waiting) {
  color: var(--muted);
  text-decoration: line-through;
}

.first {
  align-items: center;
  max-width: 460px;
  margin: 32px auto;
  text-align: center;
}
</style>
