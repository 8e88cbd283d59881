<script setup lang="ts">
import { useIntakeTarget } from './target';

defineProps<{ ready: boolean }>();
defineEmits<{ apply: [] }>();
const name = defineModel<string>('name', { required: true });
const target = useIntakeTarget();
</script>

<template>
  <label v-if="!target.like">Name <input v-model="name" type="text" maxlength="200" /></label>
  <button class="primary" :disabled="!ready" @click="$emit('apply')">
    {{ target.like ? 'Update the region' : 'Create the region' }}
  </button>
</template>

<style scoped>
input {
  width: 220px;
}
</style>
