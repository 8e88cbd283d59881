/** What the numbers of a travel table are in: what its words state, held against what the map shows. */
import { median } from 'd3-array';
import { count } from '@shared/text/format';
import { ANSWERS, type Answer, type TableOptions } from '@shared/import/options';
import type { Scenario } from '@shared/scenario/schema';
import { Unsettled } from '@main/formats/questions';
import { MINUTES_IN, rounded, timeUnitIn, type TimeUnit } from '@main/formats/table/numbers';
import { USUAL } from '../region';
import type { Sheet } from './sheet';
import { DISTANCE_WORDS, straightLines, TIME_WORDS, type Entry } from './travel-layouts';

type Length = Answer<'distanceUnit'>;

/** A drive this long is a slip, or stands for "cannot get there". */
export const LONGEST_MINUTES = 240;

const LENGTHS: Record<Length, { km: number; words: RegExp }> = {
  kilometres: { km: 1, words: /\b(kms?|kilomet\w+)\b/ },
  miles: { km: 1.609344, words: /\b(mi|miles?)\b/ },
  metres: { km: 0.001, words: /\b(m|met(er|re)s?)\b/ },
  feet: { km: 0.0003048, words: /\b(ft|feet)\b/ },
};

export function kmIn(unit: string): number {
  return Object.values(LENGTHS).find(({ words }) => words.test(unit.toLowerCase()))?.km ?? NaN;
}

interface Sizes {
  usual: number;
  /** The usual number from a zone's nearest station. */
  nearest: number;
  /** The usual number for a kilometre of straight line, where there is a map. */
  perKm: number | undefined;
}

/** A road is never shorter than the straight line, and seldom three times as long. */
function lengthShown(perKm: number | undefined): Length | undefined {
  return ANSWERS.distanceUnit.find((unit) => {
    const detour = (perKm ?? NaN) * LENGTHS[unit].km;
    return detour > 0.95 && detour < 3;
  });
}

function lengthOf({ options, remarks }: Sheet, words: string, { usual, perKm }: Sizes): Length {
  if (options.distanceUnit) return options.distanceUnit;
  const named = ANSWERS.distanceUnit.find((unit) => LENGTHS[unit].words.test(words));
  const shown = lengthShown(perKm);
  const unit = named ?? shown ?? 'kilometres';
  const ratio = shown ? LENGTHS[unit].km / LENGTHS[shown].km : 1;
  if (usual * LENGTHS[unit].km > 500 || ratio > 50 || ratio < 1 / 50)
    throw new Unsettled(
      `The distances are usually about ${usual > 100 ? count(usual) : rounded(usual, 3)}, which looks like ${shown ?? 'metres'}${named ? ` in a column of ${named}` : ', or feet'}. Which are they?`,
      ...ANSWERS.distanceUnit.map((distanceUnit): [string, TableOptions] => [
        `They are ${distanceUnit}`,
        { distanceUnit },
      ]),
    );
  if (shown && ratio < 1)
    remarks.warnings.push(`As ${unit}, the distances are shorter than the straight lines. Are they ${shown}?`);
  return unit;
}

function timeScale({ options, remarks }: Sheet, named: TimeUnit | undefined, { usual, nearest, perKm }: Sizes): number {
  if (options.timeUnit) return MINUTES_IN[options.timeUnit];
  const scale = MINUTES_IN[named ?? 'minutes'];
  const kmh = perKm && 60 / (perKm * scale);
  const tooLong = kmh ? kmh < 3 && usual * scale > 30 : nearest * scale > 60 || usual * scale > LONGEST_MINUTES;
  const tooShort = usual > 0 && usual * scale < 1 && (kmh === undefined || kmh > 200);
  if (!tooLong && !tooShort) return scale;
  if (tooLong && !named && kmh && 60 * kmh > 10 && 60 * kmh < 120) {
    remarks.warnings.push(
      `The times were read as seconds: as minutes, a usual ${count(usual)} would mean ${kmh.toFixed(1)} km/h.`,
    );
    return MINUTES_IN.seconds;
  }
  const likely: TimeUnit = tooLong
    ? named === 'hours'
      ? 'minutes'
      : 'seconds'
    : named === 'seconds'
      ? 'minutes'
      : 'hours';
  throw new Unsettled(
    `The travel times are usually about ${rounded(usual, 3)}, which looks like ${likely} and not ${named ?? 'minutes'}. Which are they?`,
    ...[likely, named ?? 'minutes'].map((unit): [string, TableOptions] => [`They are ${unit}`, { timeUnit: unit }]),
    ...(tooLong && !named ? [['They are metres', { distanceUnit: 'metres' }] as [string, TableOptions]] : []),
  );
}

/** Minutes in one of the table's numbers. The nearest station to a zone is minutes away, never hours or moments. */
export function scaleOf(sheet: Sheet, words: string, times: (Entry & { value: number })[], region: Scenario): number {
  const { speed = USUAL.speedKmh, distanceUnit, timeUnit } = sheet.options;
  const byZone = new Map<string, number>();
  for (const { zone, value } of times) byZone.set(zone, Math.min(value, byZone.get(zone) ?? Infinity));
  const kmOf = straightLines(region);
  const step = Math.ceil(times.length / 5000);
  const sizes = {
    usual: median(times, ({ value }) => value) ?? 0,
    nearest: median(byZone.values()) ?? 0,
    perKm: median(times, (time, k) =>
      k % step === 0 && time.value > 0 && kmOf(time) > 0 ? time.value / kmOf(time) : undefined,
    ),
  };
  // Kilometres and minutes are much of a size, so only a heading tells those apart.
  const shown = !timeUnit && (sizes.perKm ?? 0) > 100 && lengthShown(sizes.perKm) !== undefined;
  if (!distanceUnit && (TIME_WORDS.test(words) || !(DISTANCE_WORDS.test(words) || shown)))
    return timeScale(sheet, timeUnitIn(words), sizes);
  const unit = lengthOf(sheet, words, sizes);
  sheet.remarks.warnings.push(`The table gives distances in ${unit}, which were turned into times at ${speed} km/h.`);
  return (60 * LENGTHS[unit].km) / speed;
}
