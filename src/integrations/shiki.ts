/** TextMate grammars for Shiki. This entry loads neither Shiki nor the extractor. */
import type { LanguageRegistration } from 'shiki';
import { isabelle } from '../render/grammars/isabelle.ts';
import { isabelleRoot } from '../render/grammars/isabelle-root.ts';
import { standardML } from '../render/grammars/standard-ml.ts';

export { isabelle, isabelleRoot, standardML };

/** All three, for Shiki's `langs`. */
const languages: LanguageRegistration[] = [isabelle, isabelleRoot, standardML];

export default languages;
