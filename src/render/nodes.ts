import type { RootContent } from 'mdast';
import type { MathContent } from '../model/apparatus.ts';
import { nodesIn } from '../model/nodes.ts';
import { GLYPHS, SYMBOL } from '../model/symbols.ts';
import '../model/prose.ts';

const DIGITS = { sub: '₀₁₂₃₄₅₆₇₈₉', sup: '⁰¹²³⁴⁵⁶⁷⁸⁹' };

/** Isabelle text for places that take no markup: titles of pages, search. */
export function plainSymbols(text: string): string {
  if (!text.includes('\\<')) return text;
  return text
    .replace(/\\<\^i?(su[bp])>(\d)/g, (_, script: 'sub' | 'sup', digit: string) => DIGITS[script][+digit]!)
    .replace(SYMBOL, (symbol) =>
      /^\\<\^([bei]?su[bp]|bold)>$/.test(symbol)
        ? ''
        : (GLYPHS.get(symbol) ?? symbol.replace(/^\\<\^?|>$/g, '')),
    );
}

/** What one node adds to the text, apart from the nodes within it. */
export function ownText(node: RootContent): string {
  switch (node.type) {
    case 'text':
    case 'inlineCode':
      return node.value;
    case 'logic':
      return plainSymbols(node.code.text);
    case 'logicBlock':
      return ` ${plainSymbols(node.code.text)} `;
    case 'formula':
      return mathText(node.content);
    case 'paragraph':
    case 'break':
    case 'tableCell':
    case 'descriptionItem':
      return ' ';
    default:
      return '';
  }
}

function mathText(content: MathContent[]): string {
  return content
    .map((part) =>
      typeof part === 'object'
        ? mathText(part.slice(2) as MathContent[])
        : typeof part === 'string'
          ? part
          : '',
    )
    .join('');
}

export function plainText(nodes: unknown): string {
  return nodesIn(nodes, (node) => node.type !== 'footnote' && node.type !== 'indexEntry')
    .map(ownText)
    .join('')
    .replace(/\s+/g, ' ')
    .trim();
}
