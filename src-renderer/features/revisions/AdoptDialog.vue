<script setup lang="ts">
import { computed, ref } from 'vue';
import { today } from '@shared/cards/cards';
import { sideName } from '@shared/cards/changes';
import { EFFECTIVE_YEARS, withAdoption } from '@shared/cards/revisions';
import type { Scenario } from '@shared/scenario/schema';
import { createJob } from '@renderer/api/job';
import { useCards } from '@renderer/features/cards/store';
import { useRegion } from '@renderer/features/region/store';
import { useService } from './store';
import { useSolve } from '@renderer/features/solve/store';
import { useUi } from '@renderer/ui/store';
import ModalDialog from '@renderer/ui/ModalDialog.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import PrintFields from '@renderer/features/cards/PrintFields.vue';

/** With `restore`, it adopts the lists of that revision again. */
const props = defineProps<{ base: Scenario; restore?: number }>();
const emit = defineEmits<{ close: [] }>();
const [ui, region, solve, cards, service] = [useUi(), useRegion(), useSolve(), useCards(), useService()];
const job = createJob('adopt', 'Adopting');
const latest = cards.revisions.at(-1);
const number = (latest?.number ?? 0) + 1;
const approval = ref({ approver: latest?.approver ?? '', effective: today(), note: '' });
const print = ref({ ...cards.print });

/** The verdict on screen, if it is the one on what is being adopted. */
const verdict = computed(() => (props.restore === undefined && service.weighsDraft ? service.verdict : null));
const cautions = computed(() => {
  const broken = solve.result?.rules.filter((rule) => !rule.kept).map((rule) => rule.name) ?? [];
  const ofLists = [
    verdict.value?.worthwhile === false && `${verdict.value.headline}.`,
    verdict.value?.lines.find(({ topic, tone }) => topic === 'model' && tone === 'warning')?.text,
    broken.length > 0 && `These lists break the rules: ${broken.join('; ')}.`,
    solve.result?.stopped && 'The search ended early, so better lists may exist.',
  ];
  const whatIf =
    solve.scenario?.caseName && `The cards will be those of the case ${solve.scenario.caseName}, not the base.`;
  return [whatIf, ...(props.restore === undefined ? ofLists : [])].filter(Boolean).join('\n');
});

async function adopt(): Promise<void> {
  const [subject, lists] = [service.subject, props.restore ?? service.lists];
  if (!subject || lists === null || job.running) return;
  const asked = { lists, approval: approval.value, print: print.value, today: today(), realLife: service.realLife };
  const adoption = await job.run({ ...subject, ...asked });
  if (!adoption) return;
  emit('close');
  if (region.base !== subject.scenario)
    return ui.notify('error', 'The region changed meanwhile, so nothing was adopted.');
  if (!region.edit(`Adopt revision ${number}`, (base) => withAdoption(base, adoption, region.caseId))) return;
  cards.chosen = number;
  service.wanted = { to: number };
  service.section = props.restore === undefined ? 'brief' : 'revisions';
  ui.view = 'service';
  const done = `Adopted revision ${number}. Save the region to keep it.`;
  ui.notify(adoption.warnings.length > 0 ? 'warning' : 'done', [done, ...adoption.warnings].join('\n'));
}

function dismiss(): void {
  job.reset();
  emit('close');
}
</script>

<template>
  <ModalDialog
    :title="restore === undefined ? `Adopt revision ${number}` : `Restore ${sideName(restore)}, as revision ${number}`"
    @submit="adopt"
    @close="dismiss"
  >
    <p class="muted">
      These lists become today's lists, and their cards and brief will reprint exactly, whatever later happens to the
      region.
    </p>
    <div class="row">
      <label class="field grow">
        Approved by <input v-model.trim="approval.approver" type="text" required maxlength="200" />
      </label>
      <label class="field"
        >Takes effect on
        <input
          v-model="approval.effective"
          type="date"
          required
          :min="`${EFFECTIVE_YEARS.first}-01-01`"
          :max="`${EFFECTIVE_YEARS.last}-12-31`"
      /></label>
    </div>
    <label class="field"
      >{{ verdict?.needsReason ? 'The reason for adopting worse lists, for the first page' : 'Note, if any' }}
      <textarea v-model="approval.note" :required="verdict?.needsReason" rows="2" maxlength="2000" />
    </label>
    <PrintFields v-model="print" :scenario="base" :units="(solve.scenario ?? base).units.length" />
    <NoticeBar v-if="cautions" kind="warning" :text="cautions" />
    <NoticeBar v-if="job.error" kind="error" :text="job.error" />
    <template #buttons>
      <button class="primary" :disabled="job.running">{{ restore === undefined ? 'Adopt' : 'Restore' }}</button>
    </template>
  </ModalDialog>
</template>
