<script setup lang="ts">
/** A move-up table with its verdict. It can be printed, kept as a case, or made the table in use. */
import { computed, ref } from 'vue';
import { moveUpCard } from '@shared/cards/move-up-card';
import type { MoveUpTable } from '@shared/results/deploy';
import { idleSentence, postsTable, TABLE_WORDING } from '@shared/results/deploy-words';
import { wordVerdict } from '@shared/results/verdict';
import type { Scenario } from '@shared/scenario/schema';
import { deliver, fileName } from '@renderer/api/files';
import { createJob } from '@renderer/api/job';
import { useCards } from '@renderer/features/cards/store';
import { useRegion } from '@renderer/features/region/store';
import VerdictLines from '@renderer/features/verdict/VerdictLines.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import PagedTable from '@renderer/ui/PagedTable.vue';
import { useUi } from '@renderer/ui/store';
import { whoGains } from './colours';
import LifeStrip from './LifeStrip.vue';
import MapAndPane from './MapAndPane.vue';
import { useDeploy } from './store';

const PITCH = 'Finds one ordered list of posts for dispatch by position: with N units free, the first N are covered.';

/** `lack` says what the region lacks for journeys. */
const props = defineProps<{ scenario: Scenario; stale: boolean; lack?: string }>();
const [ui, region, cards, deploy] = [useUi(), useRegion(), useCards(), useDeploy()];
const printing = createJob('exportCards', 'Writing the card');
const found = computed(() => deploy.jobs.posts.output);
const table = computed(() => postsTable(props.scenario, found.value?.posts ?? []));
const colour = computed(() =>
  found.value ? whoGains(props.scenario, found.value.realLife, deploy.priorityIn(props.scenario)) : undefined,
);
const chosen = ref(-1);

async function savePdf(posts: MoveUpTable): Promise<void> {
  const written = await printing.run({ ...moveUpCard(props.scenario, posts, cards.print.paper), format: 'pdf' });
  if (written) await deliver({ name: fileName(props.scenario.name, ' move-up.pdf'), base64: written.base64 });
  else if (printing.error) ui.notify('error', printing.error);
}

function use({ posts, moveIdle }: MoveUpTable): void {
  const edited = region.editShown('Use the move-up table', (shown) => ({
    ...shown,
    dispatch: 'nearest',
    posts,
    moveIdle: moveIdle || undefined,
  }));
  if (!edited) return;
  ui.notify(
    'done',
    'The region now dispatches by position, with this table. It is the last of the cards, and is adopted with them.',
  );
  ui.view = 'cards';
}
</script>

<template>
  <LifeStrip v-if="found" :scenario :life="found.realLife" :wording="TABLE_WORDING">
    <button class="small" :disabled="stale || printing.running" @click="savePdf(found)">Save the card as PDF</button>
    <button class="small" :disabled="stale" @click="deploy.keep(found)">Keep as a case</button>
    <button class="small primary" :disabled="stale" @click="use(found)">Use this table</button>
  </LifeStrip>
  <MapAndPane :scenario :colour :picked="found?.posts[chosen]">
    <EmptyState
      v-if="!found"
      :title="deploy.jobs.posts.running ? 'Searching…' : 'Where should free units wait?'"
      :text="
        lack
          ? `A move-up table needs journeys, to know where each unit comes free, but ${lack}. Set this in Region.`
          : PITCH
      "
    />
    <template v-else>
      <section>
        <h3>The move-up table</h3>
        <p>{{ idleSentence(found) }}</p>
        <PagedTable
          :heads="table[0]"
          :rows="table.slice(1)"
          :text-columns="2"
          :chosen
          :pick="(row: number) => (chosen = row)"
        />
      </section>
      <section>
        <h3>The verdict in full</h3>
        <VerdictLines :lines="wordVerdict(scenario, found.realLife, TABLE_WORDING).lines" />
      </section>
    </template>
  </MapAndPane>
</template>
