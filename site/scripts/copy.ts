/** Code is copied in Isabelle's notation, which any editor can paste into a theory file. */
import { toSymbols } from './symbols.ts';

const CONTROLS: Record<string, string> = { SUB: 'sub', SUP: 'sup', STRONG: 'bold' };

function sourceOf(node: Node): string {
  if (node instanceof Text) return toSymbols(node.data);
  if (node instanceof Element && node.matches('button, .generated')) return '';
  const inner = Array.from(node.childNodes, sourceOf).join('');
  if (!(node instanceof Element) || !inner) return inner;
  if (node.matches('.remark'))
    return inner.replace(/^(?:[—–]|\\<comment>)\s*([^]*)/, '\\<comment> \\<open>$1\\<close>');
  const control = CONTROLS[node.tagName];
  if (!control || node.closest('.remark')) return inner;
  return node.matches('.r') ? `\\<^b${control}>${inner}\\<^e${control}>` : `\\<^${control}>${inner}`;
}

document.addEventListener('copy', (event) => {
  const selection = getSelection();
  if (!selection?.rangeCount || selection.isCollapsed || document.activeElement instanceof HTMLInputElement)
    return;
  const range = selection.getRangeAt(0);
  const blockOf = (node: Node): Element | null | undefined =>
    (node instanceof Element ? node : node.parentElement)?.closest('.isa:not(.listing)');
  // A triple click on the last line ends at the start of the next block.
  const endsInCode = blockOf(range.endContainer) ?? !range.endOffset;
  if (!blockOf(range.startContainer) || !endsInCode) return;
  const copied = range.cloneContents();
  const blocks = [...copied.querySelectorAll('pre.isa')];
  if (!blocks.length && copied.querySelector('.isa') && !blockOf(range.commonAncestorContainer)) return;
  const source = (blocks.length ? blocks : [copied]).map(sourceOf).join('\n\n');
  event.clipboardData?.setData('text/plain', source.replace(/\\<\^e(su[bp])>\\<\^b\1>/g, ''));
  event.preventDefault();
});
