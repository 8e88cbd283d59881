/** Keeps mutual aid, revisions and the export mapping pointing at the right things when those are renamed or deleted. */
import { own, type ById } from '../records';
import type { Collection } from './ids';
import type { Scenario } from './schema';
import type { Revision } from './card-fields';

type Names = ReadonlyMap<string, string>;

/** A key left by something deleted gives way to what now takes its id. */
function rekeyed<T>(record: ById<T>, names: Names): ById<T> {
  const taken = new Set(names.values());
  const live = Object.entries(record).filter(([key]) => names.has(key) || !taken.has(key));
  return Object.fromEntries(live.map(([key, value]) => [names.get(key) ?? key, value]));
}

function followRenames(revision: Revision, collection: Collection, names: Names): Revision {
  const known = revision.renamed?.[collection] ?? {};
  const followed = new Set(Object.values(known));
  const pairs = [
    ...Object.entries(known).map(([then, now]) => [then, names.get(now) ?? now]),
    ...[...names].filter(([from]) => !followed.has(from) && own(known, from) === undefined),
  ];
  const renamed = Object.fromEntries(pairs.filter(([then, now]) => then !== now));
  return { ...revision, renamed: { ...revision.renamed, [collection]: renamed } };
}

/** From old id to new. All are renamed at once, so two may swap. */
export function renameOnCards(scenario: Scenario, collection: Collection, names: Names): Scenario {
  const { mutualAid, revisions, exportMapping } = scenario;
  const renamed = { ...scenario };
  if (mutualAid && collection === 'zones')
    renamed.mutualAid = mutualAid.map((service) =>
      service.minutesByZone ? { ...service, minutesByZone: rekeyed(service.minutesByZone, names) } : service,
    );
  if (revisions) renamed.revisions = revisions.map((revision) => followRenames(revision, collection, names));
  const codes: ById<string | string[]> | undefined = exportMapping?.[collection];
  if (exportMapping && codes) renamed.exportMapping = { ...exportMapping, [collection]: rekeyed(codes, names) };
  return renamed;
}

/** Drops the times to zones that are gone. The system's ids of deleted things stay, since revisions still export them. */
export function fitMutualAid(scenario: Scenario): Scenario {
  const zones = new Set(scenario.zones.map((zone) => zone.id));
  let fitted = false;
  const mutualAid = scenario.mutualAid?.map((service) => {
    const times = Object.entries(service.minutesByZone ?? {});
    const kept = times.filter(([zone]) => zones.has(zone));
    if (kept.length === times.length) return service;
    fitted = true;
    return { ...service, minutesByZone: Object.fromEntries(kept) };
  });
  return fitted ? { ...scenario, mutualAid } : scenario;
}
