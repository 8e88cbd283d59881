/** Where the Region editor was left. */
import { defineStore } from 'pinia';
import { ref } from 'vue';
import type { Tab } from './part-table';
import type { DemandUnit } from './sheets';

export const useEditor = defineStore('editor', () => ({
  tab: ref<Tab>('stations'),
  demandUnit: ref<DemandUnit>('a year'),
  mapShown: ref(true),
}));
