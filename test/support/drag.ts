import type { Locator } from 'playwright-core';

/** With a real pointer, which rests on the target until the page shows the unit there. */
export async function dragUnit(row: Locator, from: number, to: number) {
  const { mouse } = row.page();
  const units = row.locator('.unit:not(.sortable-fallback)');
  const [a, b] = [(await units.nth(from).boundingBox())!, (await units.nth(to).boundingBox())!];
  await mouse.move(a.x + a.width / 2, a.y + a.height / 2);
  await mouse.down();
  await mouse.move(a.x + a.width / 2 + 8, a.y + a.height / 2, { steps: 2 });
  await row.locator('.landing').waitFor();
  await mouse.move(b.x + b.width / 2, b.y + b.height / 2, { steps: 4 });
  await units.nth(to).and(row.locator('.landing')).waitFor();
  await mouse.up();
}
