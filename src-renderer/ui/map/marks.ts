/** Lines and areas that are drawn over the streets: routes, closures and drive-time bands. */
import { getCenter, getSize } from 'ol/extent';
import Feature from 'ol/Feature';
import MultiPolygon from 'ol/geom/MultiPolygon';
import Point from 'ol/geom/Point';
import { Circle, Fill, Stroke, Style } from 'ol/style';
import type { Line } from '@shared/roads/shapes';
import type { Palette } from './palette';
import { linesOf, pointsOf, type Project } from './plane';

/** What can be dragged on a map. */
export type Site = 'stations' | 'hospitals';

const SMALLEST_PIXELS = 8;

/** The dashes tell the kinds apart without their colours. */
export const LINE_LOOKS = {
  route: { pixels: 3.5, dashes: undefined },
  picked: { pixels: 5, dashes: undefined },
  drawn: { pixels: 2, dashes: undefined },
  closed: { pixels: 4.5, dashes: [3, 3] },
  slowed: { pixels: 4, dashes: [10, 4] },
};

/** In the scenario's coordinates. With a `label`, it has a place in the key. */
export interface LineMark {
  kind: keyof typeof LINE_LOOKS;
  lines: Line[];
  label?: string;
}

export interface AreaMark {
  colour: string;
  /** Each is its outer ring, then its holes. */
  polygons: Line[][];
  label: string;
}

export function lineFeature({ kind, lines }: LineMark, project: Project, palette: Palette): Feature {
  const { pixels, dashes } = LINE_LOOKS[kind];
  const geometry = linesOf(lines, project);
  const feature = new Feature(geometry);
  // A stretch may be shorter than a pixel, and a line that is being drawn is at first a point.
  const [fill, stroke] = [new Fill({ color: palette[kind] }), new Stroke({ color: palette.halo, width: 1.5 })];
  const dot = new Style({
    geometry: new Point(getCenter(geometry.getExtent())),
    image: new Circle({ radius: 4.5, fill, stroke }),
  });
  const reach = Math.max(...getSize(geometry.getExtent()));
  const strokes = [
    new Style({ stroke: new Stroke({ color: palette.halo, width: pixels + 3 }) }),
    new Style({
      stroke: new Stroke({ color: palette[kind], width: pixels, lineDash: dashes, lineCap: dashes && 'butt' }),
    }),
  ];
  feature.setStyle((_, kmAPixel) => (reach / kmAPixel < SMALLEST_PIXELS ? dot : strokes));
  return feature;
}

/** Earlier areas lie on top. */
export function areaFeature({ colour, polygons }: AreaMark, index: number, project: Project): Feature {
  const closed = (ring: Line): number[][] => pointsOf([...ring, ring[0], ring[1]], project);
  const feature = new Feature(new MultiPolygon(polygons.map((rings) => rings.map(closed))));
  feature.setStyle(new Style({ fill: new Fill({ color: colour }), zIndex: -index }));
  return feature;
}
