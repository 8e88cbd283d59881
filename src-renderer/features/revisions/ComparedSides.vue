<script setup lang="ts">
import { computed } from 'vue';
import { sideName } from '@shared/cards/changes';
import { capitalised } from '@shared/text/format';
import { useCards } from '@renderer/features/cards/store';
import { useService } from './store';

const [cards, service] = [useCards(), useService()];
const from = computed({ get: () => service.from, set: (side) => (service.wanted = { ...service.wanted, from: side }) });
const to = computed({ get: () => service.later?.number ?? null, set: (number) => (service.wanted = { to: number }) });
</script>

<template>
  <label>
    From
    <select v-model="from">
      <option v-for="side in service.sides" :key="side" :value="side">{{ capitalised(sideName(side)) }}</option>
    </select>
  </label>
  <label>
    to
    <select v-model="to">
      <option :value="null">The new lists</option>
      <option v-for="{ number } in cards.revisions.toReversed()" :key="number" :value="number">
        Revision {{ number }}
      </option>
    </select>
  </label>
</template>
