<script setup lang="ts">
import icon from '../../resources/icon.svg';
import { runCommand } from '../commands';
import { useRegion } from '../stores/region';
import { useUi, type View } from '../stores/ui';

const ui = useUi();
const region = useRegion();
const GROUPS: { name: string; tabs: [View, string][] }[] = [
  {
    name: 'Views',
    tabs: [
      ['import', 'Import'],
      ['region', 'Region'],
      ['rules', 'Rules'],
      ['lists', 'Lists'],
      ['test', 'Test'],
      ['cards', 'Cards'],
      ['service', 'Adopt'],
    ],
  },
  {
    name: 'Advanced',
    tabs: [
      ['policy', 'Model'],
      ['study', 'Study'],
    ],
  },
];
</script>

<template>
  <header class="row">
    <button class="quiet row home" title="Examples and recent files" @click="ui.view = 'welcome'">
      <img :src="icon" alt="" width="20" height="20" />
      Runcard
    </button>
    <h1 class="clip" :title="region.fileName ?? undefined">
      {{ region.scenario ? (region.scenario.name ?? region.fileName) : 'No region open' }}
    </h1>
    <nav v-for="group in GROUPS" :key="group.name" :aria-label="group.name">
      <span v-if="group.name === 'Advanced'" class="muted group">Advanced</span>
      <button
        v-for="[view, label] in group.tabs"
        :key="view"
        class="tab"
        :aria-current="ui.view === view ? 'page' : undefined"
        :disabled="!region.scenario && view !== 'study' && view !== 'import'"
        @click="ui.view = view"
      >
        {{ label }}
      </button>
    </nav>
    <span class="grow" />
    <button @click="runCommand('open')">Open…</button>
    <button :disabled="!region.scenario" @click="runCommand('save-as')">Save as…</button>
  </header>
</template>

<style scoped>
header {
  flex: none;
  height: 44px;
  padding: 0 var(--gap) 0 4px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

.home {
  font-size: 14px;
  font-weight: 700;
}

h1 {
  width: 250px;
  color: var(--muted);
  font-size: 13px;
  font-weight: 400;
}

nav {
  display: flex;
  align-items: center;
  align-self: stretch;
}

.group {
  margin: 0 6px 0 10px;
  padding-left: 20px;
  border-left: 1px solid var(--line);
  font-size: 10.5px;
  letter-spacing: 0.06em;
  text-transform: uppercase;
}

.tab {
  height: 100%;
  padding: 0 16px;
  border: solid transparent;
  border-width: 3px 0;
  border-radius: 0;
  background: none;
  outline-offset: -3px;
}

.tab[aria-current] {
  border-bottom-color: var(--accent);
  font-weight: 700;
}
</style>
