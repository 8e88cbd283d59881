<script setup lang="ts">
import { WATERMARK_OPACITY, type Mark } from '@shared/cards/marks';

defineProps<{ marks: Mark[]; width: number; height: number; label?: string }>();
</script>

<template>
  <svg :viewBox="`0 0 ${width} ${height}`" role="document" :aria-label="label ?? 'A page of cards'">
    <template v-for="(mark, index) in marks" :key="index">
      <text
        v-if="mark.kind === 'text'"
        :x="mark.x"
        :y="mark.y"
        :font-size="mark.size"
        :font-weight="mark.bold ? 700 : 400"
        :fill="mark.colour ?? (mark.white ? '#fff' : '#000')"
        v-text="mark.text"
      />
      <text
        v-else-if="mark.kind === 'watermark'"
        :x="mark.x"
        :y="mark.y"
        :font-size="mark.size"
        font-weight="700"
        :fill-opacity="WATERMARK_OPACITY"
        :transform="`rotate(${mark.degrees} ${mark.x} ${mark.y})`"
        aria-hidden="true"
        v-text="mark.text"
      />
      <rect
        v-else-if="mark.kind === 'shade'"
        :x="mark.x"
        :y="mark.y"
        :width="mark.width"
        :height="mark.height"
        :fill="mark.colour"
      />
      <svg
        v-else-if="mark.kind === 'shapes'"
        :x="mark.x"
        :y="mark.y"
        :width="mark.width"
        :height="mark.height"
        :viewBox="`${mark.x} ${mark.y} ${mark.width} ${mark.height}`"
        fill-rule="evenodd"
        stroke-linejoin="round"
        stroke-linecap="round"
      >
        <path
          v-for="({ path, fill = 'none', stroke, line }, k) in mark.shapes"
          :key="k"
          :d="path"
          :fill
          :stroke
          :stroke-width="line"
        />
      </svg>
      <path
        v-else
        :d="`M${mark.x} ${mark.y}h${mark.width}v${mark.height}h${-mark.width}z`"
        :fill="mark.filled ? '#000' : 'none'"
        stroke="#000"
        :stroke-width="mark.line"
      />
    </template>
  </svg>
</template>

<style scoped>
@font-face {
  font-family: Cards;
  src: url('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf');
}

@font-face {
  font-family: Cards;
  font-weight: 700;
  src: url('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf');
}

svg {
  display: block;
  background: #fff;
  font-family: Cards, sans-serif;
  font-variant-numeric: normal;
  text-rendering: geometricPrecision;
}
</style>
