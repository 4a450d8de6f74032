import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { build, REPOSITORY } from '../support/builds.ts';
import { writeFolder } from '../support/folders.ts';
import { launchChromium } from './chromium.ts';

const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.svg': 'image/svg+xml' };
const PATIENCE = 60_000;

/** Like `expect`, for what a page does in its own time. */
export const soon = (read) => expect.poll(read, { timeout: PATIENCE });

/** Gives a function that opens an address. A script error or a request to another host fails the test. */
export function useBrowser() {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());
  return async (url, options = {}) => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
    const page = await context.newPage();
    const faults = [];
    page.setDefaultTimeout(PATIENCE);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('dialog', (dialog) => (faults.push(`alert ${dialog.message()}`), dialog.dismiss()));
    await context.route(
      ({ origin }) => origin !== new URL(url).origin,
      (route) => (faults.push(`request to ${route.request().url()}`), route.abort()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

/** Builds the example project with more files, and serves it under a base as a plain static host does. */
export function useSite(files, base) {
  const site = { url: '', files: {} };
  const parent = mkdtempSync(join(tmpdir(), 'isadoc-browser-'));
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://localhost').pathname).replace(
      /\/$/,
      '/index.html',
    );
    const wanted = join(parent, 'site', path.slice(base.length));
    const isThere = path.startsWith(base) && existsSync(wanted);
    const file = isThere ? wanted : join(parent, 'site/404.html');
    response.writeHead(isThere ? 200 : 404, {
      'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream',
    });
    response.end(readFileSync(file));
  });
  beforeAll(async () => {
    const folder = join(parent, 'project');
    cpSync(join(REPOSITORY, 'content/example'), join(folder, 'example'), { recursive: true });
    site.files = (await build(writeFolder(folder, files), { base, workers: 1 })).files;
    await once(server.listen(0, '127.0.0.1'), 'listening');
    site.url = `http://127.0.0.1:${server.address().port}${base}`;
  });
  afterAll(() => {
    server.close().closeAllConnections();
    rmSync(parent, { recursive: true, force: true });
  });
  return site;
}

export async function seriousViolations(page) {
  await page.evaluate(readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8'));
  const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}
