<script setup lang="ts">
import { useDropZone, useEventListener, useTitle } from '@vueuse/core';
import { computed, defineAsyncComponent, type Component } from 'vue';
import type { View } from '@shared/calls/api';
import type { Scenario } from '@shared/scenario/schema';
import { desktop } from './api/client';
import { commandForKey, runCommand } from './shell/commands';
import CasesPane from './features/cases/CasesPane.vue';
import NewCaseDialog from './features/cases/NewCaseDialog.vue';
import NoticeBar from './ui/NoticeBar.vue';
import QuestionDialog from './shell/QuestionDialog.vue';
import SaveDialog from './features/files/SaveDialog.vue';
import StaleMark from './shell/StaleMark.vue';
import StatusBar from './shell/StatusBar.vue';
import TopBar from './shell/TopBar.vue';
import UnfinishedRegion from './shell/UnfinishedRegion.vue';
import { useFiles } from './features/files/store';
import { useIntake } from './features/import/store';
import { useRegion } from './features/region/store';
import { useSolve } from './features/solve/store';
import { useUi } from './ui/store';
import CardsView from './features/cards/CardsView.vue';
import CompareView from './features/compare/CompareView.vue';
import ImportView from './features/import/ImportView.vue';
import ListsView from './features/lists/ListsView.vue';
import PolicyView from './features/model/ModelView.vue';
import RulesView from './features/rules/RulesView.vue';
import ServiceView from './features/revisions/AdoptView.vue';
import StudyView from './features/study/StudyView.vue';
import TestView from './features/simulate/TestView.vue';
import WelcomeView from './shell/WelcomeView.vue';

const [ui, region, files, solve] = [useUi(), useRegion(), useFiles(), useSolve()];

const PLAIN_VIEWS: Partial<Record<View, Component>> = {
  study: StudyView,
  import: ImportView,
  help: defineAsyncComponent(() => import('./features/help/HelpView.vue')),
};
const answered = (): Scenario | null => solve.scenario;
const withRevisions = (): Scenario | null => (region.base?.revisions?.length ? region.shown : null);
/** Each view, and the scenario that it is given. */
const REGION_VIEWS: Partial<Record<View, [Component, () => Scenario | null]>> = {
  // The grid library is most of the window's code, so it loads when it is first needed.
  region: [defineAsyncComponent(() => import('./features/region/RegionView.vue')), () => region.shown],
  rules: [RulesView, () => region.shown],
  lists: [ListsView, answered],
  compare: [CompareView, () => region.base],
  test: [TestView, answered],
  // A revision prints whatever has become of the region.
  cards: [CardsView, () => answered() ?? withRevisions()],
  service: [ServiceView, () => region.scenario ?? withRevisions()],
  policy: [PolicyView, answered],
};

const regionView = computed(() => (region.base ? REGION_VIEWS[ui.view] : undefined));
const scenario = computed(() => regionView.value?.[1]());
/** Filters and zoom last until another region opens. The analyst's views hold more that belongs to one answer. */
const viewKey = computed(() => {
  const answer = ui.view === 'test' || ui.view === 'policy' ? [region.caseId, solve.key] : [];
  return JSON.stringify([region.opened, ...answer]);
});
const stale = computed(() => solve.stale && ui.view !== 'region' && ui.view !== 'compare');

useTitle(() => (files.title ? `${files.dirty ? '● ' : ''}${files.title} – Runcard` : 'Runcard'));
const { isOverDropZone } = useDropZone(document.body, {
  preventDefaultForUnhandled: true,
  checkValidity: (items) => [...items].some((item) => item.kind === 'file'),
  onDrop: (dropped) => void useIntake().drop(dropped ?? []),
});
desktop?.onMenu(runCommand);
useEventListener('keydown', (event) => {
  const command = desktop ? undefined : commandForKey(event);
  if (!command) return;
  event.preventDefault();
  runCommand(command);
});
useEventListener('beforeunload', (event) => files.dirty && event.preventDefault());
void files.openWaiting();
</script>

<template>
  <div class="shell">
    <TopBar />
    <NoticeBar
      v-if="ui.notice"
      class="notice"
      :class="{ passing: ui.notice.kind === 'done' }"
      :kind="ui.notice.kind"
      :text="ui.notice.text"
      dismiss="Dismiss"
      @dismiss="ui.notice = null"
    />
    <div class="body">
      <CasesPane v-if="regionView && region.base" :base="region.base" />
      <main>
        <component :is="PLAIN_VIEWS[ui.view] ?? WelcomeView" v-if="!regionView" />
        <UnfinishedRegion v-else-if="!scenario" />
        <template v-else>
          <component :is="regionView[0]" :key="viewKey" :scenario />
          <StaleMark v-if="stale" />
        </template>
      </main>
    </div>
    <StatusBar />
    <NewCaseDialog v-if="ui.addingCase && region.base" :base="region.base" @close="ui.addingCase = false" />
    <SaveDialog v-if="files.naming" :suggested="files.naming.suggested" @done="files.naming.done" />
    <QuestionDialog v-if="ui.question" :key="ui.question.title" :question="ui.question" @answer="ui.question.answer" />
    <div v-if="isOverDropZone" class="drop">Drop a scenario to open it, or a table to import it</div>
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  flex-direction: column;
  min-width: 1024px;
  height: 100%;
  min-height: 560px;
}

.notice {
  margin: var(--gap) var(--gap) 0;
}

/* It leaves by itself, and must not move the page when it does. */
.passing {
  position: fixed;
  right: 12px;
  bottom: 42px;
  z-index: 6;
  max-width: 560px;
  box-shadow: var(--shadow);
}

.body {
  display: flex;
  flex: 1;
  min-height: 0;
}

main {
  position: relative;
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-width: 0;
  padding: var(--gap);
}

.drop {
  position: fixed;
  inset: 12px;
  z-index: 10;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 12px;
  background: color-mix(in srgb, var(--accent-soft) 90%, transparent);
  font-size: 20px;
  pointer-events: none;
}
</style>
