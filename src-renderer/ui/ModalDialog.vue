<script setup lang="ts">
/** A form in front of the window. A click outside does not close it, since that would lose what has been typed. */
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';

defineOptions({ inheritAttrs: false });
withDefaults(defineProps<{ title: string; dismiss?: string }>(), { dismiss: 'Cancel' });
const emit = defineEmits<{ submit: []; close: [] }>();
</script>

<template>
  <DialogRoot open @update:open="emit('close')">
    <DialogPortal>
      <DialogOverlay class="dialog-backdrop" />
      <DialogContent class="panel dialog" v-bind="$attrs" :aria-describedby="undefined" @interact-outside.prevent>
        <form class="stack" @submit.prevent="emit('submit')">
          <DialogTitle>{{ title }}</DialogTitle>
          <slot />
          <div class="row buttons">
            <slot name="buttons" />
            <button type="button" @click="emit('close')">{{ dismiss }}</button>
          </div>
        </form>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style scoped>
.buttons {
  flex-wrap: wrap;
  justify-content: end;
  margin-top: 6px;
}
</style>

<!-- The dialog is drawn at the end of the page, where scoped styles do not reach. -->
<style>
.dialog-backdrop {
  position: fixed;
  inset: 0;
  z-index: 20;
  background: rgb(10 15 20 / 35%);
}

.panel.dialog {
  position: fixed;
  inset: 0;
  z-index: 20;
  width: 480px;
  height: fit-content;
  max-height: calc(100% - 32px);
  margin: auto;
  overflow: auto;
  padding: 18px;
  box-shadow: var(--shadow);
  outline: none;
  overflow-wrap: anywhere;
}

.dialog h2 {
  font-size: 16px;
}
</style>
