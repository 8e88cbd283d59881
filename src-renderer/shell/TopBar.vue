<script setup lang="ts">
import icon from '../../resources/icon.svg';
import { runCommand, VIEWS_WITHOUT_REGION } from './commands';
import { useFiles } from '@renderer/features/files/store';
import { useRegion } from '@renderer/features/region/store';
import { useUi, type View } from '@renderer/ui/store';

const ui = useUi();
const region = useRegion();
const files = useFiles();
const GROUPS: { name: string; tabs: [View, string][] }[] = [
  {
    name: 'Views',
    tabs: [
      ['import', 'Import'],
      ['region', 'Region'],
      ['rules', 'Rules'],
      ['lists', 'Lists'],
      ['compare', 'Compare'],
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
    <div class="row start">
      <button
        class="quiet home"
        aria-label="Runcard: examples and recent files"
        title="Examples and recent files"
        @click="ui.view = 'welcome'"
      >
        <img :src="icon" alt="" width="20" height="20" />
      </button>
      <h1 class="clip" :title="files.fileName ?? undefined">{{ files.title ?? 'Runcard' }}</h1>
      <span v-if="files.dirty" class="dirty" role="img" aria-label="Not saved" title="Not saved">●</span>
    </div>
    <nav v-for="group in GROUPS" :key="group.name" :aria-label="group.name">
      <span v-if="group.name === 'Advanced'" class="muted group">Advanced</span>
      <button
        v-for="[view, label] in group.tabs"
        :key="view"
        class="tab"
        :aria-current="ui.view === view ? 'page' : undefined"
        :disabled="!region.base && !VIEWS_WITHOUT_REGION.includes(view)"
        @click="ui.view = view"
      >
        {{ label }}
      </button>
    </nav>
    <span class="grow" />
    <div class="row actions">
      <button
        v-for="[command, label, step] in [
          ['undo', 'Undo', region.undoLabel],
          ['redo', 'Redo', region.redoLabel],
        ] as const"
        :key="command"
        class="quiet"
        :class="command"
        :aria-label="label"
        :title="step ? `${label}: ${step}` : label"
        :disabled="!step"
        @click="region[command]()"
      >
        <svg viewBox="0 0 16 16" width="16" height="16" aria-hidden="true">
          <path d="M5.5 2.5 2 6l3.5 3.5M2 6h8a3.75 3.75 0 0 1 0 7.5H7" />
        </svg>
      </button>
      <button class="quiet" @click="runCommand('new')">New</button>
      <button class="quiet" @click="runCommand('open')">Open…</button>
      <button class="quiet" :disabled="!region.base" @click="runCommand('save')">Save</button>
      <button class="quiet" :disabled="!region.base" @click="runCommand('save-as')">Save as…</button>
      <button class="quiet" :aria-pressed="ui.view === 'help'" @click="runCommand('help')">Help</button>
    </div>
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

.start {
  flex: 0 1 230px;
  gap: 4px;
  min-width: 60px;
}

.home {
  display: flex;
  align-items: center;
  padding: 0 6px;
}

h1 {
  font-size: 14px;
}

.dirty {
  color: var(--accent);
  font-size: 11px;
}

.actions {
  gap: 0;
}

.actions button {
  padding: 0 7px;
}

svg {
  display: block;
  fill: none;
  stroke: currentcolor;
  stroke-width: 1.5;
  stroke-linecap: round;
  stroke-linejoin: round;
}

.redo svg {
  scale: -1 1;
}

nav {
  display: flex;
  align-items: center;
  align-self: stretch;
}

.group {
  margin-right: 2px;
  padding-left: 14px;
  border-left: 1px solid var(--line);
  font-size: 10.5px;
  letter-spacing: 0.06em;
  text-transform: uppercase;
}

.tab {
  height: 100%;
  padding: 0 clamp(5px, 1.5vw - 9px, 14px);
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

@media (width < 1180px) {
  .group {
    display: none;
  }
}
</style>
