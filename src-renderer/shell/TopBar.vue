<script setup lang="ts">
import { computed } from 'vue';
import type { MenuCommand } from '@shared/calls/api';
import { PLACES } from '@shared/calls/places';
import CaseMenu from '@renderer/features/cases/CaseMenu.vue';
import { useFiles } from '@renderer/features/files/store';
import { whyNoHighs } from '@renderer/features/model/highs';
import { useRegion } from '@renderer/features/region/store';
import MenuButton, { type MenuItem } from '@renderer/ui/MenuButton.vue';
import { shortcut } from '@renderer/ui/shortcut';
import { useUi } from '@renderer/ui/store';
import icon from '../../resources/icon.svg';
import { runCommand } from './commands';
import { AREAS, useNavigation } from './navigation';

const [ui, region, files, navigation] = [useUi(), useRegion(), useFiles(), useNavigation()];
const item = (label: string, command: MenuCommand, more?: Partial<MenuItem>): MenuItem => ({
  label,
  run: () => runCommand(command),
  ...more,
});

const fileMenu = computed(() => [
  [
    item('New region', 'new'),
    item('Open…', 'open', { shortcut: shortcut('O') }),
    item('Examples and recent files', 'welcome'),
    item('Import tables or calls…', 'import'),
  ],
  [
    item('Save as…', 'save-as', { shortcut: shortcut('Shift+S'), disabled: !region.base }),
    item('Print…', 'print', { shortcut: shortcut('P') }),
  ],
]);
const analystMenu = computed(() => {
  const noHighs = whyNoHighs();
  return [
    [
      item('Model', 'policy', { note: 'The paper’s model of this region, and its proof', disabled: !region.base }),
      item('Check with HiGHS', 'highs', {
        note: noHighs ?? 'Prove the result again with an independent solver',
        disabled: noHighs !== null,
      }),
      item('Study', 'study', { note: 'The paper’s 125 scenarios, computed afresh' }),
    ],
  ];
});
</script>

<template>
  <header>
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
      <CaseMenu v-if="region.base" :base="region.base" />
    </div>
    <nav aria-label="Places">
      <button
        v-for="place in PLACES"
        :key="place"
        class="place"
        :title="AREAS[place].question"
        :aria-current="navigation.area === place ? 'page' : undefined"
        :disabled="!navigation.viewOf(place)"
        @click="navigation.openArea(place)"
      >
        {{ place }}
      </button>
    </nav>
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
      <button class="quiet" :disabled="!region.base" @click="runCommand('save')">Save</button>
      <MenuButton class="quiet" :groups="fileMenu" align="end">File</MenuButton>
      <MenuButton class="quiet" :groups="analystMenu" align="end">Analyst</MenuButton>
      <button class="quiet" :aria-pressed="ui.view === 'help'" @click="runCommand('help')">Help</button>
    </div>
  </header>
</template>

<style scoped>
header {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr) auto minmax(max-content, 1fr);
  align-items: center;
  gap: 16px;
  height: 44px;
  padding: 0 var(--gap) 0 4px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

.start {
  gap: 6px;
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
  justify-content: end;
  gap: 0;
}

.actions :deep(button) {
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
  gap: 2px;
  padding: 2px;
  border-radius: 8px;
  background: var(--sunken);
}

.place {
  height: 30px;
  padding: 0 clamp(12px, 1.5vw, 24px);
  border: 0;
  background: none;
  font-size: 14px;
  font-weight: 600;
}

.place:hover:enabled {
  background: var(--surface);
}

.place[aria-current],
.place[aria-current]:hover:enabled {
  background: var(--accent);
  color: var(--on-accent);
}
</style>
