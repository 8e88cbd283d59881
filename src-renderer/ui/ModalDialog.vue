<script setup lang="ts">
import { onMounted, useId, useTemplateRef } from 'vue';

withDefaults(defineProps<{ title: string; dismiss?: string }>(), { dismiss: 'Cancel' });
const emit = defineEmits<{ submit: []; close: [] }>();
const dialog = useTemplateRef('dialog');
const id = useId();
onMounted(() => dialog.value?.showModal());
</script>

<template>
  <dialog ref="dialog" class="panel" :aria-labelledby="id" @close="emit('close')">
    <form class="stack" @submit.prevent="emit('submit')">
      <h2 :id>{{ title }}</h2>
      <slot />
      <div class="row buttons">
        <slot name="buttons" />
        <button type="button" @click="dialog?.close()">{{ dismiss }}</button>
      </div>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  width: 480px;
  padding: 18px;
  box-shadow: var(--shadow);
  color: inherit;
  overflow-wrap: anywhere;
}

dialog::backdrop {
  background: rgb(10 15 20 / 35%);
}

h2 {
  font-size: 16px;
}

.buttons {
  flex-wrap: wrap;
  justify-content: end;
  margin-top: 6px;
}
</style>
