/** What the readers of GIS files give. */
import { inputError } from '@shared/errors';
import { INTAKE_LIMITS } from '@shared/import/options';
import { LIMITS } from '@shared/scenario/size-limits';
import { count } from '@shared/text/format';
import type { Point } from './coordinates';
import type { Ring } from './outlines';

export interface Feature {
  properties: Map<string, string>;
  points: Point[];
  /** Outer edges and holes alike. */
  rings: Ring[];
  /** It has a line, which is neither a place nor a zone. */
  line: boolean;
}

export interface Features {
  features: Feature[];
  /** The projection, as the file gives it. */
  crs?: string;
  /** The format is one for whole maps, which may have stations and zones together. */
  mixed?: true;
}

/** Far more than a region has zones, since a zone may be made of many features. */
const MOST_FEATURES = 100_000;
export const MOST_PROPERTIES = 500;

export function emptyFeature(): Feature {
  return { properties: new Map(), points: [], rings: [], line: false };
}

/** For what is read whole. */
export function checkBytes(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw inputError(`This is over ${LIMITS.fileBytes / 1e6} MB; simplify the outlines and save it again.`);
}

/** Refuses a file as soon as it has given too much. */
export class Allowance {
  private features = 0;
  private points = 0;

  addFeature(): void {
    if (++this.features > MOST_FEATURES)
      throw inputError(
        `This has over ${count(MOST_FEATURES)} features, which is the most that Runcard reads; save only those of your region.`,
      );
  }

  addPoints(points: number): void {
    if ((this.points += points) > INTAKE_LIMITS.outlinePoints)
      throw inputError(
        `The outlines have over ${count(INTAKE_LIMITS.outlinePoints)} points, which is the most that Runcard reads; simplify them and save the file again.`,
      );
  }
}
