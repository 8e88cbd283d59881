/** What each view draws, and the scenario that it is given. */
import { defineAsyncComponent, type Component } from 'vue';
import type { View } from '@shared/calls/api';
import type { Scenario } from '@shared/scenario/schema';
import CardsView from '@renderer/features/cards/CardsView.vue';
import CompareView from '@renderer/features/compare/CompareView.vue';
import ImportView from '@renderer/features/import/ImportView.vue';
import ListsView from '@renderer/features/lists/ListsView.vue';
import { useRegion } from '@renderer/features/region/store';
import AdoptView from '@renderer/features/revisions/AdoptView.vue';
import TestView from '@renderer/features/simulate/TestView.vue';
import WhatIfMap from '@renderer/features/roads/WhatIfMap.vue';
import { useSolve } from '@renderer/features/solve/store';
import WelcomeView from './WelcomeView.vue';

const base = (): Scenario | null => useRegion().base;
const shown = (): Scenario | null => useRegion().shown;
const answered = (): Scenario | null => useSolve().scenario;
/** A revision prints whatever has become of the region. */
const withRevisions = (): Scenario | null => (base()?.revisions?.length ? shown() : null);

/** A view without a `scenario` needs no open region. One whose `scenario` is null cannot be shown until it is mended. */
export const VIEWS: Record<View, { component: Component; scenario?: () => Scenario | null }> = {
  welcome: { component: WelcomeView },
  help: { component: defineAsyncComponent(() => import('@renderer/features/help/HelpView.vue')) },
  import: { component: ImportView },
  // The grid library is most of the window's code, so it loads when it is first needed.
  region: {
    component: defineAsyncComponent(() => import('@renderer/features/region/RegionView.vue')),
    scenario: shown,
  },
  lists: { component: ListsView, scenario: answered },
  // A rule can be mended while it keeps the region from being solved.
  rules: { component: ListsView, scenario: () => answered() ?? shown() },
  test: { component: TestView, scenario: answered },
  compare: { component: CompareView, scenario: base },
  map: { component: WhatIfMap, scenario: shown },
  deploy: {
    component: defineAsyncComponent(() => import('@renderer/features/deploy/DeployView.vue')),
    scenario: shown,
  },
  cards: { component: CardsView, scenario: () => answered() ?? withRevisions() },
  service: { component: AdoptView, scenario: () => useRegion().scenario ?? withRevisions() },
  policy: {
    component: defineAsyncComponent(() => import('@renderer/features/model/ModelView.vue')),
    scenario: answered,
  },
  study: { component: defineAsyncComponent(() => import('@renderer/features/study/StudyView.vue')) },
};
