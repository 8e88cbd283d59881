/** The OpenLayers map: its layers, and where it is looking. Points are the geometry's, in kilometres. */
import { DragPan, KeyboardPan, KeyboardZoom, MouseWheelZoom, PinchZoom } from 'ol/interaction';
import VectorLayer from 'ol/layer/Vector';
import VectorImageLayer from 'ol/layer/VectorImage';
import OlMap from 'ol/Map';
import Projection from 'ol/proj/Projection';
import VectorSource from 'ol/source/Vector';
import View from 'ol/View';
import type { Point } from '@shared/map/geometry';
import { areaFeature, lineFeature, type AreaMark, type LineMark } from './marks';
import type { Palette } from './palette';
import { flipped, type Project } from './plane';
import { Lettering } from './lettering';
import { StreetLayer } from './street-layer';
import { ZoneLayer } from './zone-layer';

/** A press that travels fewer pixels than this is a click. */
export const CLICK_PIXELS = 4;
export const AREA_OPACITY = 0.6;
const PADDING_PIXELS = 22;
const KM_A_PIXEL = { least: 0.0004, most: 100 };

/** A point is at `pixelsAKm * point + offset` on the screen. */
export interface Sight {
  pixelsAKm: number;
  offset: Point;
  size: Point;
}

export const toPixels = ({ pixelsAKm, offset }: Sight, [x, y]: Point): Point => [
  pixelsAKm * x + offset[0],
  pixelsAKm * y + offset[1],
];
export const fromPixels = ({ pixelsAKm, offset }: Sight, [x, y]: Point): Point => [
  (x - offset[0]) / pixelsAKm,
  (y - offset[1]) / pixelsAKm,
];

export interface CanvasListener {
  drawn(sight: Sight): void;
  /** The view has come to rest. */
  rested(sight: Sight): void;
  resized(): void;
  /** The planner has begun to pan or zoom. */
  steered(): void;
  clicked(pixels: Point): void;
}

export class MapCanvas {
  readonly zones = new ZoneLayer();
  readonly streets = new StreetLayer();
  readonly lettering = new Lettering();
  private readonly areas = new VectorSource();
  private readonly lines = new VectorSource();
  private readonly view = new View({
    projection: new Projection({ code: 'kilometres', units: 'pixels' }),
    center: [0, 0],
    resolution: 0.05,
    minResolution: KM_A_PIXEL.least,
    maxResolution: KM_A_PIXEL.most,
    enableRotation: false,
  });
  private readonly map: OlMap;

  constructor(target: HTMLElement, listener: CanvasListener) {
    const { zones, streets, view } = this;
    this.map = new OlMap({
      target,
      view,
      controls: [],
      moveTolerance: CLICK_PIXELS,
      interactions: [new DragPan(), new PinchZoom(), new MouseWheelZoom(), new KeyboardPan(), new KeyboardZoom()],
      layers: [
        zones.layer,
        new VectorImageLayer({ source: this.areas, imageRatio: 1.5, opacity: AREA_OPACITY }),
        streets.layer,
        new VectorLayer({ source: this.lines }),
        this.lettering.layer,
      ],
    });
    this.map.on('postrender', () => listener.drawn(this.sight()));
    this.map.on('moveend', () => {
      this.letter();
      listener.rested(this.sight());
    });
    this.map.on('change:size', () => listener.resized());
    this.map.on('click', ({ pixel: [x, y] }) => listener.clicked([x, y]));
    view.on(
      ['change:center', 'change:resolution'],
      () => (view.getInteracting() || view.getAnimating()) && listener.steered(),
    );
  }

  sight(): Sight {
    const [width = 0, height = 0] = this.map.getSize() ?? [];
    const pixelsAKm = 1 / (this.view.getResolution() ?? 1);
    const [x, y] = flipped(this.view.getCenter() ?? [0, 0]);
    return { pixelsAKm, offset: [width / 2 - pixelsAKm * x, height / 2 - pixelsAKm * y], size: [width, height] };
  }

  letter(): void {
    this.lettering.choose(this.streets.named, this.view.calculateExtent(), this.view.getResolution() ?? 1);
  }

  fit(min: Point, max: Point): void {
    const { size } = this.sight();
    const scales = [0, 1].map((axis) => Math.max(1, size[axis] - 2 * PADDING_PIXELS) / (max[axis] - min[axis]));
    this.lookAt([(min[0] + max[0]) / 2, (min[1] + max[1]) / 2], Math.min(...scales));
  }

  lookAt(centre: Point, pixelsAKm = this.sight().pixelsAKm): void {
    this.view.cancelAnimations();
    this.view.setCenter(flipped(centre));
    this.view.setResolution(1 / pixelsAKm);
  }

  zoomBy(factor: number): void {
    this.view.adjustResolution(1 / factor);
  }

  setMarks(lines: LineMark[], areas: AreaMark[], project: Project, palette: Palette): void {
    this.lines.clear(true);
    this.lines.addFeatures(
      lines.filter((mark) => mark.lines.length > 0).map((mark) => lineFeature(mark, project, palette)),
    );
    this.areas.clear(true);
    this.areas.addFeatures(areas.map((mark, index) => areaFeature(mark, index, project)));
  }

  dispose(): void {
    this.map.dispose();
  }
}
