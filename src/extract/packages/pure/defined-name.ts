/** Which constant an equation defines, where the command does not say. */
import { baseName } from '../../../model/entity.ts';
import type { ScopedContext } from '../../names/scoped-context.ts';
import type { Binding } from '../../outer/args.ts';
import { identEnd } from '../../outer/scan.ts';
import type { Excerpt } from '../../source/source.ts';
import { NOTATION } from '../../terms/notation.ts';

const RELATION = /\\<equiv>|\\<longleftrightarrow>|<->|(?<![<>=~:!])==?(?![=>])/;
const IMPLIES = /\\<Longrightarrow>|==>/g;
const QUANTIFIER = /^\s*(?:\\<And>|!!)[^.]*\./;

/** The left side, without the quantifiers and premises before it. */
function leftSide({ text, offset }: Excerpt): Excerpt {
  let start = QUANTIFIER.exec(text)?.[0].length ?? 0;
  for (const { index, 0: arrow } of text.matchAll(IMPLIES))
    if (depthAt(text, index) === 0) start = index + arrow.length;
  const rest = text.slice(start);
  const end = RELATION.exec(rest)?.index ?? rest.length;
  const lead = /^(?:[\s(]|PROP\b)*/.exec(rest)![0].length;
  return { text: rest.slice(lead, end), offset: offset + start + lead };
}

function depthAt(text: string, index: number): number {
  let depth = 0;
  for (let at = 0; at < index; at++) depth += text[at] === '(' ? 1 : text[at] === ')' ? -1 : 0;
  return depth;
}

export function definedName(context: ScopedContext, equation: Excerpt): Binding | undefined {
  const left = leftSide(equation);
  const head = left.text.slice(0, identEnd(left.text, 0));
  const overloaded = overloadedName(context, head, left.text, equation.text);
  const name = overloaded ?? head;
  return name ? { name, offset: name === head ? left.offset : equation.offset } : undefined;
}

/** In an instantiation, `x + y = …` defines `plus_nat`. */
function overloadedName(
  context: ScopedContext,
  head: string,
  left: string,
  whole: string,
): string | undefined {
  const { overloaded, isInstantiation } = context.scope;
  if (!overloaded || !isInstantiation || overloaded.has(head)) return undefined;
  const pending = [...overloaded].filter(
    ([name]) => !context.lookup('const', `${context.node.base}.${name}_inst.${name}`),
  );
  const qualified = /^[\w.']+/.exec(left)?.[0] ?? '';
  const named = pending.find(([, operation]) => baseName(operation.name) === baseName(qualified));
  if (named) return named[0];
  // Of the signs that occur, the longest is meant: `<=` rather than `<`.
  const text = left.replace(/\\<\^?\w+>/g, ' $& ');
  const occurs = (sign: string): boolean =>
    sign.startsWith('\\<') || /^\w/.test(sign)
      ? new Set(text.split(/[\s():]+/)).has(sign) || (sign.startsWith('\\<') && left.includes(sign))
      : text.replace(/\\<\^?\w+>|::.*?\)|=>/g, ' ').includes(sign);
  const matches = pending.flatMap(([name, operation]) =>
    signsOf(context, operation.name)
      .filter((sign) => occurs(sign) || (sign === '<=' && whole.includes(`${left}<=`)))
      .map((sign) => ({ name, sign })),
  );
  const isPrefix = (sign: string): boolean => left.startsWith(sign);
  const fits = matches.filter(
    ({ name, sign }) => matches.length === 1 || name.startsWith('uminus') === isPrefix(sign) || sign !== '-',
  );
  return fits.sort((a, b) => b.sign.length - a.sign.length)[0]?.name;
}

/** The first delimiter of each of a constant's notations. */
function signsOf(context: ScopedContext, constant: string): string[] {
  return context.store.all(context, NOTATION, constant).flatMap(({ record: { mixfix } }) => {
    if (mixfix.kind === 'structure') return [];
    const template = mixfix.template.replace(
      /\\<open>.*?\\<close>|'[()]|\(\d*|'(?=.)|(?<!')[_/)]/g,
      (part) => (part === "'" ? '' : ' '),
    );
    return template.trim().split(/\s+/, 1).filter(Boolean);
  });
}
