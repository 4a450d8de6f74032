import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { onTestFinished } from 'vitest';

export function writeFolder(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** A folder named `project` with these files, which is removed after the test. */
export function folderWith(files) {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), 'isadoc-test-')));
  onTestFinished(() => rmSync(parent, { recursive: true, force: true }));
  mkdirSync(join(parent, 'project'));
  return writeFolder(join(parent, 'project'), files);
}

/** Every file below a folder, by its path. */
export function readFolder(folder, encoding = 'utf8') {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = files.map((entry) => join(entry.parentPath, entry.name)).sort();
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, encoding)]));
}

export const theory = (name, body = '', imports = 'Main') =>
  `theory ${name} imports ${imports} begin\n${body}\nend\n`;
