/** `v-drag="(from, to) => …"` lets the element's `.unit` children be dragged along it. Vue then moves them. */
import Sortable from 'sortablejs';
import type { Directive } from 'vue';

type OnMove = (from: number, to: number) => void;

const handlers = new WeakMap<HTMLElement, OnMove>();

export const vDrag: Directive<HTMLElement, OnMove> = {
  mounted(element, { value }) {
    handlers.set(element, value);
    let next: Node | null = null;
    Sortable.create(element, {
      draggable: '.unit',
      direction: 'horizontal',
      // The browser's own dragging is kept for files, which the window opens.
      forceFallback: true,
      fallbackTolerance: 4,
      ghostClass: 'landing',
      onStart: ({ item }) => (next = item.nextSibling),
      onEnd({ item, oldDraggableIndex: from, newDraggableIndex: to }) {
        element.insertBefore(item, next?.parentNode === element ? next : null);
        if (from !== undefined && to !== undefined && from !== to) handlers.get(element)?.(from, to);
      },
    });
  },
  updated: (element, { value }) => void handlers.set(element, value),
  unmounted: (element) => Sortable.get(element)?.destroy(),
};
