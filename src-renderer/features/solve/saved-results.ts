/** The lists found so far, by the fingerprint of what they answer, so that undo, a case or a file gets the same ones back. */
import { defineStore } from 'pinia';
import { shallowReactive } from 'vue';
import { inputsOf } from '@shared/scenario/inputs';
import { savedResults } from '@shared/scenario/saved';
import type { SavedResult, Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { subjectOf } from '@shared/scenario/subject';

const MOST_KEPT = 3 * LIMITS.cases;

export const useResults = defineStore('results', () => {
  const kept = shallowReactive(new Map<string, SavedResult>());

  function keep(results: readonly SavedResult[]): void {
    for (const result of results) {
      kept.delete(result.inputs);
      kept.set(result.inputs, result);
    }
    for (const inputs of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(inputs);
  }

  function replace(file: Scenario): void {
    kept.clear();
    keep(savedResults(file));
  }

  /** The base with the results that fit these of its cases: by default, all. */
  function attach(base: Scenario, caseIds = [null, ...(base.cases ?? []).map(({ id }) => id)]): Scenario {
    const results = caseIds.flatMap((id) => {
      const result = (subjectOf(base, id).caseId ?? null) === id && kept.get(inputsOf(base, id));
      return result ? { ...result, case: id ?? undefined } : [];
    });
    return { ...base, results: results.length > 0 ? results : undefined };
  }

  return {
    keep,
    replace,
    attach,
    get: (inputs: string) => kept.get(inputs),
    has: (inputs: string) => kept.has(inputs),
    forget: (inputs: string) => void kept.delete(inputs),
  };
});
