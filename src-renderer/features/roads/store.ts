/** Bringing roads into the open region, and routing it on them. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { EXTRACT_TOO_LARGE, ROAD_LIMITS, type RoutedRegion } from '@shared/roads/report';
import { sameValue } from '@shared/scenario/patch';
import type { Scenario } from '@shared/scenario/schema';
import { createJob } from '@renderer/api/job';
import { forget, send } from '@renderer/features/import/upload';
import { useRegion } from '@renderer/features/region/store';
import { useUi } from '@renderer/ui/store';

export const EXTRACT_TYPES = '.pbf,.osm,.gz';
export const isExtract = ({ name }: File): boolean => /\.(pbf|osm|osm\.gz)$/i.test(name);

const ROUTED_FROM = ['stations', 'zones', 'travel', 'roads', 'roadChanges'] as const;

export const useRoadImport = defineStore('roadImport', () => {
  const [ui, region] = [useUi(), useRegion()];
  const reading = createJob('importRoads', 'Reading the roads');
  const routing = createJob('routeRegion', 'Routing');
  const keepMeasured = ref(true);
  /** The name of the extract that is on its way to the main process. */
  const sending = ref<string | null>(null);
  const last = shallowRef<RoutedRegion | null>(null);
  const job = computed(() => [reading, routing].find(({ running }) => running));

  let upload: AbortController | undefined;

  function reset(): void {
    upload?.abort();
    reading.reset();
    routing.reset();
  }

  function take(label: string, draft: Scenario, routed: RoutedRegion | null): void {
    if (!routed) return;
    if (!ROUTED_FROM.every((field) => sameValue(draft[field], region.base?.[field])))
      return ui.notify(
        'warning',
        'Places or times were edited while the region was being routed, so nothing was changed. Try again.',
      );
    const { roads, travel } = routed;
    if (region.edit(label, (base) => ({ ...base, roads, travel }))) last.value = routed;
  }

  async function importFile(chosen: File | undefined): Promise<void> {
    if (!chosen) return;
    if (!region.base)
      return ui.notify('warning', 'Open a region first: roads are kept only around its stations and zones.');
    if (chosen.size > ROAD_LIMITS.fileBytes) return ui.notify('error', `${chosen.name}: ${EXTRACT_TOO_LARGE}`);
    const { opened } = region;
    sending.value = chosen.name;
    reset();
    const file = await send(chosen, (upload = new AbortController()));
    sending.value = null;
    const draft = region.base;
    if (file && opened === region.opened)
      take('Import roads', draft, await reading.run({ draft, file: file.id, keepMeasured: keepMeasured.value }));
    forget(file);
  }

  async function route(fit: boolean): Promise<void> {
    const draft = region.base;
    reset();
    if (draft)
      take(
        fit ? 'Fit the speeds' : 'Route again',
        draft,
        await routing.run({ draft, fit, keepMeasured: keepMeasured.value }),
      );
  }

  watch(() => region.opened, reset, { flush: 'sync' });

  return {
    keepMeasured,
    sending,
    job,
    error: computed(() => reading.error ?? routing.error),
    /** The last routing, while its times stand. */
    routed: computed(() => (last.value && last.value.travel === region.base?.travel ? last.value : null)),
    cancel: reset,
    importFile,
    route,
  };
});
