// Measures the built app beside a floor, in one run. docs/performance.md gives the method.
/** @import { Page } from '@playwright/test' */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { chromium } from '@playwright/test';
import { CHROMIUM_FLAGS, findChromium } from '../scripts/browser.mjs';
import { FIRST_LOAD_LIMIT, measureFirstLoad } from '../scripts/first-load.mjs';
import {
  diagnosisFigure,
  FRAME_MS,
  heapFigure,
  keystrokeFigure,
  logFigure,
  pasteFigure,
} from './figures.mjs';
import { SECRET } from './inputs.mjs';

const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
const server = spawn(process.execPath, ['lib/jotscope.js', '--port', '0'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});

try {
  const [address = ''] = /http:\S+/.exec(String(await once(server.stdout, 'data'))) ?? [];
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    serviceWorkers: 'block',
  });
  /** @type {(path?: string) => Promise<Page>} */
  const open = async (path) => {
    const page = await context.newPage();
    if (path) await page.route(address, (route) => route.fulfill({ path }));
    await page.goto(address);
    await page.getByRole('textbox', { name: 'Key', exact: true }).fill(SECRET);
    return page;
  };
  const [app, floor] = [await open(), await open('bench/floor.html')];

  const { bytes } = measureFirstLoad();
  const rows = [
    {
      figure: 'JavaScript in the first load, gzipped',
      result: `${(bytes / 1000).toFixed(1)} kB`,
      target: `${FIRST_LOAD_LIMIT / 1000} kB`,
      met: bytes <= FIRST_LOAD_LIMIT,
    },
    await pasteFigure(app, floor, '300-byte', 300, 1.5),
    await pasteFigure(app, floor, '100 kB', 100_000, 4),
    await pasteFigure(app, floor, '1 MB', 1_000_000, 4),
    await diagnosisFigure(app),
    await logFigure(app),
    await heapFigure(await open()),
    await keystrokeFigure(await open(), 'HS256', FRAME_MS),
    await keystrokeFigure(await open(), 'RS256', null),
  ];
  console.log(`Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0]?.model}`);
  console.table(rows);
} finally {
  await browser.close();
  server.kill();
}
