/** isadoc as its users get it: installed from its tarball, outside the checkout, running the manual's own examples. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { REPOSITORY } from '../support/builds.ts';
import { readFolder, writeFolder } from '../support/folders.ts';

const HOST_PACKAGES = [
  'astro@7',
  '@astrojs/starlight@0.43',
  'unified@11',
  'remark-parse@11',
  'remark-rehype@11',
  'rehype-stringify@10',
  'shiki@4',
];

// Vitest's own variables would tell Vite in the hosts that it runs a test.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(VITEST|NODE_ENV|MODE|DEV|PROD|SSR|BASE_URL|TEST)/.test(name),
    ),
  ),
  ASTRO_TELEMETRY_DISABLED: '1',
};
let host;
let tarball;

function run(command, args, folder = '.') {
  const result = spawnSync(command, args, { cwd: join(host, folder), env, encoding: 'utf8' });
  expect(result.status, result.stdout + result.stderr).toBe(0);
  return result;
}

const read = (path) => readFileSync(join(host, path), 'utf8');
const textOf = (html) => html.replace(/<[^>]*>/g, '');
const pageOfManual = (name) => readFileSync(join(REPOSITORY, 'content', `${name}.md`), 'utf8');

/** The fences of a page that name a file. */
function examplesOf(name) {
  return Object.fromEntries(
    [...pageOfManual(name).matchAll(/^```\w+ title="(.+)"\n([^]*?)^```/gm)].map(([, file, code]) => [
      file,
      code,
    ]),
  );
}

beforeAll(() => {
  host = realpathSync(mkdtempSync(join(tmpdir(), 'isadoc-host-')));
  execFileSync('npm', ['pack', '--silent', '--pack-destination', host], { cwd: REPOSITORY });
  [tarball] = readdirSync(host);
  writeFolder(host, { 'package.json': '{ "private": true, "type": "module" }' });
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', `./${tarball}`, ...HOST_PACKAGES]);
  cpSync(join(REPOSITORY, 'content/example'), join(host, 'theories'), { recursive: true });
  for (const page of ['remark', 'astro', 'library']) writeFolder(host, examplesOf(page));
});

afterAll(() => rmSync(host, { recursive: true, force: true }));

test('the command builds, and writes nothing into its installation or the sources', () => {
  const untouched = () =>
    ['node_modules/isadoc', 'theories'].map((folder) => readFolder(join(host, folder), 'latin1'));
  const before = untouched();
  run('npx', ['isadoc', 'build', 'theories', '--strict']);
  expect(Object.values(readFolder(join(host, '_site'))).join()).toContain('Trees.mirror_mirror|fact');
  expect(untouched()).toEqual(before);
});

test('publint finds nothing wrong with the package', () => {
  expect(run(join(REPOSITORY, 'node_modules/.bin/publint'), ['run', '--strict', tarball]).stdout).toContain(
    'All good',
  );
});

test('the command previews', async () => {
  const server = spawn(
    process.execPath,
    ['node_modules/isadoc/bin/isadoc.js', 'dev', 'theories', '--port', '0'],
    { cwd: host, env },
  );
  try {
    const [line] = await once(server.stdout, 'data');
    const response = await fetch(/http\S+/.exec(String(line))[0]);
    expect(await response.text()).toContain('<main');
  } finally {
    server.kill();
  }
});

test('the library gives statements', () => {
  expect(run(process.execPath, ['query.js']).stdout).toMatch(
    /^Trees\.tree\.distinct datatype 2\nLeaf ≠ Node .*\nNode .* ≠ Leaf\n$/,
  );
});

test('the remark plugin links theorems and reports unknown ones', () => {
  const { stdout, stderr } = run(process.execPath, ['render.js']);
  expect(textOf(stdout)).toContain('We have mirror (mirror t) = t, but');
  expect(stdout).toMatch(/href="\/manual\/[^"]*#Trees\.mirror\|const"/);
  expect(stderr).toMatch(/^1:54: .*"mirror_mirror"/);
  expect(run(process.execPath, ['-p', 'require.resolve("isadoc/style.css")']).stdout).toMatch(/\.css\n$/);
});

test("Shiki takes isadoc's grammars", () => {
  writeFolder(host, {
    'highlight.js': `${/```js\n([^]*?)```/.exec(pageOfManual('shiki'))[1]}console.log(html);`,
  });
  expect(run(process.execPath, ['highlight.js']).stdout).toMatch(/<span style="color:#\w+">lemma<\/span>/);
});

test('an Astro site mounts the manual and cites it', () => {
  writeFolder(host, { 'plain/package.json': '{ "type": "module" }' });
  run(process.execPath, ['../node_modules/.bin/astro', 'build'], 'plain');
  const page = read('plain/dist/index.html');
  expect(textOf(page)).toContain('changes nothing: mirror (mirror t) = t.');
  const [, path] = /href="?\/(manual\/[^#]*)#Trees\.mirror\|const/.exec(page);
  expect(read(`plain/dist/${path}`)).toContain('Trees.mirror|const');
});

test('a Starlight site cites in Markdown and MDX, and follows an edited theory', () => {
  const body =
    '---\ntitle: T\n---\n\n| a |\n| - |\n| @{term "a_b | a_c"} |\n\n@{thm [display] mirror_mirror[no_vars]}\n\n```isabelle quote\nmirror\n```\n';
  writeFolder(host, {
    'starlight/package.json':
      '{ "type": "module", "dependencies": { "astro": "*", "@astrojs/starlight": "*" } }',
    'starlight/src/content.config.ts': `import { docsLoader } from '@astrojs/starlight/loaders';
      import { docsSchema } from '@astrojs/starlight/schema';
      import { defineCollection } from 'astro:content';
      export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
    'starlight/src/content/docs/one.md': body,
    'starlight/src/content/docs/two.mdx': body,
  });
  const pages = () => {
    run(process.execPath, ['../node_modules/.bin/astro', 'build'], 'starlight');
    return ['one', 'two'].map((name) => read(`starlight/dist/${name}/index.html`));
  };
  for (const page of pages()) {
    expect(textOf(page)).toMatch(/a_b ∨ a_c.*mirror \(mirror t\) = t.*primrec mirror/s);
    expect(page).toMatch(/href="?\/course\/theories\/[^#]*#Trees\.mirror\|const/);
  }
  expect(read('starlight/dist/theories/index.html')).toContain('<main');

  writeFolder(host, {
    'theories/Trees.thy': read('theories/Trees.thy').replace(
      '"mirror (mirror t) = t"',
      '"t = mirror (mirror t)"',
    ),
  });
  for (const page of pages()) expect(textOf(page)).toContain('t = mirror (mirror t)');
}, 600_000);
