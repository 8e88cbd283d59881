<script setup lang="ts">
/** A button that opens a menu. The slot is its label. */
import {
  DropdownMenuCheckboxItem,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui';
import { useTemplateRef } from 'vue';

export interface MenuItem {
  label: string;
  run(): void;
  /** A second line, in small type. */
  note?: string | null;
  shortcut?: string;
  checked?: boolean;
  disabled?: boolean;
}

defineOptions({ inheritAttrs: false });
/** A rule is drawn between the `groups`. */
defineProps<{ groups: MenuItem[][]; align?: 'start' | 'end' }>();
const button = useTemplateRef('button');
let chosen: MenuItem | null = null;

/** An item runs once the menu has gone, so that a dialog which it opens keeps the focus. */
function runChosen(event: Event): void {
  const item = chosen;
  chosen = null;
  if (!item) return;
  event.preventDefault();
  button.value?.focus();
  item.run();
}
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child>
      <button ref="button" class="opener" v-bind="$attrs">
        <slot />
        <svg viewBox="0 0 10 10" width="10" height="10" aria-hidden="true"><path d="m2 3.5 3 3 3-3" /></svg>
      </button>
    </DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="panel menu"
        :align="align ?? 'start'"
        :side-offset="4"
        :collision-padding="8"
        loop
        @close-auto-focus="runChosen"
      >
        <template v-for="(group, g) in groups.filter((items) => items.length > 0)" :key="g">
          <DropdownMenuSeparator v-if="g > 0" as="hr" />
          <component
            :is="item.checked === undefined ? DropdownMenuItem : DropdownMenuCheckboxItem"
            v-for="(item, k) in group"
            :key="k"
            class="menu-item"
            :model-value="item.checked"
            :disabled="item.disabled"
            @select="chosen = item"
          >
            <span aria-hidden="true">{{ item.checked ? '✓' : '' }}</span>
            <span>
              <span class="menu-label">{{ item.label }}</span>
              <small v-if="item.note" class="muted">{{ item.note }}</small>
            </span>
            <span class="muted">{{ item.shortcut }}</span>
          </component>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style scoped>
.opener {
  display: flex;
  align-items: center;
  gap: 5px;
}

svg {
  flex: none;
  fill: none;
  stroke: currentcolor;
  stroke-width: 1.4;
}
</style>

<!-- The menu is drawn at the end of the page, where scoped styles do not reach. -->
<style>
.panel.menu {
  z-index: 30;
  min-width: 220px;
  max-width: 420px;
  max-height: var(--reka-dropdown-menu-content-available-height);
  overflow-y: auto;
  padding: 4px;
  box-shadow: var(--shadow);
  outline: none;
}

.menu hr {
  margin: 4px 0;
}

.menu-item {
  display: grid;
  grid-template-columns: 16px 1fr auto;
  gap: 4px;
  padding: 5px 8px 5px 6px;
  border-radius: 4px;
  outline-offset: -2px;
  overflow-wrap: anywhere;
  cursor: pointer;
}

.menu-item > :last-child:not(:empty) {
  padding-left: 16px;
}

.menu-item small {
  display: block;
  font-size: 12px;
}

.menu-item[data-highlighted] {
  background: var(--accent-soft);
}

.menu-item[data-disabled] {
  color: var(--muted);
  cursor: default;
}
</style>
