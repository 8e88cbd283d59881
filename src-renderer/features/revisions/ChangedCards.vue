<script setup lang="ts">
import { computed, ref } from 'vue';
import { laterPlaces, placesShown, type CardChange } from '@shared/cards/changes';
import { count } from '@shared/text/format';
import EmptyState from '@renderer/ui/EmptyState.vue';

const PAGE = 30;
const WHOLE_CARD = { added: 'New card', removed: 'Removed' } as const;

/** `pending` while the reasons are on their way. */
const props = defineProps<{ summary: string; changes: CardChange[]; pending: boolean; laidOutAnew: boolean }>();
const search = ref('');
const shown = ref(PAGE);
const found = computed(() => {
  const text = search.value.trim().toLowerCase();
  return props.changes.filter(({ zone, name }) => `${zone} ${name}`.toLowerCase().includes(text));
});
</script>

<template>
  <EmptyState
    v-if="changes.length === 0"
    :title="summary"
    :text="
      laidOutAnew
        ? 'They are laid out differently, so every page needs printing again.'
        : 'There is nothing to reprint.'
    "
  />
  <div v-else class="changed">
    <div class="toolbar">
      <h2 class="grow">{{ summary }}</h2>
      <slot />
      <input v-model="search" type="search" placeholder="Find a zone" aria-label="Find a zone" />
    </div>
    <div class="scroll grow" tabindex="0" role="region" aria-label="Before and after">
      <article v-for="change in found.slice(0, shown)" :key="change.zone" class="padded">
        <div class="row">
          <h3>{{ change.name }}</h3>
          <span v-if="change.name !== change.zone" class="muted">{{ change.zone }}</span>
          <span v-if="change.kind !== 'changed'" class="badge">{{ WHOLE_CARD[change.kind] }}</span>
        </div>
        <div v-for="list in change.lists" :key="list.priority">
          <table>
            <caption>
              {{
                list.name
              }}{{
                list.fromPlace > 1 ? `, from place ${list.fromPlace}` : ''
              }}
            </caption>
            <tbody>
              <tr v-for="side in ['before', 'after'] as const" :key="side">
                <th scope="row" class="muted">{{ side === 'before' ? 'Before' : 'After' }}</th>
                <td
                  v-for="place in placesShown(list)"
                  :key="place.place"
                  :class="{ differs: place.differs && side === 'after' && place.after !== '' }"
                >
                  {{ place[side] }}
                </td>
              </tr>
            </tbody>
          </table>
          <p class="muted">{{ laterPlaces(list) }} {{ list.reason ?? (pending ? 'Finding the reason…' : '') }}</p>
        </div>
        <p v-for="sentence in change.wording" :key="sentence">{{ sentence }}</p>
      </article>
      <p v-if="found.length === 0" class="padded muted">No changed card has that name.</p>
      <p v-if="found.length > shown" class="padded">
        <button class="small" @click="shown *= 4">Show more of the {{ count(found.length) }}</button>
      </p>
    </div>
  </div>
</template>

<style scoped>
.changed {
  display: flex;
  flex-direction: column;
}

.scroll {
  outline-offset: -2px;
}

input {
  width: 140px;
}

article {
  display: flex;
  flex-direction: column;
  gap: 8px;
  border-bottom: 1px solid var(--line);
  overflow-wrap: anywhere;
}

h3 {
  font-size: 14px;
}

table {
  margin-bottom: 4px;
  border-collapse: collapse;
  font-size: 12px;
}

caption {
  padding-bottom: 2px;
  font-weight: 600;
  text-align: left;
}

th {
  padding: 0 8px 0 0;
  font-weight: 400;
  text-align: left;
  white-space: nowrap;
}

td {
  padding: 2px 5px;
  border: 1px solid var(--line);
}
</style>
