<script setup lang="ts">
import { computed, ref } from 'vue';
import { archiveOf, oldRevisions, revisionRange, withoutArchived } from '@shared/cards/archive';
import { today } from '@shared/cards/cards';
import { inForceOn } from '@shared/cards/revisions';
import { toFailure } from '@shared/errors';
import type { Scenario } from '@shared/scenario/schema';
import { call } from '@renderer/api/client';
import { fileName } from '@renderer/api/files';
import { useRegion } from '@renderer/features/region/store';
import { useUi } from '@renderer/ui/store';
import { useFiles } from './store';

const props = defineProps<{ base: Scenario }>();
const [ui, region, files] = [useUi(), useRegion(), useFiles()];
const working = ref(false);
/** The one in force goes only when nothing older is left to make room. */
const moved = computed(() => {
  const replaced = oldRevisions(props.base, today());
  return replaced.length > 0 ? replaced : oldRevisions(props.base, today(), 1);
});

async function write(draft: Scenario, range: string): Promise<string | undefined> {
  const stem = files.fileName?.replace(/\.(runcard|json)$/i, '') ?? props.base.name;
  for (let copy = 1; ; copy++) {
    const name = fileName(stem, ` ${range}${copy > 1 ? ` (${copy})` : ''}.runcard`);
    const saved = await call('saveAs', { draft, name, replace: false });
    if (saved !== 'exists') return saved?.file.name;
  }
}

async function archive(): Promise<void> {
  const [{ base }, { opened }, old] = [props, region, moved.value];
  const range = revisionRange(old);
  const inForce = old.find((revision) => revision === inForceOn(base, today()));
  const choice = await ui.ask({
    title: `Move ${range} to an archive?`,
    text: `This makes the region’s file smaller. The archive is a file of its own: open it to reprint what it holds.${inForce ? ` Revision ${inForce.number} is still in force.` : ''}`,
    choices: ['Move to an archive'],
  });
  if (!choice) return;
  working.value = true;
  try {
    const name = await write(archiveOf(base, old), range);
    if (name && opened === region.opened && region.edit(`Archive ${range}`, (now) => withoutArchived(now, old, name)))
      ui.notify('done', `Moved ${range} to ${name}. Save the region to make its file smaller.`);
  } catch (error) {
    ui.notify('error', toFailure(error).message);
  } finally {
    working.value = false;
  }
}
</script>

<template>
  <div v-if="moved.length > 0 || base.revisionArchives" class="row padded">
    <p class="muted grow">
      <template v-for="{ file, revisions } in base.revisionArchives" :key="file">
        {{ file }} holds {{ revisionRange(revisions) }}.
      </template>
    </p>
    <button v-if="moved.length > 0" class="small" :disabled="working" @click="archive">Archive old revisions…</button>
  </div>
</template>
