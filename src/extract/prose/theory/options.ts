import type { Context, Table } from '../../names/context.ts';

/** What `declare [[name = value]]` has set. */
export const CONFIGURATION: Table<{ name: string; value: string }> = { id: 'configuration' };

/** The options of a ROOT file and then of the context, by the names that antiquotations use. */
export function defaultOptions(session: ReadonlyMap<string, string>, context: Context): Map<string, string> {
  const declared = context
    .layers(CONFIGURATION)
    .flatMap((layer) => layer.map(({ name, value }) => [name, value] as const));
  return new Map(
    [...session, ...declared].map(([name, value]) => [
      name === 'thy_output_modes' ? 'mode' : name.replace(/^thy_output_/, ''),
      value,
    ]),
  );
}
