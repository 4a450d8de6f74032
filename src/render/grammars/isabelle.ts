import type { LanguageRegistration } from 'shiki';
import { isCommandKind } from '../../extract/outer/keywords.ts';
import { BOOTSTRAP_KEYWORDS, PURE_KEYWORDS } from '../../extract/outer/pure-keywords.ts';
import { CLOSE, OPEN, SYMBOL, include, nestingRules, words, type Pattern } from './patterns.ts';

/** A grammar cannot follow imports, so it knows the commands of Pure and these, of HOL and its libraries. */
const HOL_COMMANDS = `adhoc_overloading bnf bnf_axiomatization case_of_simps codatatype code_identifier code_pred
  code_printing code_reflect code_reserved code_thms coinduction_upto coinductive coinductive_set copy_bnf corec
  corecursive datatype datatype_compat export_code free_constructors friend_of_corec fun fun_cases function functor
  inductive inductive_cases inductive_set inductive_simps lift_bnf lift_definition lifting_forget lifting_update
  nitpick nitpick_params partial_function primcorec primcorecursive primrec quickcheck quickcheck_params
  quotient_definition quotient_type record setup_lifting simps_of_case sledgehammer sledgehammer_params
  solve_direct specification termination try try0 typedef value values`;
const HOL_KEYWORDS = 'checking module_name monos morphisms parametric';
const PROSE = 'chapter section subsection subsubsection paragraph subparagraph text txt text_raw';
/** Commands whose one argument is ML. */
const ML = 'ML ML_val ML_prf ML_command ML_export setup local_setup declaration';

const PURE = [...BOOTSTRAP_KEYWORDS, ...PURE_KEYWORDS].filter(({ name }) => /^\w+$/.test(name));
const pure = (commands: boolean): string =>
  PURE.flatMap(({ name, kind }) => (isCommandKind(kind) === commands ? [name] : [])).join(' ');

const COMMAND = { name: 'keyword.control.isabelle' };

function withBody(commands: string, contentName: string, patterns: Pattern[]): Pattern {
  const begin = String.raw`(${words(commands)})\s*(?:%\w+\s*)?${OPEN}`;
  return { begin, end: CLOSE, beginCaptures: { 1: COMMAND }, contentName, patterns };
}

export const isabelle: LanguageRegistration = {
  name: 'isabelle',
  displayName: 'Isabelle',
  scopeName: 'source.isabelle',
  aliases: ['isar', 'thy'],
  patterns: [
    ...include('comment', 'formalComment', 'string', 'cartouche'),
    withBody(PROSE, 'comment.block.documentation.isabelle', include('nested')),
    withBody(ML, 'meta.embedded.block.sml', [{ include: 'source.sml' }, ...include('nested')]),
    { name: 'comment.block.documentation.isabelle', begin: String.raw`\{\*`, end: String.raw`\*\}` },
    { name: 'string.quoted.other.isabelle', begin: '`', end: '`' },
    { name: 'invalid.deprecated.isabelle', match: words('sorry oops') },
    {
      match: String.raw`(${words('lemma theorem corollary proposition')})\s+([A-Za-z][\w']*)(?=\s*[:\[])`,
      captures: { 1: COMMAND, 2: { name: 'entity.name.function.isabelle' } },
    },
    { ...COMMAND, match: words(`${pure(true)} ${HOL_COMMANDS}`) },
    { ...COMMAND, match: String.raw`(?<=\s)\.\.?(?=\s|$)` },
    { name: 'storage.modifier.isabelle', match: words(`${pure(false)} ${HOL_KEYWORDS}`) },
    { name: 'entity.name.type.parameter.isabelle', match: String.raw`(?<![\w'>])\??'[A-Za-z][\w']*` },
    { name: 'variable.parameter.isabelle', match: String.raw`\?[A-Za-z][\w']*` },
    { name: 'constant.numeric.isabelle', match: words(String.raw`\d+`) },
    { match: SYMBOL },
  ],
  repository: nestingRules('isabelle'),
};
