<script setup lang="ts">
/** Two panes with a bar between them, which is dragged or moved by the arrow keys. Either may be left out. */
import { useLocalStorage } from '@vueuse/core';
import { SplitterGroup, SplitterPanel, SplitterResizeHandle } from 'reka-ui';

/** `name` says what is resized, and keys the remembered size. `first` and `least` are percentages of the whole. */
const props = withDefaults(defineProps<{ name: string; first?: number; least?: number; vertical?: boolean }>(), {
  first: 50,
  least: 20,
});
defineSlots<{ first?(): unknown; second?(): unknown }>();
const nonce = document.querySelector<HTMLMetaElement>('meta[name=style-nonce]')?.content;

/** Kept here, since the library forgets the sizes when a pane comes and goes. */
const share = useLocalStorage(`share of ${props.name}`, props.first, { writeDefaults: false });
function remember(sizes: number[]): void {
  if (sizes.length === 2) share.value = sizes[0];
}
</script>

<template>
  <SplitterGroup class="split" :direction="vertical ? 'vertical' : 'horizontal'" @layout="remember">
    <SplitterPanel v-if="$slots.first" class="pane" :order="1" :min-size="least"><slot name="first" /></SplitterPanel>
    <SplitterResizeHandle v-if="$slots.first && $slots.second" class="bar" :aria-label="`Resize ${name}`" :nonce />
    <SplitterPanel
      v-if="$slots.second"
      class="pane"
      :order="2"
      :default-size="$slots.first ? 100 - share : undefined"
      :min-size="least"
      ><slot name="second"
    /></SplitterPanel>
  </SplitterGroup>
</template>

<style scoped>
.split {
  flex: 1;
  min-width: 0;
  min-height: 0;
}

.pane {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
}

.bar {
  display: grid;
  flex: 0 0 var(--gap);
  place-items: center;
  border-radius: 3px;
  outline-offset: -2px;
}

.bar::before {
  width: 2px;
  height: 28px;
  border-radius: 1px;
  background: var(--line-strong);
  content: '';
}

.bar[data-orientation='vertical']::before {
  width: 28px;
  height: 2px;
}

.bar:is([data-state='hover'], [data-state='drag']) {
  background: var(--accent-soft);
}
</style>
