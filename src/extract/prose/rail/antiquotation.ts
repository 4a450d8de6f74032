import { contentOf, innerOf, unescape } from '../../outer/token.ts';
import type { AntiquotationTable } from '../antiquotations/antiquotation.ts';
import { railBlock } from './parse.ts';

export const RAIL_ANTIQUOTATIONS: AntiquotationTable = {
  rail({ args }, { report, diagrams }) {
    const token = args.atQuoted() ? args.next() : args.fail('a grammar in a cartouche');
    const { text, offset } = innerOf(token);
    const written = (at: number): number =>
      token.kind === 'string' ? offset + escapedLength(text, at - offset) : at;
    const block = railBlock({ text: contentOf(token), offset }, (at, ...fault) =>
      report(written(at), ...fault),
    );
    if (block.type === 'rail') for (const rule of block.rules) diagrams.push(rule);
    return [block];
  },
};

/** How much of a string as written makes the first `length` characters of its content. */
function escapedLength(written: string, length: number): number {
  let end = length;
  for (const { 0: escape, index } of written.matchAll(/\\(?:\d{3}|[^])/g))
    if (index < end) end += escape.length - unescape(escape).length;
  return end;
}
