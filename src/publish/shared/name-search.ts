/**
 * A name is filed under every tail that starts at one of its words: `map_append` under `append` too.
 * The keys are sorted and cut into pieces, so a query needs only the pieces where it would be filed.
 */
import { baseName } from '../../model/entity.ts';
import type { NameManifest, NamePiece } from '../../model/site-data.ts';
import { addressOf, SEARCH_FOLDER, splitAddress } from '../addresses.ts';
import type { SiteFile } from '../site-file.ts';
import type { SiteIndex } from '../site-index.ts';
import { proseBuckets } from './prose-search.ts';

type Home = NamePiece['homes'][number];
type Name = [home: Home, name: string, kind: string, id?: string, notation?: string];

const PIECE_SIZE = 1_500;
/** The script cuts a query to the same length. */
const LONGEST_KEY = 32;

export function* nameSearchFiles(index: SiteIndex): Generator<SiteFile> {
  const filed = new Map<string, Name[]>();
  for (const name of namesOf(index))
    for (const key of keysOf(name[4] ?? name[1])) (filed.get(key) ?? filed.set(key, []).get(key)!).push(name);

  const manifest: NameManifest = { firstKeys: [], prose: [...proseBuckets(index).keys()] };
  const piece = new Set<Name>();
  const finish = (): SiteFile => ({
    path: `${SEARCH_FOLDER}/names/${manifest.firstKeys.length - 1}.json`,
    content: JSON.stringify(pieceOf(piece)),
  });
  for (const key of [...filed.keys()].sort())
    // Under one key the shortest names come first, and with them the exact one.
    for (const name of filed.get(key)!.sort((a, b) => a[1].length - b[1].length)) {
      if (!piece.size) manifest.firstKeys.push(key);
      if (piece.add(name).size < PIECE_SIZE) continue;
      yield finish();
      piece.clear();
    }
  if (piece.size) yield finish();
  yield { path: `${SEARCH_FOLDER}/names/index.json`, content: JSON.stringify(manifest) };
}

/** Keys are in lower case, in Isabelle's notation without sub- and superscript marks. */
function keysOf(name: string): string[] {
  const whole = name.replace(/\\<\^\w+>/g, '').toLowerCase();
  const keys = [whole.slice(0, LONGEST_KEY)];
  for (let at = 1; at < whole.length; at++)
    if (whole[at - 1] === '.' || ('_<'.includes(whole[at - 1]!) && whole.length - at > 1))
      keys.push(whole.slice(at, at + LONGEST_KEY));
  return keys;
}

function pieceOf(names: Iterable<Name>): NamePiece {
  const piece: NamePiece = { homes: [], names: [] };
  const numbers = new Map<Home, number>();
  for (const [home, ...rest] of names) {
    if (!numbers.has(home)) numbers.set(home, piece.homes.push(home) - 1);
    piece.names.push([numbers.get(home)!, ...rest]);
  }
  return piece;
}

function* namesOf(index: SiteIndex): Generator<Name> {
  const notations = new Set<string>();
  for (const placed of index.manuals.values()) {
    const { plan, folder } = placed;
    const pageOf = (number: number): string => addressOf(folder + plan.pages[number]!.path);
    for (const { name: theory, page, homes, borrowed } of plan.theories) {
      if (index.ownerOf(theory) !== placed) continue;
      if (!borrowed)
        yield [
          [pageOf(page), theory.slice(0, -baseName(theory).length), plan.name],
          baseName(theory),
          'theory',
          '',
        ];
      for (const [number, anchors] of homes) yield* definitions(pageOf(number), theory, anchors);
    }
    const titles = new Map(plan.pages.map(({ title }, number) => [pageOf(number), title]));
    for (const [{ kind, name, logic }, address] of plan.formals) {
      const [page, id] = splitAddress(addressOf(folder) + address);
      const place = [folder && plan.name, logic, titles.get(page)].filter(Boolean).join(' · ');
      yield [[page, '', place], name, kind, id];
    }
    for (const use of plan.uses)
      for (const notation of use.notation ?? []) {
        const address = index.target(use);
        if (!address || notations.has(`${notation} ${address}`)) continue;
        notations.add(`${notation} ${address}`);
        const [page, id] = splitAddress(address);
        yield [[page, '', use.theory], use.name, use.kind, id, notation];
      }
  }
}

function* definitions(page: string, theory: string, anchors: string[]): Generator<Name> {
  const qualified: Home = [page, `${baseName(theory)}.`, theory];
  const bare: Home = [page, '', theory];
  for (const anchor of anchors) {
    const bar = anchor.lastIndexOf('|');
    const home = anchor.startsWith(qualified[1]) ? qualified : bare;
    if (!anchor.endsWith('|theory')) yield [home, anchor.slice(home[1].length, bar), anchor.slice(bar + 1)];
  }
}
