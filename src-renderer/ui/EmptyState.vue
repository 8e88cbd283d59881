<script setup lang="ts">
defineProps<{ title: string; text?: string | null }>();
</script>

<template>
  <div class="empty">
    <h2>{{ title }}</h2>
    <p v-if="text" class="muted">{{ text }}</p>
    <slot />
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 8px;
  padding: 24px;
  text-align: center;
}

p {
  max-width: 520px;
  text-wrap: balance;
  white-space: pre-line;
}
</style>
