<script setup lang="ts">
import { computed } from 'vue';
import { differenceOf, POLICY_NAMES, scoreShare, totalsOf, type Standing } from '@shared/results/compare/figures';
import { onTimeOf, standingOf } from '@shared/results/compare/tables';
import { COMPARED_POLICIES, type Side } from '@shared/results/compare/types';
import { count, fixed, percent, signed } from '@shared/text/format';
import { nameOf, own } from '@shared/records';
import { BASE_NAME } from '@shared/scenario/cases';
import type { Scenario } from '@shared/scenario/schema';
import { signedCalls } from '@shared/results/yearly';
import { useCompare } from './store';
import { useRegion } from '@renderer/features/region/store';

const props = defineProps<{ base: Scenario; reference: Standing | null }>();
const [region, compare] = [useRegion(), useCompare()];
const same = (a: Side, b: Side): boolean => a.case === b.case && a.policy === b.policy;

/** Each is a figure, and its change from A with the sign that is better. */
function cellsOf(standing: Standing, isReference: boolean): { value: string; change: string; better: boolean }[] {
  const moved = props.reference && !isReference ? differenceOf(props.reference, standing) : null;
  const cell = (
    value: string,
    by: number | null | undefined,
    show: (by: number) => string,
    sign: 1 | -1,
  ): ReturnType<typeof cellsOf>[0] => ({
    value,
    change: typeof by === 'number' && /[1-9]/.test(show(by)) ? show(by) : '',
    better: sign * (by ?? 0) > 0,
  });
  const { meanResponseMinutes, lostCalls } = totalsOf(standing);
  return [
    ...props.base.priorities.map(({ id }) =>
      cell(percent(onTimeOf(standing.figures, id)), own(moved?.onTimeCallsPerYear, id), signedCalls, 1),
    ),
    cell(fixed(meanResponseMinutes, 1), moved?.meanResponseMinutes, (by) => signed(by, 1), -1),
    cell(count(lostCalls), moved?.mutualAidCallsPerYear, signedCalls, -1),
    cell(percent(scoreShare(standing)), moved?.scorePercent, (by) => `${signed(by, 1)}%`, 1),
  ];
}

/** Other policies show for the two cases that are being compared. */
const lines = computed(() =>
  compare.rows.flatMap(({ id, compared, stale }) => {
    const open = id === compare.to.case || id === compare.from.case;
    const change = props.base.cases?.find((item) => item.id === id);
    return COMPARED_POLICIES.flatMap((policy) => {
      const side = { case: id, policy };
      const standing = compared ? standingOf(compared, policy) : null;
      if (policy !== 'best' && !(open && standing)) return [];
      const waiting = stale ? 'Out of date' : (compared?.failure?.message ?? 'Not solved yet');
      const cells = standing && cellsOf(standing, same(side, compare.from));
      return {
        side,
        name: change ? nameOf(change) : BASE_NAME,
        label: stale ? waiting : compared?.label,
        waiting,
        stale,
        cells,
      };
    });
  }),
);

function choose(side: Side): void {
  region.caseId = side.case;
  compare.policy = side.policy;
}
</script>

<template>
  <div class="panel scroll" tabindex="0" role="region" aria-label="Cases side by side">
    <table class="figures">
      <thead>
        <tr>
          <th class="pick" title="What to compare with">A</th>
          <th class="pick" title="What to compare">B</th>
          <th class="text">Case</th>
          <th class="text">Lists</th>
          <th v-for="priority in base.priorities" :key="priority.id" colspan="2" class="pair">
            {{ nameOf(priority) }} on time<small>share, ± calls a year</small>
          </th>
          <th colspan="2" class="pair">Response<small>mean minutes</small></th>
          <th colspan="2" class="pair">Mutual aid<small>calls a year</small></th>
          <th colspan="2" class="pair">Score<small>% of perfect</small></th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{ side, name, label, waiting, stale, cells } in lines"
          :key="JSON.stringify(side)"
          :class="{ chosen: same(side, compare.to), more: side.policy !== 'best', stale }"
        >
          <td class="pick">
            <input
              type="radio"
              name="from"
              :aria-label="`Compare with ${name}, ${POLICY_NAMES[side.policy]}`"
              :checked="same(side, compare.from)"
              :disabled="!cells || same(side, compare.to)"
              @change="compare.from = side"
            />
          </td>
          <td class="pick">
            <input
              type="radio"
              name="to"
              :aria-label="`Look at ${name}, ${POLICY_NAMES[side.policy]}`"
              :checked="same(side, compare.to)"
              @change="choose(side)"
            />
          </td>
          <th :title="name" @click="choose(side)">{{ side.policy === 'best' ? name : '' }}</th>
          <td class="text" @click="choose(side)">
            {{ POLICY_NAMES[side.policy] }}
            <small v-if="side.policy === 'best' && cells" :class="stale ? 'worse' : 'muted'">{{ label }}</small>
          </td>
          <td v-if="!cells" :colspan="2 * base.priorities.length + 6" class="text muted" :title="waiting">
            {{ waiting }}
          </td>
          <template v-for="({ value, change, better }, c) in cells" :key="c">
            <td class="value">{{ value }}</td>
            <td class="change" :class="better ? 'better' : 'worse'">{{ change }}</td>
          </template>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
table.figures .pick {
  width: 22px;
  padding-inline: 6px 0;
  text-align: center;
}

input {
  vertical-align: middle;
}

table.figures tbody th {
  max-width: 230px;
}

table.figures .pair {
  padding-inline: 4px;
  text-align: center;
}

.pair small {
  display: block;
  font-weight: 400;
  white-space: nowrap;
}

table.figures .value {
  padding-right: 3px;
}

table.figures .change {
  min-width: 44px;
  padding-inline: 3px 4px;
  font-size: 12px;
  text-align: left;
}

.chosen {
  background: var(--accent-soft);
}

table.figures tr:has(+ .more) > * {
  border-bottom: 0;
}

.stale .value,
.stale .change {
  color: var(--muted);
  text-decoration: line-through;
}
</style>
