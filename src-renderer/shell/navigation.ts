/** Where the planner is: a place, and one of its parts. Both follow from `ui.view`, which any feature may set. */
import { defineStore } from 'pinia';
import { computed, watch } from 'vue';
import type { View } from '@shared/calls/api';
import type { Place } from '@shared/calls/places';
import { compareParts } from '@renderer/features/compare/parts';
import { deployParts } from '@renderer/features/deploy/parts';
import { listsParts } from '@renderer/features/lists/parts';
import { regionParts } from '@renderer/features/region/parts';
import { useRegion } from '@renderer/features/region/store';
import { publishParts } from '@renderer/features/revisions/parts';
import { useUi } from '@renderer/ui/store';
import { idOf, type Part } from './part';
import { finishTyping } from '@renderer/ui/typing';

/** The analyst's tools are laid out as a place, but are reached from a menu. */
export type Area = Place | 'Analyst';

const analystParts = (): Part[] => [
  { label: 'Model', view: 'policy' },
  { label: 'Study', view: 'study' },
];

/** An area opens on the first of its `views`, until another has been visited. */
export const AREAS: Record<Area, { question: string; views: View[]; parts(): Part[] }> = {
  Region: {
    question: 'What do we have, and does the model match it?',
    views: ['region', 'import'],
    parts: regionParts,
  },
  Lists: { question: 'Who should go first?', views: ['lists', 'rules', 'test'], parts: listsParts },
  'What if': { question: 'What would this change do?', views: ['compare', 'map'], parts: compareParts },
  Deploy: { question: 'Where, when and how many?', views: ['deploy'], parts: deployParts },
  Publish: { question: 'What do we sign and print?', views: ['service', 'cards'], parts: publishParts },
  Analyst: { question: 'How does the method work?', views: ['policy', 'study'], parts: analystParts },
};

export const VIEWS_WITHOUT_REGION: readonly View[] = ['welcome', 'import', 'study', 'help'];

export const useNavigation = defineStore('navigation', () => {
  const [ui, region] = [useUi(), useRegion()];
  const left = new Map<Area, View>();

  const area = computed(() => (Object.keys(AREAS) as Area[]).find((name) => AREAS[name].views.includes(ui.view)));
  const parts = computed(() => (area.value ? AREAS[area.value].parts() : []));
  const part = computed(() => {
    const ofView = parts.value.filter(({ view }) => view === ui.view);
    return ofView.find(({ isOpen }) => isOpen?.() ?? true) ?? ofView.at(0);
  });

  const canShow = (view: View): boolean => region.base !== null || VIEWS_WITHOUT_REGION.includes(view);
  const viewOf = (name: Area): View | undefined =>
    [left.get(name), ...AREAS[name].views].find((view) => view && canShow(view));

  function openArea(name: Area): void {
    ui.view = viewOf(name) ?? ui.view;
  }

  function openPart(id: string): void {
    const wanted = parts.value.find((item) => idOf(item) === id);
    if (!wanted) return;
    // A tab opens when the button goes down, before the field that is being typed in has been left.
    finishTyping();
    wanted.open?.();
    ui.view = wanted.view;
  }

  // An import is an errand, so Region does not come back to it.
  watch(
    () => ui.view,
    (view) => area.value && view !== 'import' && left.set(area.value, view),
    { flush: 'sync' },
  );
  watch(
    () => region.opened,
    () => left.clear(),
    { flush: 'sync' },
  );

  return { area, parts, part, canShow, viewOf, openArea, openPart };
});
