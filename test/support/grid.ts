import type { Page } from 'playwright-core';

export const cell = (page: Page, row: number, key: string) =>
  page.locator(`.ag-row[row-index="${row}"] [col-id=":${key}"]`);
export const inDialog = (page: Page, name: string) =>
  page.getByRole('dialog').getByRole('button', { name, exact: true }).click();

/** Types into a cell and moves on, by Tab after each text. */
export async function type(page: Page, row: number, key: string, ...texts: string[]) {
  await cell(page, row, key).click();
  for (const text of texts) {
    await page.keyboard.press('F2');
    await page.locator('.cell-editor input').fill(text);
    await page.keyboard.press('Tab');
  }
  await page.keyboard.press('Escape');
}

export async function paste(page: Page, text: string) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((block) => navigator.clipboard.writeText(block), text);
  await page.keyboard.press('Control+v');
}
