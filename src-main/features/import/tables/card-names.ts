/** The units that the names in today's cards stand for, although people type them in their own ways. */
import { distance } from 'fastest-levenshtein';
import { inputError } from '@shared/errors';
import { listed, quoted } from '@shared/text/format';
import type { TableOptions } from '@shared/import/options';
import type { Scenario } from '@shared/scenario/schema';
import { Unsettled } from '@main/formats/questions';
import { folded, matcher, wordsOf } from '@main/formats/table/cells';

const VEHICLE = /^(medic|med|ambulance|amb|unit|rescue|squad|vehicle|car|als|bls|rtw|station|stn|sta|base|post)$/;
const GENERIC = /^(|unit|vehicle|ambulance|amb|station|stn|sta)$/;

/** "Medic 01-A" has the stem "medic", and the rest "1a". */
interface Spelling {
  stem: string;
  rest: string;
}

function spellingOf(text: string): Spelling {
  const key = wordsOf(text)
    .replace(/\bno (?=\d)/, '')
    .replace(/(?<!\d)0+(?=\d)/g, '')
    .replace(/(?<=\d) (?=\d)/g, '-')
    .replaceAll(' ', '');
  const cut = key.search(/\d|$/);
  return { stem: key.slice(0, cut), rest: key.slice(cut) };
}

/** One letter wrong, lost or gained, or two in each other's place. */
function isSlip(a: string, b: string): boolean {
  const letters = (text: string): string => [...text].sort().join();
  return Math.min(a.length, b.length) >= 4 && distance(a, b) <= (letters(a) === letters(b) ? 2 : 1);
}

/** As "Medic" is to "M", and "Unit" to any. */
function isShortFor(a: string, b: string): boolean {
  return (
    (VEHICLE.test(a) && a.startsWith(b)) || (VEHICLE.test(b) && b.startsWith(a)) || (GENERIC.test(a) && b.length < 10)
  );
}

export class NearNames {
  private readonly known: (Spelling & { id: string })[];

  constructor(items: readonly { id: string; name?: string }[]) {
    this.known = items.flatMap(({ id, name }) =>
      (name ? [id, name] : [id]).map((text) => ({ id, ...spellingOf(text) })),
    );
  }

  /** The one item that a text is another spelling of. Its number must be the same. */
  find(text: string): string | undefined {
    const { stem, rest } = spellingOf(text);
    if (stem + rest === '') return undefined;
    for (const alike of [(a: string, b: string) => a === b, isShortFor, isSlip]) {
      const fitting = this.known.filter(
        (item) => item.rest === rest && alike(stem, item.stem) && (rest !== '' || alike !== isShortFor),
      );
      const ids = new Set(fitting.map(({ id }) => id));
      if (ids.size > 0) return ids.size === 1 ? fitting[0].id : undefined;
    }
    return undefined;
  }

  /** The items that a text resembles too much to be taken for a stranger, the likeliest first. */
  suspects(text: string): string[] {
    const { stem, rest } = spellingOf(text);
    const scored = this.known
      .map((item) => ({ ...item, edits: distance(stem + rest, item.stem + item.rest) }))
      .filter(
        (item) =>
          item.edits <= (stem.length + rest.length > 6 ? 2 : 1) ||
          (rest !== '' && item.rest !== '' && (item.stem === stem || isShortFor(stem, item.stem))),
      );
    return [...new Set(scored.sort((a, b) => a.edits - b.edits).map(({ id }) => id))];
  }
}

export interface Fleet {
  /** The units that a name stands for. */
  unitsOf(text: string): string[] | undefined;
  /** The unit or station that a name was taken for, where it is not spelled so. */
  guessed(text: string): string | undefined;
  suspects(text: string): string[];
}

/** `texts` are all the names in the cards, and `words` those of the heading that they stand under. */
export function fleetOf(
  region: Scenario,
  texts: string[],
  words: string,
  options: TableOptions,
  isStranger: (text: string) => boolean,
): Fleet {
  const [unit, station] = [matcher(region.units), matcher(region.stations)];
  const same = new Map((options.same ?? []).map(({ text, id }) => [folded(text), id]));
  const unknown = [...same.values()].find((id) => (unit(id) ?? station(id)) === undefined);
  if (unknown !== undefined)
    throw inputError(
      `${quoted(unknown)} is not a unit or a station; use ${listed(
        region.units.map(({ id }) => id),
        5,
      )}.`,
    );
  const asUnit = (text: string): string[] | undefined => {
    const id = unit(text);
    return id === undefined ? undefined : [id];
  };
  const asStation = (text: string): string[] | undefined => {
    const id = station(text) ?? station(text.replace(/^(station|stn|sta)\.?\s*/i, ''));
    return id === undefined ? undefined : region.units.filter((item) => item.station === id).map((item) => item.id);
  };
  const [units, stations] = [asUnit, asStation].map((find) => texts.filter((text) => find(text)).length);
  const named = /station|stn|base|post/.test(words)
    ? 'station'
    : /unit|ambulance|vehicle|medic|sign/.test(words)
      ? 'unit'
      : undefined;
  const by = options.cardsBy ?? (units === stations ? named : units > stations ? 'unit' : 'station');
  const twoWays = texts.find(
    (text) => asUnit(text) && asStation(text) && String(asUnit(text)) !== String(asStation(text)),
  );
  if (!by && twoWays !== undefined)
    throw new Unsettled(
      `${quoted(twoWays)} is both a unit and a station. Which do the cards list?`,
      ['Units', { cardsBy: 'unit' }],
      ['Stations', { cardsBy: 'station' }],
    );
  const [first, second] = by === 'station' ? [asStation, asUnit] : [asUnit, asStation];
  const exactly = (text: string): string[] | undefined => first(text) ?? second(text);
  const near = new NearNames(by === 'station' ? region.stations : region.units);
  const guesses = new Map<string, string | undefined>();
  const found = new Map(
    texts.map((text) => {
      const meant = same.get(folded(text)) ?? text;
      if (!exactly(meant) && !isStranger(text)) guesses.set(text, near.find(text));
      return [text, exactly(guesses.get(text) ?? meant)];
    }),
  );
  return {
    unitsOf: (text) => found.get(text),
    guessed: (text) => guesses.get(text),
    suspects: (text) => near.suspects(text),
  };
}
