import type { StateTable } from '../../names/run-theory.ts';
import { BLOCK_COMMANDS } from './blocks.ts';
import { CLASS_COMMANDS } from './classes.ts';
import { CONSTANT_COMMANDS } from './constants.ts';
import { FACT_COMMANDS } from './facts.ts';
import { INSTANCE_COMMANDS } from './instances.ts';
import { INTERPRETATION_COMMANDS } from './interpretations.ts';
import { locale } from './locales.ts';
import { ML_COMMANDS } from './ml.ts';
import { NAME_SPACE_COMMANDS } from './name-spaces.ts';
import { THEOREM_COMMANDS } from './theorems.ts';
import { TYPE_COMMANDS } from './types.ts';

export const PURE_COMMANDS: StateTable = {
  ...BLOCK_COMMANDS,
  ...CLASS_COMMANDS,
  ...CONSTANT_COMMANDS,
  ...FACT_COMMANDS,
  ...INSTANCE_COMMANDS,
  ...INTERPRETATION_COMMANDS,
  ...ML_COMMANDS,
  ...NAME_SPACE_COMMANDS,
  ...THEOREM_COMMANDS,
  ...TYPE_COMMANDS,
  locale,
};
