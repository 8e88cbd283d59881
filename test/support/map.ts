import type { Page } from 'playwright-core';
import { editableGeometry, type Place } from '@shared/map/geometry';
import type { Scenario } from '@shared/scenario/schema';

export const mapOf = (page: Page) => page.getByRole('region', { name: 'Map' }).locator('.canvas');

/** Where a place is on the page, once the map has been drawn. */
async function pixelOf(page: Page, scenario: Scenario, place: Partial<Place>): Promise<[number, number]> {
  await page.locator('.map .plane').waitFor({ state: 'attached' });
  await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
  const at = editableGeometry(scenario)!.project(place as Place);
  return page.locator('.map .plane').evaluate((plane: SVGGElement, [x, y]) => {
    const point = new DOMPoint(x, y).matrixTransform(plane.getScreenCTM()!);
    return [point.x, point.y];
  }, at);
}

export async function clickMap(...where: Parameters<typeof pixelOf>) {
  await where[0].mouse.click(...(await pixelOf(...where)));
}

export async function dragStation(page: Page, scenario: Scenario, id: string, to: Partial<Place>) {
  await page.locator(`[data-station="${id}"]`).hover();
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, scenario, to)), { steps: 2 });
  await page.mouse.up();
}

/** How many pixels of the map's canvas have about this colour, whatever their opacity. */
export function pixelsColoured(page: Page, colour: string) {
  return mapOf(page).evaluate(
    (map, wanted) =>
      [...map.querySelectorAll('canvas')].reduce((sum, canvas) => {
        const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
        for (let at = 0; at < data.length; at += 4)
          if (data[at + 3] > 0 && wanted.every((value, k) => Math.abs(data[at + k] - value) < 6)) sum++;
        return sum;
      }, 0),
    [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)),
  );
}
