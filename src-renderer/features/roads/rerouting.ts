/**
 * Travel times that follow the roads, in the window. Only the main process has the network, so an edit shows at once
 * with the times that it had, and the routed ones follow.
 */
import { defineStore } from 'pinia';
import { computed, shallowReactive, watch } from 'vue';
import { toFailure } from '@shared/errors';
import type { Layout } from '@shared/roads/layout';
import { layoutChange, useRerouter, withRerouted, type Rerouted } from '@shared/roads/routed-times';
import type { Scenario } from '@shared/scenario/schema';
import { applyCase } from '@shared/scenario/cases';
import { call } from '@renderer/api/client';
import { activities, type Activity } from '@renderer/api/job';
import { useRegion } from '@renderer/features/region/store';
import { useUi } from '@renderer/ui/store';

/** More than a file may have cases, since a view may apply them all at once. */
const MOST_KEPT = 250;
const STAGE = 'Routing';

export const useRerouting = defineStore('rerouting', () => {
  const [ui, region] = [useUi(), useRegion()];
  const answers = shallowReactive(new Map<string, Rerouted>());
  const asked = new Map<string, Promise<Rerouted | null>>();
  const waiting = shallowReactive(new Set<Activity>());
  /** Maps a base that is still waiting for its routed times to the last base that had them. */
  const behind = new WeakMap<Scenario, Scenario>();

  /** The bases that edits have made, from the one that set the routing off. Empty if it was no edit, such as opening a case. */
  const edited = new Set<Scenario | null>();
  let running = new AbortController();

  /** An edit cannot stand with the times of other roads, so it is undone. A case that was only opened is left. */
  function cancel(): void {
    running.abort();
    running = new AbortController();
    for (const activity of waiting) activities.delete(activity);
    const undoes = edited.has(region.base);
    while (edited.delete(region.base)) region.undo();
    if (!undoes) region.caseId = null;
    ui.notify('warning', undoes ? 'Routing was cancelled, so its edit was undone.' : 'Routing was cancelled.');
  }

  async function fetchTimes(key: string, from: Layout, to: Layout): Promise<Rerouted | null> {
    const activity = shallowReactive<Activity>({ progress: { stage: STAGE }, cancel });
    const { signal } = running;
    // The first call may come from a computed value, which must not change any state.
    await Promise.resolve();
    for (const set of [activities, waiting]) set.add(activity);
    try {
      const times = await call(
        'reroute',
        { from, to },
        { signal, onProgress: (progress) => (activity.progress = progress) },
      );
      answers.set(key, times);
      for (const old of [...answers.keys()].slice(0, -MOST_KEPT)) for (const map of [answers, asked]) map.delete(old);
      return times;
    } catch (error) {
      asked.delete(key);
      if (!signal.aborted)
        ui.notify('error', `The travel times could not follow the roads. ${toFailure(error).message}`);
      return null;
    } finally {
      for (const set of [activities, waiting]) set.delete(activity);
      if (waiting.size === 0) edited.clear();
    }
  }

  function ask(from: Layout, to: Layout): { key: string; times: Promise<Rerouted | null> } {
    const key = JSON.stringify([from, to]);
    const times = asked.get(key) ?? fetchTimes(key, from, to);
    asked.set(key, times);
    return { key, times };
  }

  useRerouter((from, to) => answers.get(ask(from, to).key));

  async function follow(base: Scenario | null): Promise<void> {
    const right = base && behind.get(base);
    const layouts = right && layoutChange(right, base);
    const times = layouts && (await ask(...layouts).times);
    if (times && region.base === base) region.complete(withRerouted(right, base, times));
  }

  /** Saved lists are matched to a case by its times, so a case that is not routed would be saved without them. */
  async function routeCases(base: Scenario | null): Promise<void> {
    if (!base?.roads) return;
    for (const { id } of base.cases ?? []) applyCase(base, id);
    await Promise.all(asked.values());
  }

  watch(
    () => region.lastEdit,
    (edit) => {
      if (!edit) return;
      const { before, after } = edit;
      edited.add(after);
      // Whatever routing an edit needs has been asked for once the page is drawn.
      setTimeout(() => waiting.size === 0 && edited.clear());
      const routedAnew = after.roads !== before.roads && after.travel !== before.travel;
      const right = behind.get(before) ?? before;
      if (!routedAnew && layoutChange(right, after)) behind.set(after, right);
    },
    { flush: 'sync' },
  );
  watch(() => region.base, follow);
  watch(
    () => region.opened,
    () => [answers, asked].forEach((map) => map.clear()),
    { flush: 'sync' },
  );

  return {
    /** Whether these times are still those of the roads before an edit, as they are if routing failed. */
    isBehind: (base: Scenario): boolean => behind.has(base),
    busy: computed(() => waiting.size > 0),
    /** Settles when the base and its cases have their routed times, so that it is fit to be saved. */
    async caughtUp(): Promise<void> {
      for (let base; base !== region.base;) {
        await follow((base = region.base));
        if (base === region.base) await routeCases(base);
      }
    },
  };
});
