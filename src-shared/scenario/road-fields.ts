/** A scenario's roads, and the closures and slow stretches on them. */
import { z } from 'zod';
import { ROAD_CLASSES } from '../roads/classes';
import { amount, name, share } from './values';

export const KMH_RANGE = { least: 1, most: 200 } as const;

const kmh = z.number().min(KMH_RANGE.least).max(KMH_RANGE.most);
export const point = z.tuple([z.number().min(-1e5).max(1e5), z.number().min(-1e5).max(1e5)]);

/** How well the routes match known times. Each error is a median, over trips that its fit did not use. */
const fit = z.object({
  to: z.enum(['log', 'table']),
  /** Pairs of a station and a zone. */
  pairs: z.int().min(0),
  errorMinutes: amount,
  /** The same error at the speeds from which the fit started. */
  errorBeforeMinutes: amount,
});

export const roadsSchema = z.object({
  /** The checksum of `network`, by which the window knows it. */
  id: z.string().regex(/^[\da-f]{16}$/, '16 hexadecimal digits'),
  /** The packed network. It is in the file alone: opening a file takes it out, and saving puts it back. */
  network: z.string().optional(),
  /** The name of the extract. */
  source: name,
  /** To be shown on every map and print of these roads. */
  credit: name,
  km: z.number().min(0).optional(),
  /** By class. One that is left out has its usual speed. */
  speedsKmh: z.partialRecord(z.enum(ROAD_CLASSES), kmh).optional(),
  startMinutes: z.number().min(0).max(60).optional(),
  /** One speed for every road and for the way to it, in place of the two fields above. */
  uniformKmh: kmh.optional(),
  fit: fit.optional(),
});

/** It covers every road that `road`, `at` or `line` picks. */
export const roadChange = z.object({
  name,
  /** Every road with this name or number. */
  road: name,
  /** The stretch nearest to this point, from junction to junction, with its other carriageway. */
  at: point.optional(),
  /** Every stretch that this line crosses. */
  line: z.array(point).min(2).max(1000).optional(),
  /** The share of its usual speed that is left. Without it, or at 0, the road is closed. */
  speedShare: share.optional(),
});

export const roadFields = {
  roads: roadsSchema.optional(),
  /** By an id of their own, so that a case's patch can add or lift one. */
  roadChanges: z.record(z.string(), roadChange).optional(),
};

export type Roads = z.infer<typeof roadsSchema>;
export type RoadChange = z.infer<typeof roadChange>;
export type SpeedFit = z.infer<typeof fit>;
