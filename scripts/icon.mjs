// Draws resources/icon.png from icon.svg, in Chromium. electron-builder makes the .ico and the .icns from it.
// Run it after changing the drawing: node scripts/icon.mjs "$(command -v chromium)"
import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';

const SIZE = 1024;
const [executablePath] = process.argv.slice(2);
if (!executablePath) throw new Error('Name a Chromium: node scripts/icon.mjs "$(command -v chromium)"');

const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ viewport: { width: SIZE, height: SIZE } });
// The margin brings it to the size of its neighbours in a dock or a task bar.
await page.setContent(`<body style="margin: ${SIZE / 16}px">${readFileSync('resources/icon.svg', 'utf8')}</body>`);
await page.screenshot({ path: 'resources/icon.png', omitBackground: true });
await browser.close();
