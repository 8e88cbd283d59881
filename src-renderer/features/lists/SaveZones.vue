<script setup lang="ts">
import { offTheMap, zoneFeatures } from '@shared/map/zone-features';
import type { Result } from '@shared/results/result';
import type { Scenario } from '@shared/scenario/schema';
import { deliver, fileName, toBase64 } from '@renderer/api/files';
import { useUi } from '@renderer/ui/store';

const props = defineProps<{ scenario: Scenario; result: Result; disabled: boolean }>();

async function save(): Promise<void> {
  const { scenario, result } = props;
  const name = fileName([scenario.name, scenario.caseName].filter(Boolean).join(', '), ' by zone.geojson');
  await deliver({ name, base64: await toBase64(new Blob([zoneFeatures(scenario, result)])) });
  const warning = offTheMap(scenario);
  if (warning) useUi().notify('warning', warning);
}
</script>

<template>
  <button :disabled title="Each zone’s lists and figures, for a GIS" @click="save">Save GeoJSON</button>
</template>
