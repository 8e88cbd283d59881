<script setup lang="ts">
defineProps<{ title: string; items: string[]; warning?: boolean }>();
</script>

<template>
  <section v-if="items.length > 0" :class="{ warning }">
    <h3>{{ title }}</h3>
    <ul>
      <li v-for="item in items" :key="item">{{ item }}</li>
    </ul>
  </section>
</template>

<style scoped>
ul {
  display: grid;
  gap: 3px;
  margin-top: 4px;
  padding-left: 18px;
  overflow-wrap: anywhere;
}

.warning {
  padding: 8px 12px;
  border-left: 3px solid var(--worse);
  border-radius: var(--radius);
  background: var(--warning-soft);
}
</style>
