import type { Args } from '../../outer/args.ts';

export type Plugin = 'code' | 'size' | 'transfer' | 'lifting';

/** `(discs_sels, plugins del: size)` */
export interface Options {
  has(flag: string): boolean;
  enabled(plugin: Plugin): boolean;
}

const FLAGS = new Set(
  `discs_sels no_discs_sels rep_compat no_code nonexhaustive exhaustive sequential transfer friend
  no_warn_wits no_warn_transfer`.split(/\s+/),
);

/** Type parameters start with a parenthesis too, so only a known word opens the options. */
export function readOptions(args: Args): Options {
  const flags = new Set<string>();
  let enabled: Options['enabled'] = (plugin) => !flags.has(`no_${plugin}`);
  const first = args.peek(1)?.text ?? '';
  if (args.at('(') && (first === 'plugins' || FLAGS.has(first)) && args.peek(2)?.text !== ':') {
    args.next();
    args.separated(',', () => {
      if (args.at('plugins')) enabled = readPlugins(args);
      else flags.add(args.name('plain').name);
    });
    args.expect(')');
  }
  return { has: (flag) => flags.has(flag), enabled };
}

/** `plugins only: …` or `plugins del: …`; without either, all are enabled. */
export function readPlugins(args: Args): Options['enabled'] {
  if (!args.accept('plugins')) return () => true;
  const only = args.accept('only');
  if (!only) args.expect('del');
  args.expect(':');
  const names = new Set<string>();
  while (args.atName()) names.add(args.name('plain').name);
  return (plugin) => names.has(plugin) === only;
}
