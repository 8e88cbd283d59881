<script setup lang="ts">
import LogImport from './LogImport.vue';
import TablesImport from './TablesImport.vue';
import { useFiles } from '@renderer/features/files/store';
import { useIntake } from './store';
import { useIntakeTarget } from './target';

const [intake, target, files] = [useIntake(), useIntakeTarget(), useFiles()];
const PARTS = { log: 'A call log', tables: 'Tables' } as const;
</script>

<template>
  <div class="view">
    <div class="row">
      <div class="row into" role="radiogroup" aria-label="What to import">
        <strong aria-hidden="true">Import</strong>
        <label v-for="(name, id) in PARTS" :key="id">
          <input v-model="intake.part" type="radio" name="part" :value="id" />{{ name }}
        </label>
      </div>
      <span class="grow" />
      <div v-if="files.title" class="row into" role="radiogroup" aria-label="Where it goes">
        <label
          ><input v-model="target.fresh" type="radio" name="into" :value="false" /><span class="clip"
            >Update {{ files.title }}</span
          ></label
        >
        <label><input v-model="target.fresh" type="radio" name="into" :value="true" />Start a new region</label>
      </div>
    </div>
    <LogImport v-if="intake.part === 'log'" />
    <TablesImport v-else />
  </div>
</template>

<style scoped>
.view {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  gap: var(--gap);
}

.into {
  gap: 16px;
}

.into label {
  max-width: 420px;
}
</style>
