<script setup lang="ts">
import { computed } from 'vue';
import { today } from '@shared/cards/cards';
import { standingOf } from '@shared/cards/revisions';
import { own, type ById } from '@shared/records';
import type { Collection } from '@shared/scenario/ids';
import type { Scenario } from '@shared/scenario/schema';
import type { ExportMapping } from '@shared/scenario/card-fields';
import { namedBy } from '@shared/scenario/used-ids';
import ValueList from './ValueList.vue';

const NOUNS = { zones: 'Zone', priorities: 'Priority', units: 'Unit', stations: 'Station' } as const;

const props = defineProps<{ base: Scenario; collection: Collection }>();
const mapping = defineModel<ExportMapping>({ required: true });
const codes = computed((): ById<string | string[]> => mapping.value[props.collection] ?? {});
const rows = computed(() => {
  const { base, collection } = props;
  // One book also names the units that only a period has.
  const added = collection === 'units' ? (base.cases ?? []).flatMap(({ addUnits = [] }) => addUnits) : [];
  const items = new Map([...base[collection], ...added].map(({ id, name }) => [id, name]));
  // A revision still exports what has since been deleted.
  const exported = base.revisions?.filter((revision) => standingOf(base, revision, today()) !== 'Replaced') ?? [];
  for (const { id, name = id } of exported.flatMap((revision) => namedBy(revision, collection)))
    if (!items.has(id)) items.set(id, `${name} (deleted)`);
  return [...items].map(([id, name]) => ({
    id,
    name,
    value: [own(codes.value, id) ?? []].flat().join(', '),
    otherwise: id,
  }));
});

function set(values: Map<string, string>): void {
  const all = new Map(Object.entries(codes.value));
  for (const [id, text] of values) {
    const value = props.collection === 'priorities' ? text.split(/\s*[,;]\s*/).filter(Boolean) : text;
    if (value.length > 0) all.set(id, value);
    else all.delete(id);
  }
  mapping.value = { ...mapping.value, [props.collection]: all.size > 0 ? Object.fromEntries(all) : undefined };
}
</script>

<template>
  <ValueList
    :key="collection"
    :rows
    :noun="NOUNS[collection]"
    :heading="collection === 'priorities' ? 'Its codes, with commas' : 'The system’s id'"
    @set="set"
  />
</template>
