import fc from 'fast-check';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

fc.configureGlobal({ seed: 1986 });

// Tests use the bundled inventory, whatever Isabelle the machine has, and never the user's cache.
delete process.env.ISABELLE_HOME;
process.env.PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !existsSync(join(folder, 'isabelle')))
  .join(delimiter);
// An exception fails a test, instead of becoming a diagnostic.
process.env.ISADOC_DEBUG = '1';
process.env.ISADOC_CACHE = join(tmpdir(), 'isadoc-test-cache');
