<script setup lang="ts">
import { computed } from 'vue';
import { replaySentence, replayTable } from '@shared/baseline/wording';
import type { Scenario } from '@shared/scenario/schema';
import QuestionBox from '@renderer/features/import/QuestionBox.vue';
import ModalDialog from '@renderer/ui/ModalDialog.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import FigureTable from './FigureTable.vue';
import { useBaseline } from './store';

defineProps<{ scenario: Scenario; name: string }>();
const baseline = useBaseline();
const { playing } = baseline;
const replay = computed(() => (playing.output && 'priorities' in playing.output ? playing.output : null));
const question = computed(() => (playing.output && 'question' in playing.output ? playing.output.question : null));
</script>

<template>
  <ModalDialog class="replay" :title="`Replay of ${name}`" dismiss="Close" @close="baseline.closeReplay">
    <NoticeBar v-if="playing.error" kind="error" :text="playing.error" />
    <QuestionBox v-else-if="question" :question blocking @answer="baseline.play" />
    <template v-else-if="replay">
      <p>{{ replaySentence(replay) }}</p>
      <FigureTable :table="replayTable(scenario, replay)" :text-columns="2" />
      <p v-if="!replay.gain" class="muted">The search for lists had not ended, so only today’s dispatch was played.</p>
      <NoticeBar v-if="replay.warnings.length > 0" kind="warning" :text="replay.warnings.join('\n')" />
      <p class="muted">{{ replay.model.sentences.join(' ') }} Nothing of this log is kept.</p>
    </template>
    <p v-else class="row">
      <progress v-if="playing.progress?.done === undefined" aria-label="Replaying" />
      <progress v-else :value="playing.progress.done" aria-label="Replaying" />
      {{ playing.progress?.stage }}…
    </p>
  </ModalDialog>
</template>

<!-- The dialog is drawn at the end of the page, where scoped styles do not reach. -->
<style>
.panel.dialog.replay {
  width: 720px;
}
</style>
