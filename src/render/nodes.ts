import type { RootContent } from 'mdast';
import type { MathContent } from '../model/apparatus.ts';
import { GLYPHS, SYMBOL } from '../model/symbols.ts';
import '../model/prose.ts';

/** Fields that hold no nodes, and can be large. */
const OPAQUE = new Set(['code', 'content', 'rules', 'ranges', 'target', 'place', 'position', 'data']);

/** The nodes within a value in reading order, in whichever fields they are: terms, cells, titles. */
export function nodesIn(value: unknown, enter?: (node: RootContent) => boolean): RootContent[] {
  const nodes: RootContent[] = [];
  const stack = [value];
  while (stack.length) {
    const top = stack.pop();
    if (typeof top !== 'object' || !top) continue;
    if (Array.isArray(top)) {
      for (let index = top.length; index--;) stack.push(top[index]);
      continue;
    }
    if ('type' in top) {
      if (enter && !enter(top as RootContent)) continue;
      nodes.push(top as RootContent);
      if (top.type === 'text') continue;
    }
    if ('children' in top) stack.push(top.children);
    const below = stack.length;
    for (const field in top) {
      const inner = (top as Record<string, unknown>)[field];
      if (typeof inner === 'object' && field !== 'children' && !OPAQUE.has(field))
        stack.splice(below, 0, inner);
    }
  }
  return nodes;
}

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
