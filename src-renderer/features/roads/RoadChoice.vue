<script setup lang="ts">
/** What to do with the roads that were pointed at. */
import { ref, useId } from 'vue';
import type { RoadChange } from '@shared/scenario/road-fields';
import NumberField from '@renderer/ui/NumberField.vue';
import type { Reach } from './use-road-picking';

const props = defineProps<{ title: string; reaches: Reach[] }>();
const emit = defineEmits<{ change: [change: RoadChange]; cancel: [] }>();
const reach = defineModel<number>({ required: true });
const [group, speedShare] = [useId(), ref(0.5)];
const apply = (more: RoadChange): void => emit('change', { ...props.reaches[reach.value].change, ...more });
</script>

<template>
  <section class="panel padded stack choice" aria-label="The chosen road">
    <h3>{{ title }}</h3>
    <fieldset v-if="reaches.length > 1" aria-label="How much of it">
      <label v-for="({ label }, k) in reaches" :key="k">
        <input v-model="reach" type="radio" :name="group" :value="k" @change.stop />{{ label }}
      </label>
    </fieldset>
    <p v-else class="muted">{{ reaches[0].label }}</p>
    <div class="row">
      <button @click="apply({ speedShare })">Slow it</button>
      to
      <NumberField
        label="Share of its usual speed"
        unit="%"
        :value="speedShare"
        :range="{ least: 1, most: 99 }"
        @set="speedShare = $event ?? speedShare"
      />
      speed
    </div>
    <div class="row">
      <button class="primary" @click="apply({})">Close it</button>
      <button @click="emit('cancel')">Cancel</button>
    </div>
  </section>
</template>

<style scoped>
.choice {
  gap: 8px;
  width: 290px;
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
}
</style>
