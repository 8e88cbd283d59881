<script setup lang="ts">
import { computed } from 'vue';
import { count, percent } from '@shared/text/format';
import type { LogReport } from '@shared/import/report';
import { hasShifts, unitsByHour } from '@shared/scenario/roster';
import type { Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { useLogImport } from './log-store';
import { useIntakeTarget } from './target';

const props = defineProps<{ report: LogReport; scenario: Scenario }>();
const [log, target] = [useLogImport(), useIntakeTarget()];
const switches = computed(() => {
  const { secondUnits, demandByHour, columns, moved } = props.report;
  const all = [
    [
      'addSecondUnits',
      secondUnits.busyHours > 0,
      `Add second units to the load (${count(secondUnits.busyHours)} hours, ${percent(secondUnits.shareOfBusyTime)} of busy time)`,
    ],
    ['timeCases', demandByHour !== null && !hasShifts(props.scenario), 'Add day, night and weekend as cases'],
    [
      'clockFromCall',
      Boolean(columns.received && columns.dispatched),
      'Start the response clock at the call, not at dispatch',
    ],
    [
      'skipGaps',
      false,
      props.report.hours % 24 ? 'Count only the hours that the log covers' : 'Leave out partial and missing days',
    ],
    ['replaceEdits', Boolean(moved?.keptEdits.length), 'Replace the times that I typed, too'],
    ['restoreZones', false, 'Bring back the zones that I deleted'],
  ] as const;
  return all
    .filter(([option, offered]) => offered || log.options[option])
    .map(([option, , label]) => ({ option, label }));
});

function setUnits(event: Event): void {
  const input = event.target as HTMLInputElement;
  if (input.reportValidity()) log.choose({ units: input.value === '' ? undefined : input.valueAsNumber });
}
</script>

<template>
  <fieldset aria-label="Choices">
    <label v-if="!target.like?.stations.length && scenario.units.length > 0">
      Units on duty at the peak
      <input
        type="number"
        min="1"
        :max="LIMITS.units"
        :value="log.options.units ?? Math.ceil(Math.max(...unitsByHour(scenario)))"
        @change="setUnits"
      />
    </label>
    <label v-for="{ option, label } in switches" :key="option">
      <input
        type="checkbox"
        :checked="log.options[option]"
        @change="log.choose({ [option]: !log.options[option] })"
      />{{ label }}
    </label>
  </fieldset>
</template>

<style scoped>
fieldset {
  flex: none;
}

input[type='number'] {
  width: 72px;
}
</style>
