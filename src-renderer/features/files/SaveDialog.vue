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
let saving = false;

/** Only the button that says so replaces a file, so a second Enter or a double click cannot. */
async function save(replace: boolean): Promise<void> {
  if (saving) return;
  saving = true;
  try {
    const outcome = await files.saveUnder(name.value, replace);
    if (outcome === 'exists') exists.value = true;
    else emit('done', outcome);
  } catch (failure) {
    error.value = toFailure(failure).message;
  } finally {
    saving = false;
  }
}

watch(name, () => {
  exists.value = false;
  error.value = '';
});
</script>

<template>
  <ModalDialog title="Save the region" @submit="save(false)" @close="emit('done', false)">
    <label class="field">File name <input v-model.trim="name" type="text" required maxlength="200" /></label>
    <p class="muted">It goes in {{ files.overview?.folder?.name }}.</p>
    <NoticeBar
      v-if="exists"
      kind="warning"
      text="A file of that name is already there. Type another name, or replace it."
    />
    <NoticeBar v-if="error" kind="error" :text="error" />
    <template #buttons>
      <button v-if="exists" type="button" class="replace" @click="save(true)">Replace it</button>
      <button class="primary">Save</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.replace {
  margin-right: auto;
}
</style>
