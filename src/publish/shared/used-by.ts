import type { PageUses } from '../../model/site-data.ts';
import { addressOf, sidecarOf, splitAddress } from '../addresses.ts';
import { addData, type Routes } from '../site-file.ts';
import { isExternal, type Placed, type SiteIndex } from '../site-index.ts';
import { MOST_USERS, type Use } from '../uses.ts';

type Users = Map<string, [Placed, Use][]>;

/** Beside each page with definitions, where they are used. It is kept apart so that the page need not change. */
export function usedByRoutes(index: SiteIndex): Routes {
  const routes: Routes = new Map();
  let gathered: Map<string, Users> | undefined;
  for (const placed of index.manuals.values()) {
    const { plan, folder } = placed;
    for (const number of new Set(plan.theories.flatMap(({ homes }) => homes.map(([page]) => page)))) {
      const path = folder + plan.pages[number]!.path;
      addData(routes, sidecarOf(path, 'uses'), () =>
        pageUses((gathered ??= gather(index)).get(addressOf(path)), placed),
      );
    }
  }
  return routes;
}

/** By page and anchor. */
function gather(index: SiteIndex): Map<string, Users> {
  const pages = new Map<string, Users>();
  for (const placed of index.manuals.values())
    for (const use of placed.plan.uses) {
      const address = use.users[0] ? index.target(use) : undefined;
      if (!address || isExternal(address)) continue;
      const [page, anchor] = splitAddress(address);
      if (!anchor) continue;
      const users = pages.get(page) ?? pages.set(page, new Map()).get(page)!;
      (users.get(anchor) ?? users.set(anchor, []).get(anchor)!).push([placed, use]);
    }
  return pages;
}

/** Uses within the manual itself come first. */
function pageUses(users: Users | undefined, own: Placed): PageUses {
  const result: PageUses = { places: [], uses: {} };
  const numbers = new Map<object, number>();
  const numberOf = ({ plan, folder }: Placed, at: number): number => {
    const place = plan.places[at]!;
    const [address, ...title] = place;
    if (!numbers.has(place))
      numbers.set(place, result.places.push([addressOf(folder) + address, ...title]) - 1);
    return numbers.get(place)!;
  };
  for (const [anchor, uses] of users ?? []) {
    const list = [0];
    for (const [placed, { users }] of uses.sort(([a], [b]) => +(b === own) - +(a === own))) {
      list[0]! += users[0]!;
      for (const at of users.slice(1, 2 + MOST_USERS - list.length)) list.push(numberOf(placed, at));
    }
    result.uses[anchor] = list;
  }
  return result;
}
