/** The names of streets and zones, chosen afresh for each view. They keep clear of stations and hospitals. */
import { containsCoordinate, intersects, type Extent } from 'ol/extent';
import Feature from 'ol/Feature';
import LineString from 'ol/geom/LineString';
import Point from 'ol/geom/Point';
import VectorLayer from 'ol/layer/Vector';
import VectorSource from 'ol/source/Vector';
import { Fill, Stroke, Style, Text } from 'ol/style';
import type { Options } from 'ol/style/Text';
import { polygonArea } from 'd3-polygon';
import type { Geometry } from '@shared/map/geometry';
import { nameOf } from '@shared/records';
import type { Palette } from './palette';
import { flipped } from './plane';
import type { NamedStreet } from './street-layer';

const MOST_NAMES = 150;
const PIXELS_A_LETTER = 6;
/** A zone is named once it is about this wide. */
const ZONE_PIXELS = 95;
const [STEP_PIXELS, MOST_STEPS] = [20, 400];
const FAMILY = 'system-ui, "Segoe UI", "Liberation Sans", sans-serif';

interface Spot {
  name: string;
  at: number[];
}

/** Its longest run in view, in even steps. Letters are not set around sharp bends, and the steps smooth the small ones. */
function partInView(line: LineString, extent: Extent, kmAPixel: number): LineString {
  const steps = Math.min(MOST_STEPS, Math.ceil(line.getLength() / kmAPixel / STEP_PIXELS));
  let [run, longest]: number[][][] = [[], []];
  for (let step = 0; step <= steps; step++) {
    const at = line.getCoordinateAt(step / steps);
    if (!containsCoordinate(extent, at)) run = [];
    else if (run.push(at) > longest.length) longest = run;
  }
  return new LineString(longest);
}

export class Lettering {
  private readonly source = new VectorSource();
  readonly layer = new VectorLayer({ source: this.source, declutter: true });
  private sites: Spot[] = [];
  private zones: (Spot & { km: number })[] = [];

  setPlaces({ region, cells, stations, hospitals }: Geometry, palette: Palette): void {
    this.sites = [...stations, ...hospitals].map(({ station, at }) => ({
      name: nameOf(station).slice(0, 24),
      at: flipped(at),
    }));
    this.zones = cells.map(({ z, centre, rings }) => ({
      name: nameOf(region.zones[z]).slice(0, 32),
      at: flipped(centre),
      km: Math.sqrt(Math.abs(polygonArea(rings[0]))),
    }));
    const ink = { fill: new Fill({ color: palette.text }), stroke: new Stroke({ color: palette.halo, width: 3 }) };
    // The page draws a site and its name. Here it only takes up their room.
    const looks: Record<string, Options> = {
      site: {
        font: `600 11px ${FAMILY}`,
        fill: new Fill({ color: 'transparent' }),
        offsetY: -14,
        padding: [0, 0, 14, 0],
        declutterMode: 'obstacle',
      },
      zone: { ...ink, font: `italic 11px ${FAMILY}` },
      street: { ...ink, font: `11px ${FAMILY}`, placement: 'line' },
    };
    this.layer.setStyle((feature) => {
      const { kind, name } = feature.getProperties();
      return new Style({ text: new Text({ ...looks[kind], text: name }), zIndex: -Object.keys(looks).indexOf(kind) });
    });
  }

  /** Each street is named once, along the longest part of it that is in view. `streets` has the most important first. */
  choose(streets: NamedStreet[], extent: Extent, kmAPixel: number): void {
    const chosen = new Map<string, Feature>();
    for (const { name, look, line, km } of streets) {
      if (chosen.size === MOST_NAMES || 1000 * kmAPixel > look.namedUpTo) break;
      if (km / kmAPixel < PIXELS_A_LETTER * name.length || chosen.has(name) || !intersects(extent, line.getExtent()))
        continue;
      const geometry = partInView(line, extent, kmAPixel);
      if (geometry.getLength() / kmAPixel >= PIXELS_A_LETTER * name.length)
        chosen.set(name, new Feature({ geometry, name, kind: 'street' }));
    }
    const spots = (all: Spot[], kind: string): Feature[] =>
      all
        .filter(({ at }) => containsCoordinate(extent, at))
        .map(({ name, at }) => new Feature({ geometry: new Point(at), name, kind }));
    const roomy = this.zones.filter(({ km }) => km / kmAPixel >= ZONE_PIXELS);
    this.source.clear(true);
    this.source.addFeatures([...spots(this.sites, 'site'), ...spots(roomy, 'zone'), ...chosen.values()]);
  }
}
