/** Which constant an equation defines, where the command does not say. */
import { baseName } from '../../../model/entity.ts';
import type { ScopedContext } from '../../names/scoped-context.ts';
import type { Binding } from '../../outer/args.ts';
import { identEnd, longIdentEnd } from '../../outer/scan.ts';
import type { Excerpt } from '../../source/source.ts';
import { someAtom } from '../../terms/operations.ts';
import { parseProp } from '../../terms/read.ts';
import { ifSure } from '../../terms/term.ts';

const RELATION = /\\<equiv>|\\<longleftrightarrow>|<->|(?<![<>=~:!(])==?(?![=>])/;
const STRUCTURE = /[()]|\\<Longrightarrow>|==>/g;
const QUANTIFIER = /^\s*(?:\\<And>|!!)[^.]*\./;

/** The left side, without the quantifiers and premises before it. */
function leftSide({ text, offset }: Excerpt): Excerpt {
  let start = QUANTIFIER.exec(text)?.[0].length ?? 0;
  let depth = 0;
  for (const { index, 0: sign } of text.matchAll(STRUCTURE))
    if (sign === '(') depth++;
    else if (sign === ')') depth--;
    else if (!depth) start = index + sign.length;
  const rest = text.slice(start);
  return { text: rest.slice(0, RELATION.exec(rest)?.index), offset: offset + start };
}

export function definedName(context: ScopedContext, equation: Excerpt): Binding | undefined {
  const left = leftSide(equation);
  const start = /^(?:[\s(]|PROP\b)*/.exec(left.text)![0].length;
  const end = identEnd(left.text, start);
  const head = left.text.slice(start, end);
  const { overloaded, isInstantiation } = context.scope;
  if (isInstantiation && !overloaded?.has(head)) {
    const written = left.text.slice(start, Math.max(end, longIdentEnd(left.text, start)));
    const name =
      instanceName(context, (operation) => baseName(operation) === baseName(written)) ??
      parsedName(context, left);
    if (name) return { name, offset: equation.offset };
  }
  return head ? { name: head, offset: left.offset + start } : undefined;
}

/** The first local name of such an operation that is not defined yet. */
function instanceName(context: ScopedContext, test: (operation: string) => boolean): string | undefined {
  for (const [name, operation] of context.scope.overloaded ?? [])
    if (test(operation.name) && !context.lookup('const', `${context.node.base}.${name}_inst.${name}`))
      return name;
  return undefined;
}

/** In an instantiation, `x + y = …` defines `plus_nat`. */
function parsedName(context: ScopedContext, left: Excerpt): string | undefined {
  const term = ifSure(() => parseProp(context, left));
  let name: string | undefined;
  if (term)
    someAtom(
      term,
      (atom) =>
        atom.kind === 'const' && (name = instanceName(context, (operation) => operation === atom.name)),
    );
  return name;
}
