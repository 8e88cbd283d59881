<script setup lang="ts">
/** The open question as a sentence, with a field for each of its numbers. */
import { computed } from 'vue';
import { hasShifts } from '@shared/scenario/roster';
import type { Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import NumberField from '@renderer/ui/NumberField.vue';
import PrioritySelect from '@renderer/ui/PrioritySelect.vue';
import { useDeploy, USUAL_STANDARD } from './store';

const UNITS = { least: 1, most: LIMITS.units, whole: true };
const HOURS = { least: 1, most: 24 };

const props = defineProps<{ scenario: Scenario }>();
const deploy = useDeploy();
const { form } = deploy;
const shifts = computed(() => hasShifts(props.scenario));
const standard = computed(() => form.standard ?? deploy.priorityIn(props.scenario).standard ?? USUAL_STANDARD);
</script>

<template>
  <div class="row sentence">
    <template v-if="deploy.tab === 'levers'">
      What is each lever worth, from today's service? Let up to
      <NumberField
        label="Units that may move"
        :value="form.leverMoves"
        :range="UNITS"
        @set="form.leverMoves = $event ?? 1"
      />
      units move.
    </template>
    <template v-else-if="deploy.tab === 'where'">
      Base up to
      <NumberField
        label="Units that may move"
        :value="form.moves"
        :range="UNITS"
        empty="any"
        @set="form.moves = $event"
      />
      of today's units elsewhere,
    </template>
    <template v-else-if="deploy.tab === 'when'">
      Add
      <NumberField
        label="Units to add"
        :value="form.add"
        :range="{ ...UNITS, least: shifts ? 0 : 1 }"
        @set="form.add = $event ?? 1"
      />
      {{ form.add === 1 ? 'unit' : 'units' }} for
      <NumberField label="Hours a day" :value="form.hours" :range="HOURS" @set="form.hours = $event ?? 24" />
      hours on
      <NumberField
        label="Days a week"
        :value="form.days"
        :range="{ least: 1, most: 7, whole: true }"
        @set="form.days = $event ?? 7"
      />
      days a week,
    </template>
    <template v-else-if="deploy.tab === 'size'">
      Reach
      <NumberField
        label="Share on time"
        :value="standard"
        unit="%"
        :range="{ least: 1 }"
        @set="form.standard = $event"
      />
      of
      <PrioritySelect
        v-model="deploy.chosenPriority"
        :priorities="scenario.priorities"
        label="Priority of the standard"
      />
      calls on time, with units that work
      <NumberField label="Hours a day" :value="form.sizedHours" :range="HOURS" @set="form.sizedHours = $event ?? 24" />
      hours a day,
    </template>
    <template v-else-if="deploy.tab === 'sites'">Try one more unit</template>
    <template v-else>
      Which posts should the free units cover?
      <label><input v-model="form.moveIdle" type="checkbox" />Also move units that stand idle</label>
    </template>
    <select v-if="deploy.tab !== 'levers' && deploy.tab !== 'posts'" v-model="form.sites" aria-label="Sites">
      <option value="stations">at the region's stations</option>
      <option value="zones">at the stations or any zone's centre</option>
    </select>
    <label v-if="deploy.tab === 'when' && shifts">
      <input v-model="form.retime" type="checkbox" :disabled="form.add === 0" :indeterminate="form.add === 0" />Also
      shift today's start times
    </label>
  </div>
</template>

<style scoped>
.sentence {
  flex-wrap: wrap;
  gap: 6px;
}

.sentence :deep(input[type='text']) {
  width: 54px;
}
</style>
