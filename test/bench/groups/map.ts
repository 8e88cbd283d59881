import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { mapOf } from '../../support/map';
import { BROWSER, readScenario, regionFile, SHARED } from '../../support/needs';
import { report, scenarioFile } from '../harness';

const FRAMES = 240;

/** Drags the map round a circle, a step each frame, and lets go once a second, which has it drawn afresh. */
function panning(page: Page) {
  return mapOf(page).evaluate(async (map, frames) => {
    const { x, y, width, height } = map.getBoundingClientRect();
    const send = (type: string, frame: number) => {
      const angle = (2 * Math.PI * frame) / frames;
      const at = { clientX: x + width / 2 + 200 * Math.cos(angle), clientY: y + height / 2 + 200 * Math.sin(angle) };
      const buttons = type === 'pointerup' ? 0 : 1;
      map.querySelector('canvas')!.dispatchEvent(
        new PointerEvent(type, {
          ...at,
          bubbles: true,
          isPrimary: true,
          pointerId: 1,
          pointerType: 'mouse',
          buttons,
        }),
      );
    };
    const views = new Set<string | null>();
    const times = [await new Promise<number>(requestAnimationFrame)];
    for (let frame = 0; frame < frames; frame++) {
      send(frame % 60 === 0 ? 'pointerdown' : frame % 60 >= 58 ? 'pointerup' : 'pointermove', frame);
      times.push(await new Promise<number>(requestAnimationFrame));
      views.add(document.querySelector('.map .plane')!.getAttribute('transform'));
    }
    if (views.size < frames * 0.8) throw new Error('It did not pan.');
    const longest = Math.max(...times.slice(1).map((time, k) => time - times[k]));
    return { rate: (1000 * frames) / (times[frames] - times[0]), longest };
  }, FRAMES);
}

export const MAP_GROUPS: Record<string, () => Promise<void>> = {
  async map() {
    const file = scenarioFile({ ...readScenario(regionFile('manhattan')), settings: { realLife: false } });
    const extract = join(SHARED, 'roads', 'manhattan.osm.gz');
    execFileSync(process.execPath, ['out/main/runcard.js', 'route', file, '--roads', extract, '-o', file], {
      stdio: 'pipe',
    });
    const env = { ...process.env, XDG_CONFIG_HOME: dirname(file) };
    const host = spawn(process.execPath, ['out/main/runcard.js', 'app', '--browser', '--no-open', file], { env });
    const browser = await chromium.launch({ executablePath: BROWSER, args: ['--disable-gpu'] });
    try {
      const [line] = await once(host.stdout, 'data');
      const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
      page.setDefaultTimeout(200_000);
      await page.goto(/http\S+/.exec(String(line))![0]);
      await page.getByText('Solved in').waitFor();
      await page.getByRole('navigation', { name: 'Places' }).getByRole('button', { name: 'What if' }).click();
      await page.getByRole('tab', { name: 'On the map' }).click();
      const name = page.getByLabel('Pick a road by name');
      await name.fill('Broadway');
      await page.locator('datalist option').first().waitFor({ state: 'attached' });
      await name.clear();
      const system = await browser.newBrowserCDPSession();
      const cpuSeconds = async () =>
        (await system.send('SystemInfo.getProcessInfo')).processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
      for (const [view, steps] of [
        ['the whole island', 0],
        ['a district', 3],
        ['a few blocks', 3],
      ] as const) {
        for (let step = 0; step < steps; step++) await page.getByRole('button', { name: 'Zoom in' }).click();
        const before = await cpuSeconds();
        const { rate, longest } = await panning(page);
        const cpu = (1000 * ((await cpuSeconds()) - before)) / FRAMES;
        const measured = `${rate.toFixed(0)} frames a second, at ${cpu.toFixed(0)} ms of CPU each; the longest took ${longest.toFixed(0)} ms`;
        report(`Panning Manhattan’s streets: ${view}`, '30 frames a second', measured, rate >= 30);
      }
    } finally {
      await browser.close();
      host.kill();
    }
  },
};
