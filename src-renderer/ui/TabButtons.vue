<script setup lang="ts" generic="Tab extends string">
defineProps<{ tabs: readonly Tab[] }>();
const chosen = defineModel<Tab>({ required: true });
</script>

<template>
  <button v-for="tab in tabs" :key="tab" :aria-pressed="tab === chosen" @click="chosen = tab">{{ tab }}</button>
</template>
