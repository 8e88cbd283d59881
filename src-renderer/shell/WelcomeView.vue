<script setup lang="ts">
import { computed } from 'vue';
import { runCommand } from './commands';
import { useFiles } from '@renderer/features/files/store';
import { useIntake } from '@renderer/features/import/store';

const files = useFiles();
const groups = computed(() => {
  const { recent = [], folder } = files.overview ?? {};
  return [
    { title: 'Recent', files: recent, none: 'Files that you open will be listed here.' },
    ...(folder
      ? [{ title: `In ${folder.name}`, files: folder.files, none: 'This folder has no .runcard files.' }]
      : []),
  ];
});
// At the very start the app itself asks, and opens any file that was named.
if (files.overview) void files.refresh();
</script>

<template>
  <div class="scroll">
    <div class="welcome">
      <div class="lead stack">
        <h2>Better dispatch lists, ready to print</h2>
        <p class="muted">
          Sending the closest ambulance can spend the unit that the next urgent call needs. Runcard finds the best order
          for each zone and priority, shows what it gains and what it costs, and prints the cards.
        </p>
        <div class="row">
          <button class="primary" @click="files.choose()">Open a region…</button>
          <button @click="useIntake().startFresh()">Start from a call log or tables</button>
          <button @click="runCommand('new')">Start from nothing</button>
          <span class="muted">or drop a file on this window</span>
        </div>
      </div>
      <section v-if="files.unsaved.length > 0" class="lead stack" aria-label="Unsaved work">
        <h3>Work that was not saved</h3>
        <div v-for="work in files.unsaved" :key="work.id" class="row panel padded">
          <strong class="clip">{{ work.title }}</strong>
          <span class="muted grow">{{ new Date(work.keptAt).toLocaleString() }}</span>
          <button @click="files.recover(work)">Recover</button>
          <button @click="files.discard(work)">Discard</button>
        </div>
      </section>
      <section class="stack">
        <h3>Try an example</h3>
        <button
          v-for="example in files.overview?.examples"
          :key="example.id"
          class="example"
          @click="files.openExample(example.id)"
        >
          <strong>{{ example.title }}</strong>
          <span class="muted">{{ example.summary }}</span>
        </button>
      </section>
      <div class="stack">
        <section class="files">
          <h3>New here?</h3>
          <button class="quiet row better" @click="runCommand('help')">Your first hour, step by step</button>
        </section>
        <section v-for="group in groups" :key="group.title" class="files" :aria-label="group.title">
          <h3 class="clip" :title="group.title">{{ group.title }}</h3>
          <button v-for="file in group.files" :key="file.id" class="quiet row" @click="files.openFile(file.id)">
            <span class="clip better">{{ file.name }}</span>
            <span class="clip muted">{{ file.folder }}</span>
          </button>
          <p v-if="group.files.length === 0" class="muted">{{ group.none }}</p>
        </section>
      </div>
      <p class="lead muted">
        Runcard is a planning aid, not a live dispatch system. Lists need clinical approval before they go into service.
      </p>
    </div>
  </div>
</template>

<style scoped>
.welcome {
  display: grid;
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  gap: 34px 48px;
  max-width: 900px;
  margin: 7vh auto 24px;
}

.lead {
  grid-column: 1 / -1;
}

h2 {
  font-size: 28px;
}

.lead.stack p {
  max-width: 640px;
  margin-bottom: 8px;
  font-size: 15px;
}

.lead.stack > p + .row button {
  height: 34px;
  padding: 0 16px;
}

.example {
  display: grid;
  gap: 2px;
  height: auto;
  padding: 12px 14px;
  border-color: var(--line);
  text-align: left;
  white-space: normal;
}

.example:hover:enabled {
  border-color: var(--accent);
  background: var(--surface);
}

.files h3 {
  margin-bottom: 8px;
}

.files + .files {
  margin-top: 12px;
}

.files button {
  width: 100%;
  margin-left: -10px;
}
</style>
