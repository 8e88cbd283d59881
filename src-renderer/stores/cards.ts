/** How the cards are to look. Kept while the user moves between views and regions. */
import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import { DEFAULT_DEPTH, today, type CardOptions } from '@shared/cards';

export const useCards = defineStore('cards', () => {
  const paper = /-(US|CA|MX|PH)$/.test(navigator.language) ? 'letter' : 'a4';
  const options = ref<CardOptions>({ paper, layout: 'page', depth: DEFAULT_DEPTH.page, shape: 'long', date: today() });
  watch(
    () => options.value.layout,
    (layout) => (options.value.depth = DEFAULT_DEPTH[layout]),
  );
  return { options };
});
