<script setup lang="ts">
/** Sends its pages to the printer as soon as they are drawn. */
import { useEventListener } from '@vueuse/core';
import { nextTick, watch } from 'vue';
import type { CardOptions, DrawnPages } from '@shared/cards/cards';
import { toFailure } from '@shared/errors';
import { call, desktop } from '@renderer/api/client';
import { useUi } from '@renderer/ui/store';
import CardPage from './CardPage.vue';

const props = defineProps<{ drawn: DrawnPages; paper: CardOptions['paper'] }>();
const emit = defineEmits<{ done: [] }>();

watch(
  () => props.drawn,
  async () => {
    await Promise.all([nextTick(), document.fonts.load('10px Cards'), document.fonts.load('700 10px Cards')]);
    if (!desktop) return window.print();
    await call('printPage', { paper: props.paper }).catch((error: unknown) =>
      useUi().notify('error', toFailure(error).message),
    );
    emit('done');
  },
  { immediate: true },
);
useEventListener('afterprint', () => desktop || emit('done'));
</script>

<template>
  <Teleport to="#print">
    <CardPage
      v-for="(marks, index) in drawn.pages"
      :key="index"
      class="sheet"
      :class="paper"
      :marks
      :width="drawn.width"
      :height="drawn.height"
    />
  </Teleport>
</template>

<style scoped>
.sheet + .sheet {
  break-before: page;
}

/* A hair short of the paper, so that rounding never spills onto a blank page. */
.a4 {
  page: a4;
  width: 210mm;
  height: 296mm;
}

.letter {
  page: letter;
  width: 8.5in;
  height: 10.96in;
}
</style>
