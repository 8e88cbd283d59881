<script setup lang="ts">
/** A field that hands its text over when it is left, and then shows whatever the region made of it. */
import { ref, watch } from 'vue';

const props = defineProps<{ value: string }>();
const emit = defineEmits<{ commit: [text: string] }>();
const typed = ref<string | null>(null);

function commit(): void {
  const text = typed.value?.trim();
  typed.value = null;
  if (text !== undefined && text !== props.value) emit('commit', text);
}

watch(
  () => props.value,
  () => (typed.value = null),
);
</script>

<template>
  <input
    type="text"
    :value="typed ?? value"
    :data-settled="typed === null"
    @input="typed = ($event.target as HTMLInputElement).value"
    @blur="commit"
    @keydown.enter="commit"
    @keydown.esc="typed = null"
  />
</template>
