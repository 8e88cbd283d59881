/** A text of the region that is handed over while it is typed, so that the recovery copy has it. */
import { useTimeoutFn } from '@vueuse/core';
import { computed, onBeforeUnmount, ref, type ComputedRef } from 'vue';
import type { Scenario } from '@shared/scenario/schema';
import { useRegion } from './store';

const EVERY_MS = 400;

/** The attributes of its field. All that is typed in one visit to the field is one step of undo. */
export function useRunningText(key: 'name' | 'notes', label: string): ComputedRef<Record<string, unknown>> {
  const region = useRegion();
  const { opened } = region;
  const typed = ref<string | null>(null);
  /** The base as this visit's last edit left it. */
  let mine: Scenario | null = null;

  function hand(text: string): void {
    const edit = (): boolean => region.edit(label, (base) => ({ ...base, [key]: text || undefined }));
    const before = region.base;
    if (region.opened !== opened) return;
    if (before === mine && region.undoLabel === label) region.amend(edit);
    else edit();
    if (region.base !== before) mine = region.base;
  }

  function flush(): void {
    const text = typed.value;
    typed.value = null;
    if (text !== null) hand(text);
  }

  const timer = useTimeoutFn(flush, EVERY_MS, { immediate: false });
  function leave(): void {
    flush();
    const text = region.base?.[key] ?? '';
    if (key === 'name' && mine === region.base && text !== text.trim()) hand(text.trim());
    mine = null;
  }

  onBeforeUnmount(leave);
  return computed(() => ({
    value: typed.value ?? region.base?.[key] ?? '',
    'data-settled': true,
    onFinishTyping: flush,
    onInput({ target }: Event): void {
      typed.value = (target as HTMLInputElement).value;
      if (!timer.isPending.value) timer.start();
    },
    onBlur: leave,
  }));
}
