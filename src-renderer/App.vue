<script setup lang="ts">
import { useDropZone, useEventListener, useTitle } from '@vueuse/core';
import { TabsContent, TabsRoot } from 'reka-ui';
import { computed } from 'vue';
import { desktop } from './api/client';
import NewCaseDialog from './features/cases/NewCaseDialog.vue';
import SaveDialog from './features/files/SaveDialog.vue';
import { useFiles } from './features/files/store';
import { useIntake } from './features/import/store';
import { useRegion } from './features/region/store';
import { useRerouting } from './features/roads/rerouting';
import { useSolve } from './features/solve/store';
import StandardsDialog from './features/verdict/StandardsDialog.vue';
import { runCommand, useShortcuts } from './shell/commands';
import { useNavigation } from './shell/navigation';
import { idOf } from './shell/part';
import PartTabs from './shell/PartTabs.vue';
import QuestionDialog from './shell/QuestionDialog.vue';
import StaleMark from './shell/StaleMark.vue';
import StatusBar from './shell/StatusBar.vue';
import TopBar from './shell/TopBar.vue';
import UnfinishedRegion from './shell/UnfinishedRegion.vue';
import { VIEWS } from './shell/views';
import NoticeBar from './ui/NoticeBar.vue';
import { useUi } from './ui/store';

const [ui, region, files, solve, navigation] = [useUi(), useRegion(), useFiles(), useSolve(), useNavigation()];

const view = computed(() => VIEWS[navigation.canShow(ui.view) ? ui.view : 'welcome']);
const scenario = computed(() => view.value.scenario?.());
/** Filters and zoom last until another region opens. The analyst's views hold more that belongs to one answer. */
const viewKey = computed(() => {
  const answer = ui.view === 'test' || ui.view === 'policy' ? [region.caseId, solve.key] : [];
  return JSON.stringify([region.opened, ...answer]);
});
const stale = computed(() => solve.stale && !['region', 'compare', 'map', 'deploy'].includes(ui.view));

useTitle(() => (files.title ? `${files.dirty ? '● ' : ''}${files.title} – Runcard` : 'Runcard'));
const { isOverDropZone } = useDropZone(document.body, {
  preventDefaultForUnhandled: true,
  checkValidity: (items) => [...items].some((item) => item.kind === 'file'),
  onDrop: (dropped) => void useIntake().drop(dropped ?? []),
});
desktop?.onMenu(runCommand);
useShortcuts();
useRerouting();
useEventListener('beforeunload', (event) => files.dirty && event.preventDefault());
void files.openWaiting();
</script>

<template>
  <TabsRoot
    class="shell"
    activation-mode="manual"
    :model-value="navigation.part ? idOf(navigation.part) : ''"
    @update:model-value="navigation.openPart(String($event))"
  >
    <TopBar />
    <PartTabs />
    <NoticeBar
      v-if="ui.notice"
      class="notice"
      :class="{ passing: ui.notice.kind === 'done' }"
      :kind="ui.notice.kind"
      :text="ui.notice.text"
      dismiss="Dismiss"
      @dismiss="ui.notice = null"
    />
    <main>
      <component :is="view.component" v-if="!navigation.part" />
      <TabsContent v-else class="part" :value="idOf(navigation.part)" force-mount tabindex="-1">
        <component :is="view.component" v-if="!view.scenario" />
        <UnfinishedRegion v-else-if="!scenario" />
        <template v-else>
          <component :is="view.component" :key="viewKey" :scenario />
          <StaleMark v-if="stale" />
        </template>
      </TabsContent>
    </main>
    <StatusBar />
    <NewCaseDialog v-if="ui.addingCase && region.base" :base="region.base" @close="ui.addingCase = false" />
    <StandardsDialog v-if="ui.editingStandards" @close="ui.editingStandards = false" />
    <SaveDialog v-if="files.naming" :suggested="files.naming.suggested" @done="files.naming.done" />
    <QuestionDialog v-if="ui.question" :key="ui.question.title" :question="ui.question" @answer="ui.question.answer" />
    <div v-if="isOverDropZone" class="drop">Drop a scenario to open it, or a table to import it</div>
  </TabsRoot>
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

main,
.part {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  outline: none;
}

main {
  position: relative;
  flex: 1;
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
