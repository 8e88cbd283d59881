<script setup lang="ts">
import { WATERMARK_OPACITY, type Mark } from '@shared/cards/cards';

defineProps<{ marks: Mark[]; width: number; height: number }>();
</script>

<template>
  <svg :viewBox="`0 0 ${width} ${height}`" role="document" aria-label="A page of cards">
    <template v-for="(mark, index) in marks" :key="index">
      <text
        v-if="mark.kind === 'text'"
        :x="mark.x"
        :y="mark.y"
        :font-size="mark.size"
        :font-weight="mark.bold ? 700 : 400"
        :fill="mark.white ? '#fff' : '#000'"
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
