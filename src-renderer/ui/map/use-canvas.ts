/** Keeps a canvas looking at the whole region, until the planner looks elsewhere. */
import { onBeforeUnmount, onMounted, shallowRef, watch, type Ref, type ShallowRef } from 'vue';
import type { Geometry, Point } from '@shared/map/geometry';
import { fromPixels, MapCanvas, toPixels, type Sight } from './canvas';

/** Where a map with a name was left, for the next one of that name. */
const left = new Map<string, { origin: string; centre: Point; pixelsAKm: number }>();

export interface Steering {
  canvas: ShallowRef<MapCanvas | null>;
  sight: ShallowRef<Sight | null>;
  /** The same, once it has stopped moving. */
  resting: ShallowRef<Sight | null>;
  /** The view no longer follows the region, so that it holds still under the planner's own edits. */
  hold(): void;
  fit(): void;
  zoomBy(factor: number): void;
  /** Pans to a point that is out of sight. */
  reveal(at: Point): void;
}

export const originOf = (geometry: Geometry): string => JSON.stringify(geometry.unproject([0, 0]));

export function useCanvas(
  element: Readonly<Ref<HTMLElement | null>>,
  props: { geometry: Geometry; viewName?: string },
  clicked: (pixels: Point) => void,
): Steering {
  const canvas = shallowRef<MapCanvas | null>(null);
  const [sight, resting] = [shallowRef<Sight | null>(null), shallowRef<Sight | null>(null)];
  let held = false;
  const hold = (): void => void (held = true);

  function fit(): void {
    held = false;
    canvas.value?.fit(props.geometry.min, props.geometry.max);
  }

  onMounted(() => {
    if (!element.value) return;
    canvas.value = new MapCanvas(element.value, {
      drawn: (now) => JSON.stringify(now) !== JSON.stringify(sight.value) && (sight.value = now),
      rested: (now) => (resting.value = now),
      resized: () => held || fit(),
      steered: hold,
      clicked,
    });
    const before = left.get(props.viewName ?? '');
    if (before?.origin !== originOf(props.geometry)) return fit();
    hold();
    canvas.value.lookAt(before.centre, before.pixelsAKm);
  });
  onBeforeUnmount(() => {
    const [{ viewName, geometry }, now] = [props, sight.value];
    left.delete(viewName ?? '');
    if (viewName && held && now) {
      const centre = fromPixels(now, [now.size[0] / 2, now.size[1] / 2]);
      left.set(viewName, { origin: originOf(geometry), centre, pixelsAKm: now.pixelsAKm });
    }
    canvas.value?.dispose();
  });
  watch(
    () => props.geometry,
    (geometry, before) => (!held || originOf(geometry) !== originOf(before)) && fit(),
  );

  return {
    canvas,
    sight,
    resting,
    hold,
    fit,
    zoomBy(factor) {
      hold();
      canvas.value?.zoomBy(factor);
    },
    reveal(at) {
      const now = canvas.value?.sight();
      if (held && now && toPixels(now, at).some((pixel, axis) => pixel < 0 || pixel > now.size[axis]))
        canvas.value?.lookAt(at);
    },
  };
}
