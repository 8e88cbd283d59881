<script setup lang="ts">
import { useDropZone, useEventListener, useTitle } from '@vueuse/core';
import { computed } from 'vue';
import { desktop } from './api/client';
import { commandForKey, runCommand } from './commands';
import NoticeBar from './components/NoticeBar.vue';
import SaveDialog from './components/SaveDialog.vue';
import StatusBar from './components/StatusBar.vue';
import TopBar from './components/TopBar.vue';
import { useRegion } from './stores/region';
import { useUi } from './stores/ui';
import CardsView from './views/CardsView.vue';
import HelpView from './views/HelpView.vue';
import ImportView from './views/ImportView.vue';
import RulesView from './views/RulesView.vue';
import ServiceView from './views/ServiceView.vue';
import ListsView from './views/ListsView.vue';
import PolicyView from './views/PolicyView.vue';
import RegionView from './views/RegionView.vue';
import StudyView from './views/StudyView.vue';
import TestView from './views/TestView.vue';
import WelcomeView from './views/WelcomeView.vue';

const ui = useUi();
const region = useRegion();
const REGION_VIEWS = {
  region: RegionView,
  lists: ListsView,
  test: TestView,
  cards: CardsView,
  policy: PolicyView,
  rules: RulesView,
  service: ServiceView,
};

/** A view's filters and zoom belong to one scenario, so a new one gets new views. */
let opened = 0;
const viewKey = computed(() => (region.scenario ? ++opened : 0));

useTitle(() => (region.scenario?.name ? `${region.scenario.name} – Runcard` : 'Runcard'));
const { isOverDropZone } = useDropZone(document.body, {
  preventDefaultForUnhandled: true,
  onDrop: (files) => files?.[0] && void region.openDropped(files[0]),
});
desktop?.onMenu(runCommand);
useEventListener('keydown', (event) => {
  const command = desktop ? undefined : commandForKey(event);
  if (!command) return;
  event.preventDefault();
  runCommand(command);
});
void region.refresh(true);
</script>

<template>
  <div class="shell">
    <TopBar />
    <NoticeBar
      v-if="ui.notice"
      class="notice"
      :kind="ui.notice.kind"
      :text="ui.notice.text"
      dismiss="Dismiss"
      @dismiss="ui.notice = null"
    />
    <main>
      <StudyView v-if="ui.view === 'study'" />
      <ImportView v-else-if="ui.view === 'import'" />
      <HelpView v-else-if="ui.view === 'help'" />
      <WelcomeView v-else-if="ui.view === 'welcome' || !region.scenario" />
      <component :is="REGION_VIEWS[ui.view]" v-else :key="viewKey" :scenario="region.scenario" />
    </main>
    <StatusBar />
    <SaveDialog v-if="ui.saving && region.scenario" :scenario="region.scenario" @close="ui.saving = false" />
    <div v-if="isOverDropZone" class="drop">Drop a scenario to open it</div>
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  flex-direction: column;
  min-width: 980px;
  height: 100%;
  min-height: 560px;
}

.notice {
  margin: var(--gap) var(--gap) 0;
}

main {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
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
