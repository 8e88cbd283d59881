/** What the window shows, apart from any data. */
import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { View } from '@shared/calls/api';

export type { View };

export interface Notice {
  kind: 'done' | 'warning' | 'error';
  text: string;
}

/** The first choice is the usual one. */
export interface Question<Choice extends string = string> {
  title: string;
  text: string;
  choices: Choice[];
  /** The label of the button that chooses nothing. */
  dismiss?: string;
}

/** Long enough to read a file's name. */
const DONE_MS = 6000;

export const useUi = defineStore('ui', () => {
  const view = ref<View>('welcome');
  /** An index into the zones of the scenario that the lists answer, shared by the map, the table and the cards. */
  const zone = ref<number | null>(null);
  const notice = shallowRef<Notice | null>(null);
  const question = shallowRef<(Question & { answer(choice: string | null): void }) | null>(null);
  const addingCase = ref(false);
  const editingStandards = ref(false);

  function notify(kind: Notice['kind'], text: string): void {
    const mine = (notice.value = { kind, text });
    if (kind === 'done') setTimeout(() => notice.value === mine && (notice.value = null), DONE_MS);
  }

  /** Null when it is dismissed. */
  function ask<const Choice extends string>(asked: Question<Choice>): Promise<Choice | null> {
    question.value?.answer(null);
    return new Promise((resolve) => {
      question.value = {
        ...asked,
        answer(choice) {
          question.value = null;
          resolve(asked.choices.find((candidate) => candidate === choice) ?? null);
        },
      };
    });
  }

  return { view, zone, notice, question, addingCase, editingStandards, notify, ask };
});
