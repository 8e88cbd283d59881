<script setup lang="ts">
/** Stands above every part of Publish: how far the cards have come from draft to loaded, and the next thing to do. */
import { computed, ref } from 'vue';
import { today } from '@shared/cards/cards';
import { inForceOn } from '@shared/cards/revisions';
import type { Revision } from '@shared/scenario/card-fields';
import { useCards } from '@renderer/features/cards/store';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';
import PartActions from '@renderer/ui/PartActions.vue';
import { useUi } from '@renderer/ui/store';
import AdoptDialog from './AdoptDialog.vue';
import { useService, type Step } from './store';

const STEPS: { id: Step; label: string; next: string }[] = [
  { id: 'brief', label: 'Print the brief, to sign', next: 'Next: the brief' },
  { id: 'cards', label: 'Print the cards', next: 'Next: the cards' },
  { id: 'dispatch', label: 'Load the dispatch system', next: 'Next: the dispatch system' },
];

const [ui, region, solve, cards, service] = [useUi(), useRegion(), useSolve(), useCards(), useService()];
const adopting = ref(false);
const number = computed(() => (cards.latest?.number ?? 0) + 1);
const standing = computed(() => {
  const [inForce, { latest }] = [region.base && inForceOn(region.base, today()), cards];
  if (!latest) return 'No revision has been adopted';
  const now = inForce && `Revision ${inForce.number} is in force, since ${inForce.effective}`;
  const next = latest !== inForce && `Revision ${latest.number} takes effect on ${latest.effective}`;
  return [now, next].filter(Boolean).join(' · ');
});

/** It stands while an edit is checked, and from the moment of adopting, so that the bar does not flicker. */
const adopted = computed<Revision | undefined>((before) => {
  if (cards.chosen === cards.latest?.number && (solve.stale || cards.checking)) return cards.latest;
  return cards.checking ? before : service.settled;
});
const steps = computed(() => {
  const settled = adopted.value;
  return [
    {
      label: settled ? `Revision ${settled.number} is adopted` : 'Review and adopt the draft',
      done: settled !== undefined,
    },
    ...STEPS.map(({ id, label }) => ({ label, done: service.isTicked(id, settled) })),
  ];
});
const current = computed(() => steps.value.findIndex(({ done }) => !done));
/** The step after the part that is open. */
const next = computed(() => {
  const open = ui.view === 'cards' ? 'cards' : service.section;
  return open === 'changes' ? STEPS[0] : STEPS.find((_, k) => STEPS[k - 1]?.id === open);
});

function open(step: Step): void {
  if (step !== 'cards') service.section = step;
  ui.view = step === 'cards' ? 'cards' : 'service';
}
</script>

<template>
  <div class="flow">
    <PartActions
      ><span class="muted clip">{{ standing }}</span></PartActions
    >
    <section class="panel row steps" aria-label="From draft to loaded">
      <ol class="row grow">
        <li
          v-for="({ label, done }, k) in steps"
          :key="k"
          class="row"
          :class="{ done }"
          :aria-current="k === current ? 'step' : undefined"
        >
          <span v-if="done" class="mark" role="img" aria-label="Done">✓</span>
          <span v-else class="mark" aria-hidden="true">{{ k + 1 }}</span>
          {{ label }}
        </li>
      </ol>
      <button
        v-if="!adopted"
        class="primary"
        :disabled="!service.subject || !service.lists || cards.checking"
        @click="adopting = true"
      >
        Adopt as revision {{ number }}…
      </button>
      <button v-else-if="next" @click="open(next.id)">{{ next.next }}</button>
    </section>
    <slot />
    <AdoptDialog v-if="adopting && region.base" :base="region.base" @close="adopting = false" />
  </div>
</template>

<style scoped>
.flow {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  gap: var(--gap);
}

.steps {
  min-height: 42px;
  padding: 6px 10px 6px 14px;
}

ol {
  flex-wrap: wrap;
  list-style: none;
}

li {
  gap: 6px;
  color: var(--muted);
}

li:not(:last-child)::after {
  width: 22px;
  margin-left: 2px;
  border-top: 1px solid var(--line-strong);
  content: '';
}

li[aria-current] {
  color: var(--text);
  font-weight: 600;
}

.mark {
  display: grid;
  place-items: center;
  width: 20px;
  height: 20px;
  border: 1px solid var(--line-strong);
  border-radius: 50%;
  font-size: 12px;
  font-weight: 600;
}

[aria-current] .mark {
  border: 2px solid var(--accent);
}

.done .mark {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--on-accent);
}
</style>
