/** The reader's place in the manual. It outlasts the view, since a walk-through is read in turns with the app. */
import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';

export interface Place {
  page: string;
  scrollTop: number;
}

export const useHelp = defineStore('help', () => {
  const place = ref<Place>({ page: 'first-hour', scrollTop: 0 });
  /** Where Back leads, the latest last. */
  const before = shallowRef<Place[]>([]);
  return { place, before };
});
