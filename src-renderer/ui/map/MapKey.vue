<script setup lang="ts">
import { computed } from 'vue';
import type { Colouring } from '@shared/map/colouring';
import type { Geometry } from '@shared/map/geometry';
import { LINE_LOOKS, type LineMark } from './marks';
import type { Palette } from './palette';

const props = defineProps<{
  geometry: Geometry;
  colours: Colouring['legend'];
  opacity: number;
  lines: LineMark[];
  palette: Palette;
  arrows: boolean;
}>();
const kinds = computed(() => new Map(props.lines.flatMap(({ kind, label }) => (label ? [[label, kind]] : []))));
</script>

<template>
  <ul class="key scroll" aria-label="Key" tabindex="0">
    <li v-for="({ colour, label }, index) in colours" :key="index">
      <i v-if="colour" :style="{ background: colour, opacity }" />{{ label }}
    </li>
    <li v-if="geometry.stations.length > 0"><i class="station" />Station</li>
    <li v-if="geometry.hospitals.length > 0"><b aria-hidden="true">H</b>Hospital</li>
    <li v-for="[label, kind] in kinds" :key="label">
      <svg width="20" height="8" aria-hidden="true">
        <path
          d="M0 4H20"
          :stroke="palette[kind]"
          stroke-width="4"
          :stroke-dasharray="LINE_LOOKS[kind].dashes?.join(' ')"
        /></svg
      >{{ label }}
    </li>
    <li v-if="arrows"><span class="arrow" aria-hidden="true">→</span>A unit moves</li>
  </ul>
</template>

<style scoped>
.key {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: 1px 12px;
  max-height: 64px;
  padding: 5px 10px;
  border-top: 1px solid var(--line);
  outline-offset: -2px;
  color: var(--muted);
  font-size: 12px;
  list-style: none;
}

li {
  display: flex;
  align-items: center;
  gap: 5px;
}

i {
  flex: none;
  width: 10px;
  height: 10px;
  border-radius: 2px;
}

.station {
  border: 1.8px solid #111;
  outline: 1px solid #fff;
  background: #fff;
}

b {
  width: 13px;
  border-radius: 50%;
  background: #a4161a;
  color: #fff;
  font-size: 9px;
  line-height: 13px;
  text-align: center;
}

.arrow {
  color: var(--text);
  font-weight: 700;
}
</style>
