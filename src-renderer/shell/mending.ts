import { computed, type ComputedRef } from 'vue';
import { useEditor } from '@renderer/features/region/editor-store';
import { problemOf } from '@renderer/features/region/problems';
import { useRegion } from '@renderer/features/region/store';
import { useRulesView } from '@renderer/features/rules/store';
import { useSolve } from '@renderer/features/solve/store';
import { useUi } from '@renderer/ui/store';

/** The first thing that keeps the region from being solved, and the way to where it is mended. */
export function useMending(): { text: ComputedRef<string | null>; show(): void } {
  const [ui, region, solve, rules] = [useUi(), useRegion(), useSolve(), useRulesView()];
  const problem = computed(() =>
    region.shown && region.flaws.length > 0 ? problemOf(region.shown, region.flaws[0]) : null,
  );
  return {
    text: computed(() => problem.value?.text ?? solve.job.error),
    show() {
      const tab = problem.value?.tab;
      if (tab) [useEditor().tab, ui.view] = [tab, 'region'];
      else rules.show(problem.value?.rule ?? solve.job.errorRules.at(0)?.kind);
    },
  };
}
