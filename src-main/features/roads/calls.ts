/** The calls that read roads, route on them and draw them. */
import { z } from 'zod';
import type { RoadCalls } from '@shared/calls/roads';
import { drivingSchema as driving, layoutSchema } from '@shared/roads/layout';
import { point } from '@shared/scenario/road-fields';
import { draft, type CallTable } from '@main/features/call-table';
import { staging } from '@main/features/import/calls';
import { findRemotePlaces, routeRegion } from './route-region';
import { reroute } from './routing';

const routing = { draft, keepMeasured: z.boolean() };
const network = z.string().max(100);
const side = z.number();

export const ROAD_CALLS: CallTable<keyof RoadCalls> = {
  importRoads: {
    input: z.object({ ...routing, file: z.string().max(100) }),
    handle: ({ draft: scenario, keepMeasured, file }, context) =>
      staging.use([file], (sourceOf) =>
        routeRegion({ scenario, extract: sourceOf(file), keepMeasured, fit: 'if-logged' }, context),
      ),
  },
  routeRegion: {
    input: z.object({ ...routing, fit: z.boolean() }),
    handle: ({ draft: scenario, keepMeasured, fit }, context) => routeRegion({ scenario, keepMeasured, fit }, context),
  },
  reroute: {
    input: z.object({ from: layoutSchema, to: layoutSchema }),
    handle: ({ from, to }, context) => reroute(from, to, context),
  },
  remotePlaces: { input: z.object({ draft }), handle: (input, context) => findRemotePlaces(input.draft, context) },
  roadMap: {
    input: z.object({
      network,
      box: z.tuple([side, side, side, side]).optional(),
      most: z.int().min(1).max(500_000).optional(),
    }),
    handle: (input, { runner }) => runner.run('roadMap', input),
  },
  pickRoad: {
    input: z.object({ network, at: point, withinKm: z.number().min(0) }),
    handle: (input, { runner }) => runner.run('pickRoad', input),
  },
  changedRoads: { input: z.object({ driving }), handle: (input, { runner }) => runner.run('changedRoads', input) },
  driveBands: {
    input: z.object({ driving, from: point, minutes: z.array(z.number().positive().max(600)).min(1).max(20) }),
    handle: (input, { runner }) => runner.run('driveBands', input),
  },
  routeBetween: {
    input: z.object({ driving, from: point, to: point }),
    handle: (input, { runner }) => runner.run('routeBetween', input),
  },
};
