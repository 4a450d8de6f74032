import type { MarkedText } from '../../../model/marked-text.ts';
import { markedText, plainTarget } from '../../links/markup.ts';
import { markOuter } from '../../links/outer.ts';
import type { Antiquotation, AntiquotationHandler, AntiquotationTable, Expansion } from './antiquotation.ts';
import { isSet, layOut, readLastText, verbatim } from './arguments.ts';
import { mentionedName } from './mention.ts';

function delimited(text: string, antiquotation: Antiquotation): string {
  const lines = layOut(text, antiquotation);
  if (isSet(antiquotation, 'cartouche')) return `\\<open>${lines}\\<close>`;
  return isSet(antiquotation, 'quotes') ? `"${lines}"` : lines;
}

function shown(code: MarkedText, antiquotation: Antiquotation): Expansion {
  return [{ type: isSet(antiquotation, 'display') ? 'logicBlock' : 'logic', code }];
}

const text: AntiquotationHandler = (antiquotation, around) => {
  const argument = readLastText(antiquotation.args);
  const code: MarkedText = { text: delimited(argument.text, antiquotation), marks: [] };
  const target = mentionedName(code.text, around);
  if (target) {
    around.marks.link(argument.offset, argument.offset + argument.text.length, target);
    code.marks.push({ start: 0, end: code.text.length, target: plainTarget(target) });
  }
  return shown(code, antiquotation);
};

export const TEXT_ANTIQUOTATIONS: AntiquotationTable = {
  text,
  cartouche: text,
  theory_text(antiquotation, { context, marks, source }) {
    const argument = readLastText(antiquotation.args);
    if (source.text.startsWith(argument.text, argument.offset)) markOuter(argument, context, marks);
    const excerpt = { text: delimited(argument.text, antiquotation), offset: 0 };
    return shown(
      markedText(excerpt, (own) => markOuter(excerpt, context, own)),
      antiquotation,
    );
  },
  verbatim: (antiquotation) => [verbatim(readLastText(antiquotation.args).text, antiquotation)],
};
