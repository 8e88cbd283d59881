/** What the window shows, apart from any data. */
import { defineStore } from 'pinia';
import { ref } from 'vue';

export type View =
  'welcome' | 'region' | 'lists' | 'test' | 'cards' | 'policy' | 'study' | 'import' | 'rules' | 'service' | 'help';

export interface Notice {
  kind: 'done' | 'warning' | 'error';
  text: string;
}

export const useUi = defineStore('ui', () => {
  const view = ref<View>('welcome');
  /** An index into the scenario's zones, shared by the map, the table and the cards. */
  const zone = ref<number | null>(null);
  const notice = ref<Notice | null>(null);
  const saving = ref(false);
  /** Set by the menu, and cleared by the Cards view when it prints. */
  const printWanted = ref(false);

  function notify(kind: Notice['kind'], text: string): void {
    notice.value = { kind, text };
  }

  return { view, zone, notice, saving, printWanted, notify };
});
