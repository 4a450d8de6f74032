import type { Code } from 'mdast';

/** The comments in which mdoc writes results: `// res0: Int = 2`, `// error: …`. */
const OUTPUT = /^\s*\/\/ (?:\w+: .+ = |error\b)/m;

/**
 * Reads mdoc's modifiers, as in `scala mdoc:reset:invisible`, and Pandoc's `{.scala}`. isadoc runs no Scala, so
 * only the modifiers that say what to show matter. Nothing is returned for a fence that is hidden.
 */
export function readFence(fence: Code): Code[] {
  const info = `${fence.lang ?? ''} ${fence.meta ?? ''}`;
  if (info.startsWith('{')) return [{ ...fence, lang: /\.([\w+#-]+)/.exec(info)?.[1] ?? null, meta: null }];
  const modifiers = /\bmdoc\S*/.exec(info)?.[0].split(':');
  if (!modifiers)
    return [fence.lang === 'scala' && OUTPUT.test(fence.value) ? { ...fence, meta: 'output' } : fence];
  if (modifiers.includes('invisible')) return [];
  return [{ ...fence, meta: modifiers.find((word) => word === 'fail' || word === 'crash') ?? null }];
}
