/** isabelle.sty and isabellesym.sty, and the nodes and symbols that theories send. */
import type { RootContent } from 'mdast';
import { LEVELS } from '../../../../model/prose.ts';
import { GLYPHS } from '../../../../model/symbols.ts';
import { readNames, readToken } from '../engine/arguments.ts';
import { HOOKS, placeNode } from '../engine/execute.ts';
import { Lexer } from '../engine/lexer.ts';
import {
  assignment,
  character,
  characters,
  each,
  ignored,
  macro,
  type Handler,
  type Meaning,
  type PackageTable,
} from '../engine/meaning.ts';
import { NORMAL_FONT } from '../engine/output.ts';
import { variable, type Tex } from '../engine/tex.ts';
import { braced, control, type Token } from '../engine/token.ts';
import type { Tagged, TagTreatment } from '../stream.ts';
import { bold, declaration, fontCommand, logic, struck, styled, typewriter } from './fonts.ts';
import { openLines } from './listings.ts';
import { registers } from './registers.ts';

/** What the document has said of tags, and what the options of the theory being read say. */
const TAGS = variable(() => new Map<string, TagTreatment>());
export const OPTION_TAGS = variable<ReadonlyMap<string, TagTreatment> | undefined>(() => undefined);

const treat = (treatment: TagTreatment): Meaning =>
  assignment((tex) =>
    tex.set(TAGS, new Map([...tex.get(TAGS), ...readNames(tex).map((tag) => [tag, treatment] as const)])),
  );

function placeTagged(tex: Tex, { tag, pieces }: Tagged, token: Token): void {
  const treatment =
    tex.get(TAGS).get(tag) ?? tex.get(OPTION_TAGS)?.get(tag) ?? (tag === 'invisible' ? 'drop' : 'keep');
  if (treatment === 'drop') return;
  const own = (name: string): Token[] =>
    tex.definitions.get(`\\${name}${tag}`) ? [control(name + tag)] : [];
  if (treatment === 'fold') {
    tex.groups.begin('body', token, 'isafolded');
    tex.open({ type: 'division', role: 'fold', title: [{ type: 'text', value: tag }], children: [] });
  }
  tex.input.push(treatment === 'fold' ? [control('endisafolded')] : own('endisatag'));
  tex.input.pushLexer(new Lexer(pieces, token.source, true));
  if (treatment === 'keep') tex.input.push(own('isatag'));
}

/** Commands that follow each other are one block, though tags part them. */
function placeCode(tex: Tex, code: RootContent & { type: 'theoryCode' }): void {
  const { blocks } = tex.flow;
  const last = blocks.at(-1);
  const continues =
    last?.type === 'theoryCode' && last.theory === code.theory && !last.quotation && !code.quotation;
  if (!continues || last.ranges.at(-1)! > code.ranges[0]!)
    return tex.flow.block({
      ...code,
      ranges: [...code.ranges],
      ...(code.comments && { comments: [...code.comments] }),
    });
  for (const offset of code.ranges) last.ranges.push(offset);
  for (const comment of code.comments ?? []) (last.comments ??= []).push(comment);
}

const finishedNode: Handler = (tex, token) => {
  const node = token.node!;
  if (node.type === 'tagged') placeTagged(tex, node, token);
  else if (node.type === 'theoryCode') placeCode(tex, node);
  else placeNode(tex, node);
};

/** A symbol shows as its glyph; the document's definition counts only for one that has none. */
const symbol: Handler = (tex, token) => {
  const name = token.text.slice(2, -1).replaceAll('_', 'UNDERSCORE');
  const isControl = name.startsWith('^');
  const call = {
    ...token,
    kind: 'control',
    text: isControl ? `\\isactrl${name.slice(1)}` : `\\isasym${name}`,
  } as const;
  const glyph = GLYPHS.get(token.text);
  if (glyph && !isControl) return tex.text(glyph);
  if (tex.meaning(call.text)) return tex.input.push([call]);
  if (glyph) return tex.text(glyph);
  tex.tally(
    'warning',
    'unknown-macro',
    `The symbol ${token.text} has no glyph, and the document does not define ${call.text}.`,
    token,
  );
  tex.flow.text(token.text, logic(tex.font));
};

const script =
  (command: string): Handler =>
  (tex) => {
    const next = readToken(tex);
    if (next?.kind === 'open') tex.input.back();
    tex.input.push([control(command), ...(next && next.kind !== 'open' ? braced([next]) : [])]);
  };

const isabelle: Handler = (tex) => {
  openLines(tex);
  tex.setFont(logic(NORMAL_FONT));
};

/** Text goes on in the normal font, even within code. */
const text: Handler = (tex) => {
  tex.flow.endParagraph();
  tex.groups.atEnd(() => tex.flow.endParagraph());
  if (tex.font.leaf !== 'text') tex.setFont(NORMAL_FONT);
};

const CHARACTERS =
  `bang:! doublequote:" doublequoteopen:" doublequoteclose:" hash:# dollar:$ percent:% ampersand:& prime:'
  parenleft:( parenright:) asterisk:* plus:+ comma:, minus:- dot:. slash:/ colon:: semicolon:; less:< equal:= greater:>
  query:? at:@ brackleft:[ backslash:\\ brackright:] circum:^ underscore:_ underscorekeyword:_ backquote:\` backquoteopen:\`
  backquoteclose:\` braceleft:{ bar:| braceright:} tilde:~`.replace(/\S+/g, 'isachar$&');

export const ISABELLE: PackageTable = {
  latex: { macros: { [HOOKS.node]: finishedNode, [HOOKS.symbol]: symbol } },
  'isabelle isabellesym isabelletags': {
    macros: {
      ...Object.fromEntries(
        [...GLYPHS].flatMap(([name, glyph]) =>
          name[2] === '^' ? [] : [[`isasym${name.slice(2, -1)}`, character(glyph)]],
        ),
      ),
      ...characters(
        `${CHARACTERS} isacartoucheopen:‹ isacartoucheclose:› isacharverbatimopen:{* isacharverbatimclose:*}`,
      ),
      ...Object.fromEntries(LEVELS.slice(1).map((level) => [`isamarkup${level}`, `\\${level}{#1}`])),
      ...each('isamarkupheader isamarkupsect', '\\section{#1}'),
      isamarkupsubsect: '\\subsection{#1}',
      isamarkupsubsubsect: '\\subsubsection{#1}',
      isamarkupcmt: '{\\normalfont--- #1}',
      isamarkupcancel: fontCommand((font) => struck(logic(font))),
      isa: fontCommand(logic),
      isatt: fontCommand(typewriter),
      isakeyword: fontCommand(styled('series', 'keyword')),
      ...each('isacommand isakeywordONE isakeywordTWO isakeywordTHREE isakeywordcontrol', '\\isakeyword{#1}'),
      isamath: '\\ensuremath{#1}',
      ...each('isatext isadigit isaindexref', '{#1}'),
      isaindexdef: '\\textbf{#1}',
      isafold: '⟨\\textit{#1}⟩',
      isasymproof: '\\isafold{proof}',
      ...each('isactrlsub isactrlisub', script('textsubscript')),
      ...each('isactrlsup isactrlisup', script('textsuperscript')),
      isactrlbold: fontCommand(bold),
      isactrlbsub: '\\textsubscript\\bgroup',
      isactrlbsup: '\\textsuperscript\\bgroup',
      ...each<Handler>('isactrlesub isactrlesup', (tex) => {
        const group = tex.groups.innermost;
        if (group?.opener.text === '\\bgroup') tex.groups.end(group);
      }),
      isanewline: (tex) => tex.flow.lineBreak(tex.font),
      isaindent: macro('m', '\\ \\ '),
      ...each('isastyle isastyleminor isastylescript', declaration(logic)),
      ...each('isastylett isastyleminortt', declaration(typewriter)),
      ...each('isastyletext isastyletxt isastylecmt', '\\normalfont'),
      ...each('isabeginpar isaendpar', '\\par'),
      isakeeptag: treat('keep'),
      isadroptag: treat('drop'),
      isafoldtag: treat('fold'),
      isabellecontext: '',
      setisabellecontext: '\\def\\isabellecontext{#1}',
      ...ignored({
        '': `isasep isaspacing isamarkuptrue isamarkupfalse isachardefaults isascriptstyle isabellestyledefault
          isabellestylett isabellestyleit isabellestylesl isabellestyleliteral isabellestyleliteralunderscore`,
        m: 'isabellestyle',
      }),
      ...registers('dimension', 'isa@parindent isa@parskip'),
    },
    environments: {
      ...each('isabelle isabellett', isabelle),
      ...each('isabellebody isabellebodytt isapar', ['\\par', '\\par'] as const),
      ...each('isamarkuptext isamarkuptxt', text),
      isaantiq: ['@\\{', '\\}'],
      isafolded: () => {},
    },
    fixed: `isa isatt isakeyword isanewline isabellestyle isastyle isastyleminor isastylescript isabelle isabellebody
      isamarkuptext isamarkuptxt isactrlsub isactrlsup isactrlisub isactrlisup isactrlbsub isactrlesub isactrlbsup isactrlesup
      isadigit isakeeptag isadroptag isafoldtag ${CHARACTERS.replace(/:\S+/g, '')}`,
  },
};
