<script setup lang="ts">
import { nameOf } from '@shared/records';
import type { Priority } from '@shared/scenario/schema';

defineProps<{ priorities: Priority[]; label: string }>();
const index = defineModel<number>({ required: true });
</script>

<template>
  <select v-model="index" :aria-label="label">
    <option v-for="(priority, p) in priorities" :key="priority.id" :value="p">{{ nameOf(priority) }}</option>
  </select>
</template>
