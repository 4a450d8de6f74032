import { delimiter, dirname, join, resolve } from 'node:path';
import { isFile, isFolder, realPath } from './files.ts';
import { UsageError } from './usage-error.ts';

/** The sources of an Isabelle distribution. */
export interface Library {
  home: string;
  /** The year of its release, as far as its files tell. */
  release: number;
}

/** The release that the bundled inventory was made from. */
export const BUNDLED_RELEASE = 2024;

/** For each year a file that first came with it, newest first. Packagers often drop the files that say more. */
const FIRST_FILES: [number, string][] = [
  [2025, 'src/Pure/Tools/adhoc_overloading.ML'],
  [2024, 'src/Pure/Build/build.scala'],
  [2023, 'src/Pure/General/set.ML'],
  [2022, 'src/Pure/term_items.ML'],
  [2018, 'src/Pure/Thy/export_theory.ML'],
  [2016, 'src/Pure/Thy/markdown.ML'],
  [2015, 'src/HOL/Library/Old_Datatype.thy'],
  [2014, 'src/HOL/BNF_Def.thy'],
  [2013, 'ROOTS'],
  [2012, 'src/HOL/Lifting.thy'],
  [2009, 'src/HOL/Complex_Main.thy'],
];

/** By the option, else by `ISABELLE_HOME`, else by `isabelle` on the PATH. */
export function findLibrary(given: string | undefined): Library | undefined {
  if (given && !isFolder(given)) throw new UsageError(`Isabelle's home ${given} is not a folder.`);
  const home =
    given ?? [process.env.ISABELLE_HOME, homeOnPath()].find((path) => path && isFolder(join(path, 'src')));
  if (!home) return undefined;
  const release = FIRST_FILES.find(([, file]) => isFile(join(home, file)))?.[0] ?? 2005;
  return { home: realPath(resolve(home)), release };
}

function homeOnPath(): string | undefined {
  const command = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'isabelle'))
    .find(isFile);
  return command && dirname(dirname(realPath(command)));
}
