<script setup lang="ts">
/** One question at a time: its settings across the top, and its answer under them. */
import { computed, ref } from 'vue';
import { journeysLack } from '@shared/scenario/journeys';
import type { Scenario } from '@shared/scenario/schema';
import { useRegion } from '@renderer/features/region/store';
import UnfinishedRegion from '@renderer/shell/UnfinishedRegion.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import PartActions from '@renderer/ui/PartActions.vue';
import { finishTyping } from '@renderer/ui/typing';
import LeversAnswer from './LeversAnswer.vue';
import LimitsDialog from './LimitsDialog.vue';
import PlanAnswer from './PlanAnswer.vue';
import PostsAnswer from './PostsAnswer.vue';
import QuestionForm from './QuestionForm.vue';
import SitesAnswer from './SitesAnswer.vue';
import { useDeploy } from './store';

const ASKS = {
  levers: 'Weigh the levers',
  where: 'Find the moves',
  when: 'Find the shifts',
  size: 'Size the fleet',
  sites: 'Rank the sites',
  posts: 'Find the table',
};

const props = defineProps<{ scenario: Scenario }>();
const [region, deploy] = [useRegion(), useDeploy()];
const limiting = ref(false);
const job = computed(() => deploy.jobs[deploy.tab]);
const stale = computed(() => job.value.output !== null && deploy.isStale(deploy.tab));
const answered = computed(
  () => (job.value.output || job.value.running ? deploy.scenarioOf(deploy.tab) : undefined) ?? props.scenario,
);
const lack = computed(() => (deploy.tab === 'posts' ? journeysLack(props.scenario, 'planner') : undefined));
const warnings = computed(() => {
  const { stopped, warnings: own = [] } = job.value.output ?? {};
  const early = stopped
    ? [`The search ${stopped === 'cancelled' ? 'was stopped' : 'ran out of time'}, so this is the best so far.`]
    : [];
  return [...early, ...own].join('\n');
});

function ask(): void {
  finishTyping();
  void deploy.run(deploy.tab);
}
</script>

<template>
  <div class="stack">
    <PartActions><button @click="limiting = true">Pins, capacities and cost…</button></PartActions>
    <UnfinishedRegion v-if="region.flaws.length > 0" />
    <template v-else>
      <section class="panel row question" aria-label="The question">
        <QuestionForm :scenario class="grow" />
        <button v-if="job.running" @click="job.cancel()">Stop and keep the best</button>
        <button v-else :class="{ primary: stale || !job.output }" :disabled="lack !== undefined" @click="ask">
          {{ ASKS[deploy.tab] }}
        </button>
      </section>
      <NoticeBar v-if="job.error" kind="error" :text="job.error" />
      <NoticeBar
        v-else-if="stale"
        kind="warning"
        text="Out of date. The region or the case in view has changed since this was found."
      />
      <LeversAnswer v-if="deploy.tab === 'levers'" :scenario="answered" :stale />
      <SitesAnswer v-else-if="deploy.tab === 'sites'" :scenario="answered" :stale />
      <PostsAnswer v-else-if="deploy.tab === 'posts'" :scenario="answered" :stale :lack />
      <PlanAnswer v-else :key="deploy.tab" :part="deploy.tab" :scenario="answered" :stale />
      <NoticeBar v-if="warnings" class="warnings" kind="warning" :text="warnings" />
    </template>
    <LimitsDialog v-if="limiting" :scenario @close="limiting = false" />
  </div>
</template>

<style scoped>
.question {
  flex: none;
  padding: 6px 10px;
}

.warnings :deep(p) {
  max-height: 38px;
}
</style>
