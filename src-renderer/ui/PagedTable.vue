<script setup lang="ts">
import { computed, ref } from 'vue';
import { count } from '@shared/text/format';

/** The first `textColumns` are aligned left. A long table shows a `page` of rows at first. With `pick`, rows can be chosen. */
const props = withDefaults(
  defineProps<{
    heads: string[];
    rows: string[][];
    textColumns: number;
    page?: number;
    chosen?: number;
    pick?(row: number): unknown;
  }>(),
  { page: 100, chosen: -1, pick: undefined },
);
const shown = ref(props.page);
const visible = computed(() => props.rows.slice(0, shown.value));

/** The rows take one stop of the Tab key between them, and the arrow keys move within it. */
function step({ currentTarget }: Event, row: number): void {
  const body = currentTarget instanceof HTMLElement ? currentTarget.closest('tbody') : null;
  body?.rows.item(row)?.querySelector('button')?.focus();
}
</script>

<template>
  <div>
    <table class="figures">
      <thead>
        <tr>
          <th v-for="(head, i) in heads" :key="i" :class="{ text: i < textColumns }">{{ head }}</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="([first, ...rest], r) in visible"
          :key="r"
          :class="{ pickable: pick, chosen: r === chosen }"
          @click="pick?.(r)"
        >
          <th>
            <button
              v-if="pick"
              class="link plain"
              :tabindex="r === (visible[chosen] ? chosen : 0) ? 0 : -1"
              :aria-current="r === chosen"
              @keydown.down.prevent="step($event, r + 1)"
              @keydown.up.prevent="step($event, r - 1)"
            >
              {{ first }}
            </button>
            <template v-else>{{ first }}</template>
          </th>
          <td v-for="(value, i) in rest" :key="i" :class="{ text: i + 1 < textColumns }">{{ value }}</td>
        </tr>
      </tbody>
    </table>
    <button v-if="rows.length > shown" class="small more" @click="shown *= 4">
      Show more of the {{ count(rows.length) }}
    </button>
  </div>
</template>

<style scoped>
.more {
  margin: 8px 10px;
}

th button.plain {
  font-weight: inherit;
}
</style>
