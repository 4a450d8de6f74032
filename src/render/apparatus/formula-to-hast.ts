import type { Element, ElementContent } from 'hast';
import type { State } from 'mdast-util-to-hast';
import type { Formula, MathContent } from '../../model/apparatus.ts';
import { all, element, text } from '../handlers/elements.ts';

export function formulaToHast(state: State, { display, content, insets, tag }: Formula): Element {
  const convert = (part: MathContent): ElementContent => {
    if (typeof part === 'string') return text(part);
    if (typeof part === 'number')
      return element('span', { className: ['inset'] }, all(state, insets[part] ?? []));
    const [name, attributes, ...inner] = part;
    return element(name, attributes, inner.map(convert));
  };
  const math = element('math', display ? { display: 'block' } : {}, content.map(convert));
  if (!display) return math;
  return element('span', { className: ['equation'] }, [
    element('span', { className: ['equation-body'] }, [math]),
    ...(tag ? [element('span', { className: ['equation-number'] }, all(state, tag))] : []),
  ]);
}
