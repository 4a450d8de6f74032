import type { Properties } from 'hast';
import type { Logic, LogicBlock } from '../../model/prose.ts';
import type { Origin } from '../../model/theory.ts';
import { markedTextToHtml } from '../code-to-html.ts';
import type { ProseContext } from '../prose-context.ts';
import { codeBlock, element, trusted, type HandlerTable } from './elements.ts';

/** A reader must be able to tell what isadoc did not work out. */
const CAVEATS: Partial<Record<Origin, string>> = {
  source: 'As the author typed it; Isabelle may print it otherwise',
  unavailable: 'Only Isabelle can compute what stands here',
};

const originOf = ({ origin }: Logic | LogicBlock): Properties => ({
  dataOrigin: origin,
  title: origin && CAVEATS[origin],
});

const htmlOf = ({ code }: Logic | LogicBlock, context: ProseContext): string =>
  markedTextToHtml(code, context.hrefOfTarget, (name) => context.hrefOfFormal({ kind: 'command', name }));

export const QUOTE_HANDLERS: HandlerTable = {
  logic: (_, node, context) =>
    element('code', { className: ['isa'], ...originOf(node) }, [trusted(htmlOf(node, context))]),

  logicBlock: (_, node, context) =>
    codeBlock(htmlOf(node, context), { className: ['isa', 'display'], ...originOf(node) }),
};
