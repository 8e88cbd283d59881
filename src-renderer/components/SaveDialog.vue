<script setup lang="ts">
import { onMounted, ref, useTemplateRef, watch } from 'vue';
import { toFailure } from '@shared/errors';
import type { Scenario } from '@shared/scenario/schema';
import { call, desktop } from '../api/client';
import { fileName } from '../api/files';
import { useRegion } from '../stores/region';
import { useUi } from '../stores/ui';
import NoticeBar from './NoticeBar.vue';

const props = defineProps<{ scenario: Scenario }>();
const emit = defineEmits<{ close: [] }>();
const ui = useUi();
const region = useRegion();
const dialog = useTemplateRef('dialog');
const name = ref(fileName(region.fileName?.replace(/\.(runcard|json)$/i, '') ?? props.scenario.name, '.runcard'));
const exists = ref(false);
const error = ref('');

async function save(): Promise<void> {
  try {
    const outcome = await call('saveScenario', { scenario: props.scenario, name: name.value, replace: exists.value });
    exists.value = outcome === 'exists';
    if (outcome === 'exists') return;
    if (outcome) ui.notify('done', `Saved ${(region.fileName = outcome.saved)}.`);
  } catch (failure) {
    error.value = toFailure(failure).message;
    if (!desktop) return;
    ui.notify('error', error.value);
  }
  emit('close');
}

watch(name, () => {
  exists.value = false;
  error.value = '';
});
// The desktop has the system's own dialog.
onMounted(() => (desktop ? save() : dialog.value?.showModal()));
</script>

<template>
  <dialog ref="dialog" class="panel" aria-labelledby="save-title" @close="emit('close')">
    <form class="stack" @submit.prevent="save">
      <h2 id="save-title">Save the region</h2>
      <label class="field">File name <input v-model.trim="name" type="text" required maxlength="200" /></label>
      <p class="muted">It goes in {{ region.overview?.folder?.name }}.</p>
      <NoticeBar v-if="exists" kind="warning" text="A file of that name is already there." />
      <NoticeBar v-if="error" kind="error" :text="error" />
      <div class="row">
        <span class="grow" />
        <button type="button" @click="emit('close')">Cancel</button>
        <button class="primary">{{ exists ? 'Replace it' : 'Save' }}</button>
      </div>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  width: 440px;
  padding: 18px;
  box-shadow: var(--shadow);
  color: inherit;
  overflow-wrap: anywhere;
}
</style>
