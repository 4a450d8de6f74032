import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { basename, join, relative } from 'node:path';
import type { BuildOptions, Plugin } from 'esbuild';
import type { PageView, ThemeAssets } from '../model/page.ts';
import { SYMBOL_CODES } from '../model/symbol-codes.ts';
import { PACKAGE_ROOT } from '../package.ts';
import { THEME_FOLDER } from './addresses.ts';
import type { SiteFile } from './site-file.ts';

/** The compiled `site/` folder, as plain data that any thread can use. */
export interface Theme {
  /** The source of an ES module: the Astro components, with Astro's runtime. */
  renderer: string;
  assets: ThemeAssets;
  /** The stylesheet, the script and the fonts. */
  files: SiteFile[];
  hash: string;
}

export type RenderPage = (view: PageView) => Promise<string>;

const CONTENT = '<!--isadoc content-->';
const SITE = join(PACKAGE_ROOT, 'site');

/**
 * `astro build` needs seconds to start, a writable project and one thread for all pages.
 * So Astro's compiler is called directly, in memory, and its container renders the pages.
 */
const astroComponents: Plugin = {
  name: 'astro-components',
  setup(build) {
    build.onLoad({ filter: /\.astro$/ }, async ({ path }) => {
      const { transform } = await import('@astrojs/compiler-rs');
      const { code, diagnostics } = transform(await readFile(path, 'utf8'), {
        filename: relative(SITE, path),
        internalURL: 'astro/compiler-runtime',
        compact: 'jsx',
        resultScopedSlot: true,
        resolvePath: (specifier) => specifier,
      });
      const errors = diagnostics.filter(({ severity }) => severity === 'error').map(({ text }) => ({ text }));
      return { contents: code, loader: 'ts', errors };
    });
  },
};

async function bundle(options: BuildOptions): Promise<SiteFile[]> {
  const { build } = await import('esbuild');
  const { outputFiles = [] } = await build({
    absWorkingDir: SITE,
    outdir: THEME_FOLDER,
    bundle: true,
    write: false,
    minify: true,
    logLevel: 'silent',
    tsconfigRaw: {},
    ...options,
  });
  return outputFiles.map(({ path, contents }) => ({
    path: `${THEME_FOLDER}/${basename(path)}`,
    content: contents,
  }));
}

const BROWSERS = ['chrome123', 'firefox125', 'safari17.5'];

/** What a preview adds to its pages. */
export async function compilePreviewScript(): Promise<SiteFile> {
  const [script] = await bundle({
    entryPoints: ['scripts/preview.ts'],
    target: BROWSERS,
    loader: { '.css': 'text' },
  });
  return script!;
}

const hashOf = (...parts: (string | Uint8Array)[]): string =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');

/** Most of the work happens in esbuild's own process. Nothing is written. */
export async function compileTheme(): Promise<Theme> {
  const [[server], client] = await Promise.all([
    bundle({
      entryPoints: ['render.ts'],
      format: 'esm',
      platform: 'node',
      plugins: [astroComponents],
      // The container resolves folders that it never reads against its own address, and a data URL has none.
      define: { 'import.meta.url': '"file:///theme/"' },
    }),
    bundle({
      entryPoints: ['scripts/main.ts', 'styles/main.css'],
      target: BROWSERS,
      entryNames: '[name]',
      assetNames: '[name]',
      loader: { '.woff2': 'file' },
      define: { SYMBOL_CODES: JSON.stringify(SYMBOL_CODES.trim().replace(/\s+/g, ' ')) },
    }),
  ]);
  // esbuild's own hashes depend on where the package is installed.
  const files = client.map(({ path, content }) => ({
    path: path.replace(/main(?=\.\w+$)/, `main-${hashOf(content).slice(0, 8)}`),
    content,
  }));
  const pathOf = (ending: string): string => files.find(({ path }) => path.endsWith(ending))!.path;
  const assets = { stylesheet: pathOf('.css'), script: pathOf('.js') };
  const renderer = Buffer.from(server!.content).toString();
  return { renderer, assets, files, hash: hashOf(renderer, assets.stylesheet, assets.script) };
}

export async function loadTheme({
  renderer,
  assets,
}: Pick<Theme, 'renderer' | 'assets'>): Promise<RenderPage> {
  const address = `data:text/javascript;base64,${Buffer.from(renderer).toString('base64')}`;
  const module = (await import(/* @vite-ignore */ address)) as {
    renderPage(view: PageView, assets: ThemeAssets): Promise<string>;
  };
  // Astro would encode and decode the content, which can be megabytes, so it gets a stand-in.
  return async (view) => {
    const frame = await module.renderPage({ ...view, content: CONTENT }, assets);
    const at = frame.lastIndexOf(CONTENT);
    return frame.slice(0, at) + view.content + frame.slice(at + CONTENT.length);
  };
}
