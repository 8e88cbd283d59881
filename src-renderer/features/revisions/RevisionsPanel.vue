<script setup lang="ts">
import { ref } from 'vue';
import { printOptionsOf, today } from '@shared/cards/cards';
import { sideName } from '@shared/cards/changes';
import { count } from '@shared/text/format';
import { standingOf } from '@shared/cards/revisions';
import type { Scenario } from '@shared/scenario/schema';
import type { Revision } from '@shared/scenario/card-fields';
import { fileName } from '@renderer/api/files';
import { createJob } from '@renderer/api/job';
import { useCards } from '@renderer/features/cards/store';
import { useService } from './store';
import { useUi } from '@renderer/ui/store';
import AdoptDialog from './AdoptDialog.vue';
import { saveOutput } from '@renderer/features/cards/exports';
import ArchiveRevisions from '@renderer/features/files/ArchiveRevisions.vue';
import NoRevision from './NoRevision.vue';

const props = defineProps<{ base: Scenario }>();
const [ui, cards, service] = [useUi(), useCards(), useService()];
const exporting = createJob('exportCards', 'Writing the cards');
const restoring = ref<number | null>(null);

function view({ number }: Revision): void {
  cards.chosen = number;
  ui.view = 'cards';
}

function compare({ number }: Revision, section: 'changes' | 'brief'): void {
  service.wanted = { to: number };
  service.section = section;
}

async function save(revision: Revision): Promise<void> {
  const options = { ...printOptionsOf(revision), shape: 'long', date: today() } as const;
  const name = fileName(props.base.name, ` revision ${revision.number}.pdf`);
  await saveOutput(name, exporting, exporting.run({ revision, options, format: 'pdf' }));
}
</script>

<template>
  <NoRevision v-if="cards.revisions.length === 0">
    Adopting freezes a set of lists under a number, with its approver and the date it takes effect. Every revision stays
    in the file, to reprint, compare or restore.
  </NoRevision>
  <section v-else class="panel scroll" aria-label="Revisions">
    <table class="figures">
      <thead>
        <tr>
          <th v-for="head in ['Revision', 'Standing', 'Takes effect', 'Approved by', 'Note']" :key="head" class="text">
            {{ head }}
          </th>
          <th>Cards to print</th>
          <th class="text">Actions</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="revision in cards.revisions.toReversed()" :key="revision.number">
          <th scope="row">Revision {{ revision.number }}</th>
          <td class="text">
            <span class="badge" :class="{ strong: standingOf(base, revision, today()) === 'In force' }">
              {{ standingOf(base, revision, today()) }}
            </span>
          </td>
          <td class="text">{{ revision.effective }}</td>
          <td class="text prose approver">{{ revision.approver }}</td>
          <td class="text prose">
            <template v-if="revision.restores !== undefined">Restores {{ sideName(revision.restores) }}.</template>
            {{ revision.note }}
          </td>
          <td>{{ count(revision.changedCards) }}{{ revision.number === 1 ? ', the whole book' : '' }}</td>
          <td>
            <div class="row">
              <button class="small" @click="view(revision)">View and print</button>
              <button class="small" :disabled="exporting.running" @click="save(revision)">Save PDF</button>
              <button class="small" @click="compare(revision, 'changes')">What changed</button>
              <button class="small" @click="compare(revision, 'brief')">Its brief</button>
              <button class="small" :disabled="!service.subject" @click="restoring = revision.number">Restore…</button>
            </div>
          </td>
        </tr>
        <tr v-if="cards.revisions[0].replaced">
          <td colspan="6" class="text muted">The lists that were in use before revision 1 are kept too.</td>
          <td class="text">
            <button class="small" :disabled="!service.subject" @click="restoring = 0">Restore…</button>
          </td>
        </tr>
      </tbody>
    </table>
    <ArchiveRevisions :base />
    <AdoptDialog v-if="restoring !== null" :base :restore="restoring" @close="restoring = null" />
  </section>
</template>

<style scoped>
table.figures :is(th, td) {
  padding-block: 9px;
}

table.figures .prose {
  white-space: normal;
  overflow-wrap: anywhere;
}

.approver {
  min-width: 140px;
}
</style>
