/** Choosing roads on the map, by a click, by a line across them or by name, to close or slow them. */
import { computed, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import type { Place } from '@shared/map/geometry';
import { CLASS_FACTS } from '@shared/roads/classes';
import { drivingOf, type Point } from '@shared/roads/layout';
import type { Line } from '@shared/roads/shapes';
import type { RoadChange } from '@shared/scenario/road-fields';
import type { Scenario } from '@shared/scenario/schema';
import { plural } from '@shared/text/format';
import { createJob } from '@renderer/api/job';
import type { LineMark } from '@renderer/ui/map/marks';

/** How near a click must be to a road. */
const REACH_PIXELS = 12;
/** A named road that is at most this many times the clicked stretch is offered whole first. */
const MOST_STRETCHES = 2.5;
const WHOLE = 'Every road of this name';
const MOST_NAMES = 3;

/** One way to read what was pointed at. */
export interface Reach {
  label: string;
  change: RoadChange;
  lines: Line[];
}

interface RoadPicking {
  chosen: Ref<{ title: string; reaches: Reach[] } | null>;
  /** An index into the reaches. */
  reach: Ref<number>;
  /** Why nothing was chosen. */
  complaint: ComputedRef<string | null>;
  marks: ComputedRef<LineMark[]>;
  /** One end of a line has been given. */
  begun: ComputedRef<boolean>;
  pickAt(place: Place, kmAPixel: number): Promise<void>;
  /** The second call ends the line. */
  lineTo(place: Place): Promise<void>;
  pickNamed(name: string): Promise<void>;
  clear(): void;
}

export function useRoadPicking(scenario: () => Scenario): RoadPicking {
  const [picking, covering] = [createJob('pickRoad'), createJob('changedRoads')];
  const chosen: RoadPicking['chosen'] = shallowRef(null);
  const [reach, missed] = [ref(0), ref<string | null>(null)];
  const drawn = shallowRef<Point[]>([]);

  function clear(): void {
    picking.reset();
    covering.reset();
    [chosen.value, reach.value, missed.value, drawn.value] = [null, 0, null, []];
  }

  async function pickAt({ x, y }: Place, kmAPixel: number): Promise<void> {
    const network = scenario().roads?.id;
    clear();
    if (!network) return;
    const road = await picking.run({ network, at: [x, y], withinKm: REACH_PIXELS * kmAPixel });
    if (!road)
      return void (missed.value = picking.running ? null : 'There is no road there. Click on one, or zoom in.');
    const { name, at, stretch, whole, stretchKm, wholeKm } = road;
    const part = { label: 'From junction to junction', change: { at, name: name || undefined }, lines: stretch };
    const all = { label: WHOLE, change: { road: name }, lines: whole };
    const longer = name !== '' && wholeKm.toFixed(1) !== stretchKm.toFixed(1);
    if (longer) part.change.name = `Part of ${name}`;
    // Whoever clicks on a bridge means the bridge, and whoever clicks on an avenue seldom means all of it.
    const both = wholeKm <= MOST_STRETCHES * stretchKm ? [all, part] : [part, all];
    chosen.value = {
      title: name || `No name (${CLASS_FACTS[road.class].label.toLowerCase()})`,
      reaches: longer ? both : [part],
    };
  }

  async function cover(change: RoadChange, none: string): Promise<void> {
    const driving = drivingOf({ roads: scenario().roads, roadChanges: { change } });
    const covered = driving && (await covering.run({ driving }))?.[0];
    if (!covered?.lines.length) return void (missed.value = covering.running ? null : none);
    const { names, lines } = covered;
    const more = names.length > MOST_NAMES ? ` and ${plural(names.length - MOST_NAMES, 'other road')}` : '';
    const title = change.road ?? (`${names.slice(0, MOST_NAMES).join(', ')}${more}` || 'Roads with no name');
    const named = change.line ? { ...change, name: `Part of ${title.slice(0, 300)}` } : change;
    chosen.value = {
      title,
      reaches: [{ label: change.line ? 'Where the line crosses' : WHOLE, change: named, lines }],
    };
  }

  async function lineTo({ x, y }: Place): Promise<void> {
    const line: Point[] = drawn.value.length === 1 ? [drawn.value[0], [x, y]] : [[x, y]];
    clear();
    drawn.value = line;
    if (line.length > 1) await cover({ line }, 'The line crosses no road. Draw another.');
  }

  function pickNamed(name: string): Promise<void> {
    clear();
    return cover({ road: name }, `No road is called “${name}”.`);
  }

  watch(() => scenario().roads?.id, clear);
  return {
    chosen,
    reach,
    complaint: computed(() => picking.error ?? covering.error ?? missed.value),
    marks: computed(() => [
      { kind: 'picked', lines: chosen.value?.reaches[reach.value].lines ?? [] },
      {
        kind: 'drawn',
        lines: drawn.value.length > 0 ? [[...drawn.value[0], ...(drawn.value[1] ?? drawn.value[0])]] : [],
      },
    ]),
    begun: computed(() => drawn.value.length === 1),
    pickAt,
    lineTo,
    pickNamed,
    clear,
  };
}
