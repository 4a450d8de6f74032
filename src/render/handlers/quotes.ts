import type { Properties } from 'hast';
import type { Target } from '../../model/entity.ts';
import type { Logic, LogicBlock } from '../../model/prose.ts';
import type { Origin } from '../../model/theory.ts';
import { markedTextToHtml } from '../code-to-html.ts';
import { attributeValue } from '../html.ts';
import { plainSymbols } from '../nodes.ts';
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

const htmlOf = ({ code, facts = [] }: Logic | LogicBlock, context: ProseContext): string =>
  markedTextToHtml(code, context.hrefOfTarget, (name) => context.hrefOfFormal({ kind: 'command', name })) +
  facts.map((fact) => factLink(fact, context)).join('');

/** It has no text, so that a statement is read, searched and copied without it. */
function factLink(fact: Target, context: ProseContext): string {
  const href = context.hrefOfTarget(fact);
  const label = attributeValue(plainSymbols(fact.name));
  return href ? `<a class=fact href=${attributeValue(href)} aria-label=${label}></a>` : '';
}

export const QUOTE_HANDLERS: HandlerTable = {
  logic: (_, node, context) =>
    element('code', { className: ['isa'], ...originOf(node) }, [trusted(htmlOf(node, context))]),

  logicBlock: (_, node, context) =>
    codeBlock(htmlOf(node, context), { className: ['isa', 'display'], ...originOf(node) }),
};
