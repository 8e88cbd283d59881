/** Water and streets. */
import { getCenter } from 'ol/extent';
import Feature from 'ol/Feature';
import LineString from 'ol/geom/LineString';
import MultiLineString from 'ol/geom/MultiLineString';
import VectorImageLayer from 'ol/layer/VectorImage';
import VectorSource from 'ol/source/Vector';
import { Fill, Stroke, Style } from 'ol/style';
import type { RoadClass } from '@shared/roads/classes';
import type { RoadMap } from '@shared/roads/shapes';
import type { Palette } from './palette';
import { areaOf, linesOf, pointsOf, type Project } from './plane';

interface Look {
  tone: 'minor' | 'major' | 'highway';
  pixels: number;
  /** The widest view, in metres to a pixel, in which it is drawn, and in which it is named. */
  drawnUpTo: number;
  namedUpTo: number;
}

const LOOKS: Record<RoadClass, Look> = {
  motorway: { tone: 'highway', pixels: 1.7, drawnUpTo: Infinity, namedUpTo: 120 },
  trunk: { tone: 'highway', pixels: 1.3, drawnUpTo: Infinity, namedUpTo: 120 },
  primary: { tone: 'major', pixels: 1.1, drawnUpTo: Infinity, namedUpTo: 70 },
  secondary: { tone: 'major', pixels: 0.8, drawnUpTo: 250, namedUpTo: 35 },
  ramp: { tone: 'major', pixels: 0.7, drawnUpTo: 60, namedUpTo: 2 },
  tertiary: { tone: 'minor', pixels: 0.8, drawnUpTo: 125, namedUpTo: 18 },
  residential: { tone: 'minor', pixels: 0.6, drawnUpTo: 70, namedUpTo: 8 },
  service: { tone: 'minor', pixels: 0.4, drawnUpTo: 12, namedUpTo: 2 },
  ferry: { tone: 'minor', pixels: 1, drawnUpTo: Infinity, namedUpTo: 40 },
};

/** The streets of one class in a square of this side are one feature, since a feature costs far more than a line. */
const SQUARE_KM = 2;

export interface NamedStreet {
  name: string;
  look: Look;
  line: LineString;
  km: number;
}

export class StreetLayer {
  private readonly shapes = new VectorSource();
  readonly layer = new VectorImageLayer({ source: this.shapes, imageRatio: 1.5 });
  /** The most important first. */
  named: NamedStreet[] = [];

  setRoads(roads: RoadMap | null, project: Project): void {
    const squares = new Map<string, { kind: RoadClass; lines: LineString[] }>();
    this.named = [];
    for (const street of roads?.streets ?? []) {
      const line = new LineString(pointsOf(street.line, project));
      const key = [street.class, ...getCenter(line.getExtent()).map((km) => Math.floor(km / SQUARE_KM))].join();
      if (!squares.get(key)?.lines.push(line)) squares.set(key, { kind: street.class, lines: [line] });
      if (street.name) this.named.push({ name: street.name, look: LOOKS[street.class], line, km: line.getLength() });
    }
    this.named.sort((a, b) => b.look.namedUpTo - a.look.namedUpTo || b.km - a.km);
    const water = (roads?.water ?? []).map((rings) => areaOf(rings.map((ring) => pointsOf(ring, project))));
    this.shapes.clear(true);
    this.shapes.addFeatures([
      ...water.map((geometry) => new Feature({ geometry, kind: 'water' })),
      ...(roads?.rivers ?? []).map((line) => new Feature({ geometry: linesOf([line], project), kind: 'river' })),
      ...[...squares.values()].map(({ kind, lines }) => new Feature({ geometry: new MultiLineString(lines), kind })),
    ]);
  }

  paint(palette: Palette): void {
    const styles = new Map<string, Style>([
      [
        'water',
        new Style({
          fill: new Fill({ color: palette.water }),
          stroke: new Stroke({ color: palette.river, width: 0.8 }),
        }),
      ],
      ['river', new Style({ stroke: new Stroke({ color: palette.river, width: 1.3 }), zIndex: 1 })],
    ]);
    this.layer.setStyle((feature, kmAPixel) => {
      const kind: RoadClass | 'water' | 'river' = feature.get('kind');
      if (kind === 'water' || kind === 'river') return styles.get(kind);
      const [{ tone, pixels, drawnUpTo }, metres] = [LOOKS[kind], 1000 * kmAPixel];
      if (metres > drawnUpTo) return undefined;
      const width = pixels * (metres < 3 ? 2.6 : metres < 12 ? 1.6 : 1);
      const stroke = new Stroke({ color: palette[tone], width, lineDash: kind === 'ferry' ? [4, 4] : undefined });
      return new Style({ stroke, zIndex: 2 + pixels });
    });
  }
}
