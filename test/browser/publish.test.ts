import { expect } from 'vitest';
import { accessible, withApp, type App } from '../support/browser';
import { scratch } from '../support/built';
import { testWith } from '../support/needs';
import { pdfPages, town } from '../support/revisions';
import { twoUnits } from '../support/scenarios';

const [first, second, third] = [scratch(), scratch(), scratch()];

/** What Ctrl+P sends to the printer. */
async function printed({ page }: App) {
  await page.evaluate(() => {
    delete document.body.dataset.printed;
    window.print = () => void (document.body.dataset.printed = 'yes');
  });
  await page.keyboard.press('Control+p');
  await page.locator('body[data-printed]').waitFor({ state: 'attached' });
  return pdfPages(await page.pdf({ preferCSSPageSize: true }));
}

testWith('browser', 'poppler')("from the welcome screen to Alder County's signed brief and cards in ten clicks", () =>
  withApp(first.folder, null, async (app) => {
    const { page, click, go, sees, solved, download } = app;
    await page.evaluate(() =>
      addEventListener(
        'pointerdown',
        () => (document.body.dataset.clicks = `${Number(document.body.dataset.clicks ?? 0) + 1}`),
        true,
      ),
    );
    await click(/Alder County/);
    await solved();
    await go('Publish');
    const headline = await page
      .getByRole('region', { name: 'The verdict' })
      .getByRole('heading', { name: /better|worthwhile/ })
      .innerText();
    await click('Adopt as revision 1…');
    await page.keyboard.type('Medical director');
    await click('Adopt');
    const brief = pdfPages((await download(() => click('Save PDF'))).bytes);
    await accessible(page);
    await click('Next: the cards');
    const cards = pdfPages((await download(() => click('Save PDF'))).bytes);
    expect(Number(await page.locator('body').getAttribute('data-clicks'))).toBeLessThanOrEqual(10);

    expect(brief).toHaveLength(2);
    expect(brief[0]).toContain(headline);
    expect(brief[0]).toMatch(/The decision[^]*The verdict[^]*The standard[^]*Medical director[^]*Signature/);
    expect(brief[1]).toMatch(
      /Who loses[^]*The worst skips[^]*The largest changes[^]*assumed or invented[^]*is invented/,
    );
    expect(cards.filter((text) => /Revision 1, effective[^]*Approved by Medical director/.test(text))).toHaveLength(60);
    expect([...brief, ...cards].join()).not.toContain('DRAFT');

    await click('Next: the dispatch system');
    await download(() => click('Export CSV'));
    await expect.poll(() => page.getByRole('img', { name: 'Done' }).count()).toBe(4);
    await sees('Revision 1 is adopted');
  }),
);

testWith('browser', 'poppler')(
  'Print gives what is on screen: a draft, the revision while nothing changes, or the screen',
  () => {
    const mutualAid = ['Birch', 'Cedar', 'Dale'].map((id) => ({ id }));
    const file = second.write('town.runcard', { ...town(), mutualAid, settings: { realLife: false } });
    return withApp(second.folder, file, async (app) => {
      const { page, click, go, sees, solved, button } = app;
      await solved();
      const screen = await printed(app);
      expect(screen).toEqual([expect.stringMatching(/DRAFT[^]*Publish/)]);
      await go('Publish', 'Cards');
      expect(await printed(app)).toEqual(Array(2).fill(expect.stringContaining('DRAFT')));

      await click('Adopt as revision 1…');
      await page.getByLabel('Approved by').fill('Chief');
      await page.getByLabel('Takes effect on').fill('0026-04-01');
      await click('Adopt');
      expect(await page.getByRole('dialog').locator('input:invalid').inputValue()).toBe('0026-04-01');
      await page.getByLabel('Takes effect on').fill('2026-04-01');
      await click('Adopt');
      await sees('Adopted revision 1.');
      expect(await printed(app)).toEqual([
        expect.stringContaining('Put revision 1 into service'),
        expect.stringContaining('Brief, page 2 of 2'),
      ]);

      await go('Publish', 'Mutual aid');
      await button('Remove Birch').dblclick();
      expect(await page.getByRole('button', { name: /^Remove/ }).count()).toBe(2);
      await go('Publish', 'Cards');
      expect((await printed(app))[0]).toMatch(/DRAFT[^]*changed since revision 1/);
      await page.keyboard.press('Control+z');
      await sees('Exactly as adopted.');
      const again = await printed(app);
      expect(again[0]).toContain('Revision 1, effective 2026-04-01');
      expect(again.join()).not.toContain('DRAFT');

      await page.getByLabel('What to print').selectOption('wall chart');
      expect(await printed(app)).toEqual([expect.stringMatching(/Revision 1[^]*North \(N\)[^]*South \(S\)/)]);
      await page.getByLabel('What to print').selectOption('cards');
      await page.getByLabel('Units in a list').selectOption('2');
      await go('Publish', 'Changes');
      await sees('2 of 2 cards differ from revision 1, in wording alone.');
    });
  },
);

testWith('browser')('a hand edit that is worse in real life is adopted only with a reason', () => {
  const file = third.write('two.runcard', {
    ...twoUnits(),
    byHand: { Z: { high: ['B', 'A'] } },
    settings: { realLife: true },
  });
  return withApp(third.folder, file, async ({ page, click, go, sees, solved }) => {
    await solved();
    await go('Publish');
    await sees('In real life, these lists are worse than closest-first');
    await click('Adopt as revision 1…');
    await page.getByLabel('Approved by').fill('Chief');
    await click('Adopt');
    await page.getByRole('dialog').locator('textarea:invalid').fill('Road works.');
    await click('Adopt');
    await page
      .getByRole('document', { name: 'Page 1 of the brief' })
      .getByText('The reason for adopting them: Road works.')
      .waitFor();
  });
});
