/** Where an import goes: into the open region, or into a new one. */
import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { Scenario } from '@shared/scenario/schema';
import { useFiles } from '@renderer/features/files/store';
import { useRegion } from '@renderer/features/region/store';
import { useUi } from '@renderer/ui/store';

export const useIntakeTarget = defineStore('intake-target', () => {
  const [ui, region] = [useUi(), useRegion()];
  const fresh = ref(false);
  const like = computed(() => (fresh.value ? undefined : (region.base ?? undefined)));

  /** False when nothing was changed. */
  async function apply(scenario: Scenario, fileName: string): Promise<boolean> {
    const updating = like.value !== undefined;
    if (!(updating ? region.edit(`Import ${fileName}`, () => scenario) : await useFiles().start(scenario)))
      return false;
    fresh.value = false;
    ui.view = region.flaws.length > 0 ? 'region' : 'lists';
    if (updating) ui.notify('done', `Imported ${fileName}. Undo takes it back.`);
    return true;
  }

  return { fresh, like, apply };
});
