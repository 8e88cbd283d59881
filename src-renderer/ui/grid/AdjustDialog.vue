<script setup lang="ts">
import { ref } from 'vue';
import { plural } from '@shared/text/format';
import ModalDialog from '../ModalDialog.vue';

defineProps<{ cells: number }>();
const emit = defineEmits<{ adjust: [adjust: (value: number) => number]; close: [] }>();
const by = ref(5);
const how = ref<'add' | 'percent'>('add');

function submit(): void {
  const amount = by.value;
  emit('adjust', how.value === 'add' ? (value) => value + amount : (value) => value * (1 + amount / 100));
  emit('close');
}
</script>

<template>
  <ModalDialog :title="`Change ${plural(cells, 'selected number')}`" @submit="submit" @close="emit('close')">
    <div class="row">
      <label>Add <input v-model.number="by" type="number" step="any" required /></label>
      <select v-model="how" aria-label="In what way">
        <option value="add">to each</option>
        <option value="percent">per cent to each</option>
      </select>
    </div>
    <p class="muted">
      A number below 0 takes away. For a closed bridge, select the times that cross it and add the minutes of the
      detour.
    </p>
    <template #buttons><button class="primary">Change them</button></template>
  </ModalDialog>
</template>
