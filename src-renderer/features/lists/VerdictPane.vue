<script setup lang="ts">
/** The whole verdict, and the zones and lists behind it. Choosing a row opens that list. */
import { computed } from 'vue';
import { byId, nameOf, own } from '@shared/records';
import { harmOf, worstSkips } from '@shared/results/harm';
import type { Result } from '@shared/results/result';
import { standardsHeld } from '@shared/results/scorecard';
import { sidesOf, summaryOf } from '@shared/results/summary';
import { wordVerdict, type WordedVerdict } from '@shared/results/verdict';
import { clockSentence, statusSentence } from '@shared/results/wording';
import { roughly, SAME_MINUTES, signedCalls } from '@shared/results/yearly';
import type { Scenario } from '@shared/scenario/schema';
import { count, fixed, percent } from '@shared/text/format';
import { useRulesView } from '@renderer/features/rules/store';
import { useSolve } from '@renderer/features/solve/store';
import StandardsTable from '@renderer/features/verdict/StandardsTable.vue';
import VerdictLines from '@renderer/features/verdict/VerdictLines.vue';
import PagedTable from '@renderer/ui/PagedTable.vue';
import { useUi } from '@renderer/ui/store';
import { useListsView } from './store';

const SKIPS_SHOWN = 10;

const props = defineProps<{ scenario: Scenario; result: Result }>();
const [ui, view, rules, solve] = [useUi(), useListsView(), useRulesView(), useSolve()];
const life = computed(() => props.result.realLife);
const sides = computed(() => sidesOf(props.result, view.against));
const standards = computed(() => standardsHeld(props.scenario, sides.value.ours));

const verdict = computed((): { headline: string; lines: Pick<WordedVerdict['lines'][0], 'text' | 'tone'>[] } => {
  const { scenario, result } = props;
  const plain = (...texts: string[]): typeof verdict.value.lines =>
    texts.filter(Boolean).map((text) => ({ text, tone: 'plain' }));
  if (life.value) {
    const { headline, lines } = wordVerdict(scenario, life.value);
    // The tables above and below have the shares on time and the standards.
    const rest = lines.filter(({ topic }) => topic !== 'on-time' && topic !== 'standard');
    return { headline: `${headline}.`, lines: [...rest, ...plain(clockSentence(scenario))] };
  }
  const { headline, sentences } = summaryOf(scenario, result, view.against);
  return { headline, lines: plain(...sentences, statusSentence(result), clockSentence(scenario)) };
});

const losing = computed(() => {
  const [zones, priorities] = [byId(props.scenario.zones, nameOf), byId(props.scenario.priorities, nameOf)];
  return (life.value?.losingZones ?? []).map(({ zone, priority, onTimeShare, baselineOnTimeShare, callsPerYear }) => [
    own(zones, zone) ?? zone,
    own(priorities, priority) ?? priority,
    `${percent(baselineOnTimeShare)} → ${percent(onTimeShare)}`,
    signedCalls(-callsPerYear),
  ]);
});
const skips = computed(() =>
  props.result.lists
    ? worstSkips(harmOf(props.scenario, props.result.lists), SKIPS_SHOWN).filter(
        ({ extraMinutes }) => extraMinutes >= SAME_MINUTES,
      )
    : [],
);
const skipRows = computed(() =>
  skips.value.map(({ zone, priority, sent, closer, extraMinutes, locked }) => [
    zone.name,
    priority.name,
    `${sent.name}${locked ? ' (locked)' : ''}`,
    closer.name,
    fixed(extraMinutes, 1),
  ]),
);
const hospitals = computed(() =>
  (props.scenario.hospitals ?? []).flatMap((hospital) => {
    const its = own(life.value?.hospitals, hospital.id);
    return its ? [[nameOf(hospital), count(roughly(its.patientsPerYear)), count(roughly(its.hoursPerYear))]] : [];
  }),
);
</script>

<template>
  <div class="panel scroll sections" tabindex="0" role="region" aria-label="The whole verdict">
    <section>
      <h3>{{ verdict.headline }}</h3>
      <VerdictLines :lines="verdict.lines" />
      <p class="row ways">
        <button class="small" @click="rules.open('Few changes')">Change fewer cards…</button>
        <button v-if="scenario.travel" class="small" @click="rules.open('Extra minutes')">Trade gain for speed…</button>
        <button v-if="life" class="small" @click="solve.useRealLife(false)">Use the paper’s model</button>
        <button v-else class="small" @click="ui.view = 'policy'">The model and its proof</button>
      </p>
    </section>
    <section v-if="standards.length > 0" aria-label="Standards">
      <h3>Standards</h3>
      <StandardsTable :standards />
    </section>
    <section v-if="life && losing.length > 0" aria-label="Zones that lose">
      <h3>
        Zones that lose <span>They are on time less often than with {{ sides.rivalName }}.</span>
      </h3>
      <PagedTable
        :heads="['Zone', 'Priority', 'On time', 'Calls on time a year']"
        :rows="losing"
        :text-columns="2"
        :page="10"
        :pick="(k) => life && view.show(life.losingZones[k].zone, life.losingZones[k].priority)"
      />
    </section>
    <section v-if="skips.length > 0" aria-label="The worst skips">
      <h3>The worst skips <span>A farther unit is sent although a closer one is free.</span></h3>
      <PagedTable
        :heads="['Zone', 'Priority', 'Sends', 'Before', 'Minutes later']"
        :rows="skipRows"
        :text-columns="4"
        :pick="(k) => view.show(skips[k].zone.id, skips[k].priority.id)"
      />
    </section>
    <section v-if="hospitals.length > 0" aria-label="Hours lost at hospitals">
      <h3>Hours lost at hospitals</h3>
      <PagedTable
        :heads="['Hospital', 'Patients a year', 'Unit-hours of handover a year']"
        :rows="hospitals"
        :text-columns="1"
      />
    </section>
  </div>
</template>

<style scoped>
ul,
.ways {
  padding: 2px 10px 4px;
}

.ways {
  flex-wrap: wrap;
}
</style>
