/** Locale expressions, as in `locale`, `interpretation`, `sublocale` and `interpret`. */
import type { Args } from '../outer/args.ts';
import { readFactBinding, readForVariables, type Variable } from '../outer/grammar.ts';
import { unescape } from '../outer/token.ts';
import type { ReportAt } from '../source/source.ts';
import { suggesting } from '../source/spelling.ts';
import type { Context, Fixed } from './context.ts';
import type { Instance } from './locales.ts';

export interface Expression {
  instances: Instance[];
  /** After `for`. */
  variables: Variable[];
}

/** The long name of a locale. One that is unknown is reported and stands for itself, so its facts stay apart. */
export function readLocale(args: Args, context: Context, report?: ReportAt): string {
  const { name, offset } = args.name('locale');
  const locale = context.resolve('locale', name);
  if (!locale && !context.doubt)
    report?.(
      offset,
      'warning',
      'unknown-locale',
      `There is no locale ${name}.${suggesting(context.suggest('locale', name))}`,
    );
  return locale?.name ?? name;
}

/** Until 2016, the qualifiers of `locale` and `sublocale` were optional unless marked; say so with `optional`. */
export function readExpression(
  args: Args,
  context: Context,
  report?: ReportAt,
  optional = false,
): Expression {
  const instances: Instance[] = [];
  do instances.push(readInstance(args, context, report, optional));
  while (args.at('+') && args.atName(1) && args.accept('+'));
  const variables = readForVariables(args);
  const inScope = [...variables, ...(context.target ? context.parametersOf(context.target) : [])];
  for (const instance of instances) for (const arg of instance.args) arg[1] = canonical(arg[1], inScope);
  return { instances, variables };
}

function readInstance(
  args: Args,
  context: Context,
  report: ReportAt | undefined,
  optional: boolean,
): Instance {
  const prefix = readQualifier(args, optional);
  const locale = readLocale(args, context, report);
  const parameters = context.parametersOf(locale).map(({ name }) => name);
  const given = new Map<string, string>();
  const term = (): string => unescape(args.inner('term').text);
  if (args.at('where') && args.peek(2)?.text === '=') {
    args.next();
    args.separated('and', () => {
      const { name } = args.name('plain');
      args.expect('=');
      given.set(name, term());
    });
  } else {
    // Before 2009, the arguments of an interpretation stood in brackets.
    const bracketed = args.accept('[');
    for (let at = 0; args.atInner(); at++) if (!args.accept('_')) given.set(parameters[at] ?? '', term());
    if (bracketed) args.expect(']');
  }
  const instance: Instance = {
    locale,
    prefix,
    args: parameters.flatMap((name): Instance['args'] => (given.has(name) ? [[name, given.get(name)!]] : [])),
  };
  if (readRewrites(args, 'rewrites')) instance.rewritten = true;
  return instance;
}

function readQualifier(args: Args, optional: boolean): string {
  const sign = args.peek(1)?.text ?? '';
  const length = /^[?!]$/.test(sign) && args.peek(2)?.text === ':' ? 2 : /^[?!]?:$/.test(sign) ? 1 : 0;
  if (!length || !args.atName()) return '';
  const { name } = args.name('plain');
  args.index += length;
  if (!name) return '';
  return sign.startsWith('?') || (optional && !sign.startsWith('!')) ? `${name}?.` : `${name}.`;
}

export function readRewrites(args: Args, keyword: string): boolean {
  if (!args.accept(keyword)) return false;
  args.separated('and', () => {
    readFactBinding(args);
    args.inner('prop');
  });
  return true;
}

/** One spelling for arguments that are plainly the same: `(+)` and `op +` are the parameter with that infix. */
function canonical(written: string, inScope: readonly Pick<Fixed, 'name' | 'mixfix'>[]): string {
  const text = written.trim().replace(/\s+/g, ' ');
  const sign = /^\( ?([^\s()]+) ?\)$|^\(?op ?([^\s()]+)\)?$/.exec(text);
  const template = sign?.[1] ?? sign?.[2] ?? text;
  const named = ({ mixfix }: Pick<Fixed, 'mixfix'>): boolean =>
    !!mixfix && 'template' in mixfix && mixfix.template.replace(/'(.)/g, '$1') === template;
  return inScope.find(named)?.name ?? text;
}
