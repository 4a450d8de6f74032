import { innerOf, type Token } from '../outer/token.ts';
import { linkMethods } from './arguments.ts';
import { linkInner } from './inner.ts';
import { linkFact, nameSpan } from './names.ts';
import type { Linking } from './scope.ts';

const PARTS = new Set(['for', 'uses', 'declares', 'methods']);

/** `method name for x uses facts declares collections methods m = body` */
export function linkMethodDefinition(args: readonly Token[], at: Linking): void {
  const sign = args.findIndex(({ text }) => text === '=');
  if (sign < 0) return;
  let part = '';
  args.slice(0, sign).forEach((token, index) => {
    if (PARTS.has(token.text)) part = token.text;
    else if (args[index - 1]?.text === '::') linkInner(innerOf(token), 'type', at);
    else if (token.kind === 'keyword') return;
    else if (part === 'declares') linkFact(token, at);
    else if (part === 'uses') at.scope.note(token.text, { label: nameSpan(token) });
    else if (part) at.scope.fix(token.text, 'free');
  });
  linkMethods(args.slice(sign + 1), at, true);
}
