/** The zones, drawn once into an image that panning only moves. */
import { asArray } from 'ol/color';
import Feature from 'ol/Feature';
import VectorImageLayer from 'ol/layer/VectorImage';
import VectorSource from 'ol/source/Vector';
import { Fill, Stroke, Style } from 'ol/style';
import type { Cell, Point } from '@shared/map/geometry';
import { areaOf, flipped } from './plane';

export class ZoneLayer {
  private readonly source = new VectorSource();
  readonly layer = new VectorImageLayer({ source: this.source, imageRatio: 1.5 });
  private cells: Cell[] = [];

  setCells(cells: Cell[]): void {
    this.cells = cells;
    this.source.clear(true);
    this.source.addFeatures(
      cells.map(({ rings }, index) => new Feature({ geometry: areaOf(rings.map((ring) => ring.map(flipped))), index })),
    );
  }

  /** `fills` is by cell. */
  paint(fills: string[], opacity: number, border: string): void {
    const stroke = new Stroke({ color: border, width: 0.7 });
    const styleOf = (fill: string): Style =>
      new Style({ stroke, fill: new Fill({ color: [...asArray(fill).slice(0, 3), opacity] }) });
    const styles = new Map([...new Set(fills)].map((fill) => [fill, styleOf(fill)]));
    this.layer.setStyle((feature) => styles.get(fills[feature.get('index')]));
  }

  /** An index into the scenario's zones. */
  zoneAt(at: Point): number | null {
    const indexes = this.source.getFeaturesAtCoordinate(flipped(at)).map((feature): number => feature.get('index'));
    return indexes.length > 0 ? this.cells[Math.max(...indexes)].z : null;
  }
}
