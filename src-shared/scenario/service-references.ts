/** Keeps mutual aid, revisions and the export mapping pointing at the right things when those are renamed or deleted. */
import { own, type ById } from '../records';
import type { Scenario } from './schema';
import type { Collection, Revision } from './service-fields';

function rekeyed<T>(record: ById<T>, from: string, to: string): ById<T> {
  const others = Object.entries(record).filter(([key]) => key !== to);
  return Object.fromEntries(others.map(([key, value]) => [key === from ? to : key, value]));
}

function followRename(revision: Revision, collection: Collection, from: string, to: string): Revision {
  const known = revision.renamed?.[collection] ?? {};
  const entries = Object.entries(known).map(([then, now]) => [then, now === from ? to : now]);
  if (!Object.values(known).includes(from) && own(known, from) === undefined) entries.push([from, to]);
  const pairs = Object.fromEntries(entries.filter(([then, now]) => then !== now));
  return { ...revision, renamed: { ...revision.renamed, [collection]: pairs } };
}

export function renameInService(scenario: Scenario, collection: Collection, from: string, to: string): Scenario {
  if (from === to) return scenario;
  const { mutualAid, revisions, exportMapping } = scenario;
  const renamed = { ...scenario };
  if (mutualAid && collection === 'zones')
    renamed.mutualAid = mutualAid.map((service) =>
      service.minutesByZone ? { ...service, minutesByZone: rekeyed(service.minutesByZone, from, to) } : service,
    );
  if (revisions) renamed.revisions = revisions.map((revision) => followRename(revision, collection, from, to));
  const codes: ById<string | string[]> | undefined = exportMapping?.[collection];
  if (exportMapping && codes) renamed.exportMapping = { ...exportMapping, [collection]: rekeyed(codes, from, to) };
  return renamed;
}

/** Drops the times to zones that are gone. The system's ids of deleted things stay, since revisions still export them. */
export function fitService(scenario: Scenario): Scenario {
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
