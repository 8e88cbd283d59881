<script setup lang="ts">
import type { PrintOptions } from '@shared/scenario/card-fields';

const paper = defineModel<PrintOptions['paper']>({ required: true });
</script>

<template>
  <select v-model="paper">
    <option value="a4">A4</option>
    <option value="letter">Letter</option>
  </select>
</template>
