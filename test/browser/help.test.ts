import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { renderManual, renderPage } from '../../scripts/manual-plugin.mjs';
import { search } from '@renderer/features/help/search';
import { accessible, withApp } from '../support/browser';
import { scratch } from '../support/built';
import { testWith } from '../support/needs';

const files = scratch();
const pages = renderManual();

test('every link in the manual leads to a page and a heading that exist', () => {
  const places = new Set(
    pages.flatMap(({ id, sections }) => [`${id}/`, ...sections.map(({ anchor }) => `${id}/${anchor}`)]),
  );
  const links = pages.flatMap(({ id, html }) => [...html.matchAll(/href="#(.*?)"/g)].map(([, to]) => [id, to]));
  expect(links.length).toBeGreaterThan(30);
  expect(links.filter(([, to]) => !places.has(to))).toEqual([]);
});

test('whatever the guidance puts in bold is in the window', () => {
  const sources = ['src-renderer', 'src-shared', 'src-main/files'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).flatMap((name) =>
      /\.(ts|vue)$/.test(name) ? readFileSync(`${folder}/${name}`, 'utf8') : [],
    ),
  );
  const labels = pages
    .filter(({ group }) => group !== 'Reference')
    .flatMap(({ id }) => [...readFileSync(`docs/${id}.md`, 'utf8').matchAll(/\*\*(.+?)\*\*/gs)])
    .map(([, label]) => label.replace(/\s+/g, ' '));
  expect(labels.length).toBeGreaterThan(60);
  expect(labels.filter((label) => !sources.some((text) => text.includes(label)))).toEqual([]);
});

test('a page carries no markup of its own, and no link that needs a network', () => {
  const { html } = renderPage(
    'a',
    '# A\n\n<script>1</script>\n\n[site](https://example.test) [up](../README.md) [here](#a) ![](a.png)',
  );
  expect(html).not.toMatch(/<script|<img|href="[^#]/);
  expect(html).toContain('site (https://example.test) up <a href="#a/a">here</a>');
});

test('a search needs every word, in any case, and puts headings first', () => {
  const page = {
    group: '',
    ...renderPage('a', '# A\n\nSend (mutual) aid.\n\n## Mutual aid\n\nCall them.\n\n## Aid\n\nNone.'),
  };
  expect(search([page], 'AID mutual').map(({ section }) => section.anchor)).toEqual(['mutual-aid', 'a']);
  expect(search([page], '(mutual)')[0].excerpt).toEqual(['Send ', '(mutual)', ' aid.']);
});

testWith('browser')('Help opens on the walk-through, follows links, goes back, searches and keeps its place', () =>
  withApp(files.folder, null, async ({ page, click, sees }) => {
    const manual = page.getByRole('region', { name: 'The manual' });
    const heading = (name: string) => manual.getByRole('heading', { name, exact: true });
    await sees('Hanover County');
    await page.keyboard.press('F1');
    await heading('Your first hour').waitFor();
    expect(await manual.innerText()).toMatch(/planning aid, not a live dispatch system[^]*clinical approval/);
    await accessible(page);

    await manual.getByRole('link', { name: 'glossary' }).first().press('Enter');
    await heading('Glossary').waitFor();
    await click('Back');
    await heading('Your first hour').waitFor();

    await page.getByRole('searchbox').fill('security checklist');
    await accessible(page);
    await manual.getByRole('link', { name: /^Installing/ }).click();
    const scrolled = () => manual.evaluate((element) => element.scrollTop);
    await expect.poll(scrolled).toBeGreaterThan(300);
    await page.evaluate('new Promise(requestAnimationFrame)');
    const place = await scrolled();
    await click('Runcard: examples and recent files');
    await click('Help');
    await expect.poll(scrolled).toBe(place);
  }),
);
