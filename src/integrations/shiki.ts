/** TextMate grammars for Shiki. This entry loads neither Shiki nor the extractor. */
import type { LanguageRegistration } from 'shiki';
import { isabelle } from './shiki/isabelle.ts';
import { isabelleRoot } from './shiki/isabelle-root.ts';
import { standardML } from './shiki/standard-ml.ts';

export { isabelle, isabelleRoot, standardML };

/** All three, for Shiki's `langs`. */
const languages: LanguageRegistration[] = [isabelle, isabelleRoot, standardML];

export default languages;
