/** The workers' tasks for roads. The readers and the drawing load when they are first needed. */
import { inputError, naming } from '@shared/errors';
import type { RoadCalls } from '@shared/calls/roads';
import type { Driving, Point } from '@shared/roads/layout';
import type { Observer } from '@main/engine/core/observer';
import type { NamedSource } from '@main/formats/table/source';
import type { Frame } from '@main/roads/network';
import { packNetwork } from '@main/roads/pack';
import { routerFor } from '@main/roads/router';
import { watching } from '@main/workers/watch';
import type { KnownTime } from './fit';
import { remotePlaces } from './remote';

/** As base64 this is 67 MB, which leaves a scenario's file room for the largest table of times. */
const MOST_PACKED_BYTES = 50e6;

type Asked<Name extends keyof RoadCalls> = RoadCalls[Name][0];

export const ROAD_TASKS = {
  readRoads: ({ extract, frame }: { extract: NamedSource; frame: Frame }, observer: Observer) =>
    naming(extract.name, async () => {
      const network = await (
        await import('./extract/build-network')
      ).readNetwork(extract.source, frame, watching(observer));
      observer.say('Packing the roads');
      const packed = packNetwork(network);
      if (packed.length > MOST_PACKED_BYTES)
        throw inputError(
          `Its roads near the region pack to over ${MOST_PACKED_BYTES / 1e6} MB, which is the most that a scenario holds. Use a smaller extract.`,
        );
      return { packed, km: Math.round(network.centimetres.reduce((sum, length) => sum + length, 0) / 1e5) };
    }),

  routeRows({ driving, from, to }: { driving: Driving; from: Point[]; to: Point[] }, observer: Observer) {
    const watch = watching(observer);
    return routerFor(driving).matrix(from, to, (done) => watch('Routing', done));
  },

  async fitSpeeds(request: { driving: Driving; pairs: KnownTime[] }, observer: Observer) {
    const watch = watching(observer);
    return (await import('./fit')).fitSpeeds(request, () => watch('Fitting the speeds'));
  },

  remotePlaces,
  roadMap: async (request: Asked<'roadMap'>) => (await import('./drawing')).roadMap(request),
  pickRoad: async (request: Asked<'pickRoad'>) => (await import('./drawing')).pickRoad(request),
  changedRoads: async ({ driving }: Asked<'changedRoads'>) => (await import('./drawing')).changedRoads(driving),
  routeBetween: async (request: Asked<'routeBetween'>) => (await import('./drawing')).routeBetween(request),
  driveBands: async (request: Asked<'driveBands'>) => (await import('./bands')).driveBands(request),
};
