import type { Context } from '../../src/extract/names/context.ts';
import { printTerm } from '../../src/extract/terms/print.ts';
import { symbolsToUnicode } from '../../src/model/symbols.ts';

export function meaning(context: Context, name: string, kind = 'fact') {
  return context.resolve(kind as 'fact', name)?.name;
}

export function printed(context: Context, name: string) {
  const theorems = context.theorems(context.resolve('fact', name)!);
  return theorems.map((theorem) => symbolsToUnicode(printTerm(context, theorem).text)).join('; ');
}
