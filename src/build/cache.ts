import { hash, randomUUID } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import { PACKAGE_ROOT, VERSION } from '../package.ts';

const DAY = 24 * 60 * 60 * 1000;
/** How long an entry that no run has used is kept. */
const LIFE = 14 * DAY;
/** How many builds of isadoc keep their entries. */
const KEPT_VERSIONS = 3;
const CHECKSUM_BYTES = 4;

/** A short name for plain data. */
export function keyOf(...parts: unknown[]): string {
  return hash(
    'sha1',
    JSON.stringify(parts, (_, value: unknown) => (value instanceof Map ? [...value] : value)),
  );
}

/** In a checkout the code changes under one version number, so its files count too. */
function codeVersion(): string {
  const code = existsSync(join(PACKAGE_ROOT, 'src')) ? 'src' : 'dist';
  const files = [code, 'data', 'site']
    .map((name) => join(PACKAGE_ROOT, name))
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, withFileTypes: true }).flatMap((entry) => {
        const status = entry.isFile() ? statSync(join(entry.parentPath, entry.name)) : undefined;
        return status ? `${entry.name} ${status.size} ${status.mtimeMs}` : [];
      }),
    );
  return `${VERSION}-${keyOf(process.versions.v8, files.sort()).slice(0, 12)}`;
}

function cacheHome(): string {
  const { ISADOC_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return ISADOC_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'isadoc');
}

/**
 * Values by key, on disk. An entry appears whole or not at all, so runs can share a cache; one that is damaged
 * counts as absent; and a cache that cannot be written only costs time.
 */
export class Cache {
  readonly folder: string;

  constructor(folder = join(cacheHome(), `v${codeVersion()}`)) {
    this.folder = folder;
  }

  get<T>(key: string): T | undefined {
    const file = join(this.folder, key);
    try {
      const bytes = readFileSync(file);
      const payload = bytes.subarray(CHECKSUM_BYTES);
      if (bytes.readUInt32LE(0) !== crc32(payload)) return undefined;
      attempt(() => markUsed(file));
      return deserialize(payload) as T;
    } catch {
      return undefined;
    }
  }

  /** Tells whether the value was stored. */
  set(key: string, value: unknown): boolean {
    const payload = serialize(value);
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32LE(crc32(payload));
    const draft = join(this.folder, `${randomUUID()}.draft`);
    return attempt(() => {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(draft, Buffer.concat([checksum, payload]));
      renameSync(draft, join(this.folder, key));
    });
  }

  /** Removes what has long been unused, and the caches of older versions. */
  prune(): void {
    const byAge = (folder: string, names: RegExp): { path: string; used: number }[] =>
      readdirSync(folder)
        .filter((name) => names.test(name))
        .map((name) => ({ path: join(folder, name), used: statSync(join(folder, name)).mtimeMs }))
        .sort((a, b) => b.used - a.used);
    attempt(() => {
      markUsed(this.folder);
      const versions = byAge(dirname(this.folder), /^v[\w.-]+-[\da-f]{12}$/).slice(KEPT_VERSIONS);
      const entries = byAge(this.folder, /./).filter(({ used }) => used < Date.now() - LIFE);
      // A version that was used within the hour may be running now.
      for (const { path, used } of [...versions, ...entries])
        if (used < Date.now() - DAY / 24) rmSync(path, { recursive: true, force: true });
    });
  }
}

function markUsed(path: string): void {
  const now = new Date();
  utimesSync(path, now, now);
}

function attempt(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
