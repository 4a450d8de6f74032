/** Antiquotations and formal comments whose argument is document text. */
import type { PhrasingContent } from 'mdast';
import type { IndexLevel } from '../../../model/apparatus.ts';
import { SYMBOL, symbolsToUnicode } from '../../../model/symbols.ts';
import type { AntiquotationHandler, AntiquotationTable, Expansion } from './antiquotation.ts';
import { readLastText, readText } from './arguments.ts';

/** The pieces as the argument of a macro. The comment ends one that the argument's last line may have. */
export function texCall(opening: string, pieces: Expansion, offset: number): Expansion {
  return [{ type: 'tex', text: opening, offset }, ...pieces, { type: 'tex', text: '%\n}', offset }];
}

function nested(opening: string, node: (children: PhrasingContent[]) => Expansion): AntiquotationHandler {
  return ({ args, start }, around, expandText) => {
    const text = args.inner('plain');
    around.marks.style(text.offset, text.offset + text.text.length, 'prose');
    return around.readText ? node(around.readText(text)) : texCall(opening, expandText(text), start);
  };
}

function spacing(macro: string): AntiquotationHandler {
  return ({ start }, around) =>
    around.readText ? [] : [{ type: 'tex', text: `\\${macro} `, offset: start }];
}

/** `@{index_ref \<open>a\<close> (is key) ! \<open>b\<close>}`. TeX in an entry is left as it is. */
function indexEntry(defines: boolean): AntiquotationHandler {
  return ({ args }, _around, expandText) => {
    const levels = args.separated('!', (): IndexLevel => {
      const text = readText(args);
      const like = args.group('(')?.[1]?.text.replaceAll('"', '');
      const label = expandText(text).map((piece) =>
        piece.type === 'tex' ? { type: 'text', value: symbolsToUnicode(piece.text) } : piece,
      ) as PhrasingContent[];
      return { key: like ?? text.text.replace(SYMBOL, ''), label };
    });
    return [{ type: 'indexEntry', levels, defines }];
  };
}

const misplacedItem: AntiquotationHandler = ({ name, source, start }, { report }) => {
  const message = `\\<^${name}> makes a list item only at the start of a line in a text block.`;
  report(start, 'error', 'bad-antiquotation', message);
  return [{ type: 'fault', message, source }];
};

export const MARKUP_ANTIQUOTATIONS: AntiquotationTable = {
  emph: nested('\\emph{', (children) => [{ type: 'emphasis', children }]),
  bold: nested('\\textbf{', (children) => [{ type: 'strong', children }]),
  footnote: nested('\\footnote{', (children) => [
    { type: 'footnote', children: [{ type: 'paragraph', children }] },
  ]),
  comment: nested('\\isamarkupcmt{', (children) => [{ type: 'text', value: '— ' }, ...children]),
  cancel: ({ args }) => [
    { type: 'delete', children: [{ type: 'logic', code: { text: readLastText(args).text, marks: [] } }] },
  ],
  latex: ({ args }) => [{ type: 'tex', ...args.inner('plain') }],
  marker: () => [],
  item: misplacedItem,
  enum: misplacedItem,
  descr: misplacedItem,
  noindent: spacing('noindent'),
  smallskip: spacing('smallskip'),
  medskip: spacing('medskip'),
  bigskip: spacing('bigskip'),
  index_def: indexEntry(true),
  index_ref: indexEntry(false),
};
