<script setup lang="ts">
/** The one row of tabs in the window. Its right-hand end takes the buttons of the open part: see ui/PartActions. */
import { TabsList, TabsTrigger } from 'reka-ui';
import { count } from '@shared/text/format';
import { useNavigation } from './navigation';
import { idOf } from './part';

const navigation = useNavigation();
</script>

<template>
  <nav v-show="navigation.area" class="parts" aria-label="Parts">
    <TabsList v-if="navigation.area" class="tabs" :aria-label="`Parts of ${navigation.area}`">
      <TabsTrigger
        v-for="part in navigation.parts"
        :key="part.label"
        class="tab"
        :class="{ apart: part.startsGroup }"
        :value="idOf(part)"
        :disabled="!navigation.canShow(part.view)"
        :data-part="part.label"
      >
        {{ part.label }}
        <span v-if="part.count !== undefined" class="count">{{ count(part.count) }}</span>
        <strong v-if="part.hasProblem" class="worse" role="img" aria-label="has a problem">!</strong>
      </TabsTrigger>
    </TabsList>
    <div id="part-actions" class="row" />
  </nav>
</template>

<style scoped>
.parts {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  column-gap: 16px;
  padding: 0 var(--gap);
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

.tabs {
  display: flex;
  flex-wrap: wrap;
}

.tab {
  position: relative;
  display: flex;
  align-items: center;
  gap: 5px;
  height: 38px;
  padding: 0 clamp(4px, 1.8vw - 14px, 10px);
  border: solid transparent;
  border-width: 2px 0;
  border-radius: 0;
  background: none;
  color: var(--muted);
  font-weight: 600;
  outline-offset: -3px;
}

.tab[aria-selected='true'] {
  border-bottom-color: var(--accent);
  color: var(--text);
}

.apart {
  margin-left: 13px;
}

.apart::before {
  position: absolute;
  inset: 8px auto 8px -7px;
  border-left: 1px solid var(--line);
  content: '';
}

.count {
  color: var(--muted);
  font-size: 12px;
  font-weight: 400;
}

#part-actions {
  flex: 1 1 0;
  justify-content: end;
  min-width: min-content;
  min-height: 38px;
}

#part-actions:not(:has(*)) {
  min-height: 0;
}

/* A note gives way, so that the buttons stay on the row of the tabs. */
#part-actions > :deep(.clip) {
  flex: 1;
  width: 0;
  text-align: right;
}
</style>
