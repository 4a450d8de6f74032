/** The antiquotations that print terms and types. */
import { baseName } from '../../../../model/entity.ts';
import type { MarkedText } from '../../../../model/marked-text.ts';
import type { Declared } from '../../../names/context.ts';
import { lazy, unsure } from '../../../names/lazy.ts';
import { identifiersOf } from '../../../packages/hol/inner-text.ts';
import type { Excerpt } from '../../../source/source.ts';
import { constant, equiv } from '../../../terms/build.ts';
import { typeOf } from '../../../terms/infer.ts';
import { canonicalName, resolveCanonical } from '../../../terms/legacy-names.ts';
import { schematics } from '../../../terms/operations.ts';
import { readProp, readTerm, readType } from '../../../terms/read.ts';
import { DUMMY, ifSure, type Term, type Typ } from '../../../terms/term.ts';
import type { Expansion } from '../antiquotation.ts';
import { concatenated } from './marked.ts';
import { readName, reportUnknown } from './names.ts';
import type { Quotation } from './quotation.ts';
import { readStyles } from './styles.ts';

interface Quoted {
  /** Throws `Unsure`. */
  term: () => Term;
  /** Whether a style changes it, so that the author's text is not what is meant. */
  styled: boolean;
}

/** `@{term (style) t}` and `@{prop (style) t}`; with `bare` the older `@{term_style style t}`. */
export function term(quotation: Quotation, role: 'term' | 'prop', bare = false): Expansion {
  return showTerm(quotation, readQuoted(quotation, role, bare));
}

/** `@{lemma prop by method}`. The proof is not checked. */
export function lemma(quotation: Quotation): Expansion {
  const quoted = readQuoted(quotation, 'prop');
  quotation.args.expect('by');
  while (!quotation.args.done) quotation.args.next();
  return showTerm(quotation, quoted);
}

export function termType(quotation: Quotation): Expansion {
  const quoted = readQuoted(quotation, 'term');
  return quotation.show('source', () => [{ code: withType(quotation, quoted.term()) }]);
}

export function typeOfTerm(quotation: Quotation): Expansion {
  const quoted = readQuoted(quotation, 'term', false, true);
  return quotation.show('unavailable', () => [{ code: quotation.print.type(typeOf(quoted.term())) }]);
}

/** `@{abbrev c x}` shows what the abbreviation stands for. */
export function abbrev(quotation: Quotation): Expansion {
  const { context, print } = quotation;
  const text = quotation.inner('term');
  quotation.standsAs(text);
  return quotation.show('unavailable', () => {
    const equation = equiv(readTerm(context, text, { expand: false }), readTerm(context, text));
    return [{ code: print.term(equation, { showAbbrevs: false }) }];
  });
}

export function constantName(quotation: Quotation): Expansion {
  const declared = readName(quotation, 'const');
  return quotation.show('source', () => [{ code: quotation.print.term(constantOf(declared)) }]);
}

export function constantType(quotation: Quotation): Expansion {
  const declared = readName(quotation, 'const');
  return quotation.show('source', () => {
    const type = declared?.type?.() ?? unsure('The type is not known.');
    return [{ code: withType(quotation, constant(canonicalName(declared!.name), type)) }];
  });
}

/** `@{typ T}` keeps type synonyms, unless it is to `expand` them. */
export function typ(quotation: Quotation, expand = false): Expansion {
  const text = quotation.inner('type');
  quotation.standsAs(text);
  const type = lazy(() => readType(quotation.context, text, { expand }));
  if (!ifSure(type)) reportUnknownTypes(quotation, text);
  return quotation.show('source', () => [{ code: quotation.print.type(type()) }]);
}

/** `@{term_type_only t T}` shows `T`, which Isabelle has checked to be the type of `t`. */
export function checkedType(quotation: Quotation): Expansion {
  quotation.inner('term');
  return typ(quotation);
}

function showTerm(quotation: Quotation, quoted: Quoted): Expansion {
  return quotation.show(quoted.styled ? 'unavailable' : 'source', () => {
    const term = quoted.term();
    return [{ term, code: quotation.print.term(term) }];
  });
}

function readQuoted(quotation: Quotation, role: 'term' | 'prop', bare = false, whole = false): Quoted {
  const { args, context } = quotation;
  const styled = bare || args.at('(');
  const style = readStyles(args, bare);
  const text = quotation.inner(role);
  if (!styled && !whole) quotation.standsAs(text);
  const read = lazy(() => (role === 'term' ? readTerm : readProp)(context, text));
  if (!ifSure(read)) reportUnknownConstants(quotation, text);
  const term = (): Term =>
    quotation.around.inProof && schematics(read()).length
      ? unsure('It uses an abbreviation of the proof.')
      : style(read());
  return { styled, term };
}

function constantOf(declared: Declared | undefined): Term {
  if (!declared) unsure('The constant is not known.');
  return constant(canonicalName(declared.name), (declared.type && ifSure(declared.type)) ?? DUMMY);
}

function withType({ print, context }: Quotation, term: Term): MarkedText {
  const type: Typ = typeOf(term);
  return concatenated(
    print.term(term),
    context.release < 2016 ? ' \\<Colon> ' : ' :: ',
    print.type(type, { indent: 0 }),
  );
}

/** A qualified name cannot be a variable. But `\<lambda>x.y` is none. */
function reportUnknownConstants(quotation: Quotation, text: Excerpt): void {
  const { context } = quotation;
  for (const binding of identifiersOf(text)) {
    const { name } = binding;
    const known =
      resolveCanonical(context, 'const', name) ??
      context.resolve('type', name) ??
      context.resolve('class', name);
    if (!known && name.length - baseName(name).length > 3) reportUnknown(quotation, 'const', binding);
  }
}

function reportUnknownTypes(quotation: Quotation, text: Excerpt): void {
  const { context } = quotation;
  // The fields of a record type are names too.
  if (/\(\||\\<lparr>/.test(text.text)) return;
  for (const binding of identifiersOf(text))
    if (!resolveCanonical(context, 'type', binding.name) && !context.resolve('class', binding.name))
      reportUnknown(quotation, 'type', binding);
}
