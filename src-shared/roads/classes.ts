/** The classes of road. A packed network stores a class by its index here, so new ones go at the end. */
export const ROAD_CLASSES = [
  'motorway',
  'ramp',
  'trunk',
  'primary',
  'secondary',
  'tertiary',
  'residential',
  'service',
  'ferry',
] as const;
export type RoadClass = (typeof ROAD_CLASSES)[number];

interface ClassFacts {
  label: string;
  /** The mean speed of an urgent drive, junctions included, until the planner or a log says otherwise. */
  kmh: number;
  /** The speed limit at which a class has its speed. A road with another limit is quicker or slower in proportion. */
  usualLimitKmh: number;
}

export const CLASS_FACTS: Record<RoadClass, ClassFacts> = {
  motorway: { label: 'Motorways and freeways', kmh: 95, usualLimitKmh: 100 },
  ramp: { label: 'Motorway ramps', kmh: 60, usualLimitKmh: 80 },
  trunk: { label: 'Trunk roads', kmh: 72, usualLimitKmh: 80 },
  primary: { label: 'Primary roads', kmh: 54, usualLimitKmh: 60 },
  secondary: { label: 'Secondary roads', kmh: 44, usualLimitKmh: 50 },
  tertiary: { label: 'Tertiary and minor roads', kmh: 40, usualLimitKmh: 50 },
  residential: { label: 'Residential streets', kmh: 28, usualLimitKmh: 40 },
  service: { label: 'Service roads and tracks', kmh: 15, usualLimitKmh: 20 },
  ferry: { label: 'Ferries', kmh: 15, usualLimitKmh: 15 },
};

/** Pulling out and finding the address: added once to each drive. */
export const USUAL_START_MINUTES = 0.5;
