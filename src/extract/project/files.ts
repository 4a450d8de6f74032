import { readdirSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import type { Diagnostic } from '../../model/diagnostic.ts';

/** The file that marks a folder as a site that isadoc wrote. */
export const SITE_MARK = '.isadoc-site';

function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => statusOf(path)?.isFile() ?? false;
export const isFolder = (path: string): boolean => statusOf(path)?.isDirectory() ?? false;

/** Without symbolic links; as it is where it does not exist. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** A path as the disk spells it: sources are read with composed accents, and some systems store them apart. */
export function onDisk(path: string): string {
  const decomposed = path.normalize('NFD');
  if (decomposed === path || statusOf(path)) return path;
  const [folder, name] = [onDisk(dirname(path)), basename(path)];
  return [name, name.normalize('NFD')].map((form) => join(folder, form)).find(statusOf) ?? path;
}

export function outsideSources(file: string): Diagnostic {
  const message = 'This leads to a file outside the source folders, so it is left out.';
  return { file, line: 1, column: 1, severity: 'error', code: 'outside-sources', message };
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** All files below a folder, sorted, without hidden folders, packages and built sites. */
export function listFiles(folder: string): string[] {
  if (isFile(join(folder, SITE_MARK))) return [];
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
  return entries
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      // A link to a folder is not followed: it could be to the whole disk.
      if (entry.isSymbolicLink()) return isFile(path) ? [path] : [];
      return entry.isDirectory() ? listFiles(path) : [path];
    });
}
