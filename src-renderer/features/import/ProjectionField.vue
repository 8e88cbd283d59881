<script setup lang="ts">
defineProps<{ value?: string }>();
const emit = defineEmits<{ set: [crs: string | undefined] }>();

function take(event: Event): void {
  emit('set', (event.target as HTMLInputElement).value.trim() || undefined);
}
</script>

<template>
  <label title="For coordinates in metres or feet, where the file does not name their projection">
    <span>Projection</span>
    <input type="text" maxlength="5000" placeholder="such as EPSG:2263" spellcheck="false" :value @change="take" />
  </label>
</template>
