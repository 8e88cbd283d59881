<script setup lang="ts">
import { ref, watch } from 'vue';
import { toFailure } from '@shared/errors';
import { useFiles } from './store';
import ModalDialog from '@renderer/ui/ModalDialog.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';

const props = defineProps<{ suggested: string }>();
const emit = defineEmits<{ done: [saved: boolean] }>();
const files = useFiles();
const name = ref(props.suggested);
const exists = ref(false);
const error = ref('');

async function save(): Promise<void> {
  try {
    const outcome = await files.saveUnder(name.value, exists.value);
    if (outcome === 'exists') exists.value = true;
    else emit('done', outcome);
  } catch (failure) {
    error.value = toFailure(failure).message;
  }
}

watch(name, () => {
  exists.value = false;
  error.value = '';
});
</script>

<template>
  <ModalDialog title="Save the region" @submit="save" @close="emit('done', false)">
    <label class="field">File name <input v-model.trim="name" type="text" required maxlength="200" /></label>
    <p class="muted">It goes in {{ files.overview?.folder?.name }}.</p>
    <NoticeBar v-if="exists" kind="warning" text="A file of that name is already there." />
    <NoticeBar v-if="error" kind="error" :text="error" />
    <template #buttons>
      <button class="primary">{{ exists ? 'Replace it' : 'Save' }}</button>
    </template>
  </ModalDialog>
</template>
