<script setup lang="ts">
/** The case that every place shows and edits. */
import { computed, ref } from 'vue';
import { nameOf } from '@shared/records';
import { caseSummary } from '@shared/scenario/case-words';
import { BASE_NAME } from '@shared/scenario/cases';
import { removeIds } from '@shared/scenario/ids';
import type { Scenario } from '@shared/scenario/schema';
import { addCase } from './cases';
import { useRegion } from '@renderer/features/region/store';
import { shortcut } from '@renderer/ui/shortcut';
import { useUi } from '@renderer/ui/store';
import MenuButton, { type MenuItem } from '@renderer/ui/MenuButton.vue';
import ModalDialog from '@renderer/ui/ModalDialog.vue';

const props = defineProps<{ base: Scenario }>();
const [ui, region] = [useUi(), useRegion()];
const chosen = computed(() => props.base.cases?.find(({ id }) => id === region.caseId));
const newName = ref<string | null>(null);
const groups = computed((): MenuItem[][] => {
  const pick = (id: string | null, label: string, note = ''): MenuItem => ({
    label,
    note: note === label ? '' : note,
    checked: id === region.caseId,
    run: () => (region.caseId = id),
  });
  const item = chosen.value;
  const tools = item && [
    { label: 'Rename the case…', run: () => (newName.value = nameOf(item)) },
    { label: 'Copy the case', run: () => addCase(`${nameOf(item)} (copy)`, { ...item, madeFrom: item.id }) },
    { label: 'Delete the case', run: () => remove(item.id) },
  ];
  return [
    [{ label: 'Add a what-if…', shortcut: shortcut('K'), run: () => (ui.addingCase = true) }, ...(tools ?? [])],
    [
      pick(null, BASE_NAME),
      ...(props.base.cases ?? []).map((each) => pick(each.id, nameOf(each), caseSummary(props.base, each))),
    ],
  ];
});
const name = computed(() => (chosen.value ? nameOf(chosen.value) : BASE_NAME));

function rename(): void {
  const name = newName.value?.trim() || undefined;
  newName.value = null;
  region.edit('Rename a case', (base) => ({
    ...base,
    cases: base.cases?.map((item) => (item.id === region.caseId ? { ...item, name } : item)),
  }));
}

function remove(id: string): void {
  region.edit('Delete a case', (base) => {
    const rest = removeIds(base, 'cases', [id]);
    return {
      ...rest,
      cases: rest.cases?.length ? rest.cases : undefined,
      periods: rest.periods?.length ? rest.periods : undefined,
    };
  });
}
</script>

<template>
  <MenuButton
    :groups
    class="case-menu"
    :class="{ 'in-case': chosen }"
    :aria-label="`Case: ${name}`"
    :title="chosen ? `${name}. Edits go into this case.` : 'Choose a case, or add one'"
  >
    <span class="clip">{{ name }}</span>
  </MenuButton>
  <ModalDialog v-if="newName !== null && chosen" title="Rename the case" @submit="rename" @close="newName = null">
    <label class="field">Name of the case <input v-model="newName" type="text" maxlength="120" /></label>
    <p class="muted">
      On the command line it stays <code>--case {{ chosen.id }}</code
      >.
    </p>
    <template #buttons><button class="primary">Rename</button></template>
  </ModalDialog>
</template>

<style>
button.case-menu {
  flex: 0 1 auto;
  min-width: 104px;
  border-color: var(--line);
  border-radius: 14px;
}

button.case-menu.in-case {
  border-color: var(--accent);
  background: var(--accent-soft);
  font-weight: 600;
}
</style>
