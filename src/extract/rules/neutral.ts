import { baseName } from '../../model/entity.ts';
import type { Attribute } from '../outer/grammar.ts';

/** The distribution's attributes that derive another theorem. */
const DERIVING = new Set(
  `OF THEN COMP of where symmetric rule_format elim_format abs_def unfolded folded simplified rotated atomize
  atomized rulified no_vars standard rename_abs split_format swapped to_set to_pred transferred untransferred
  Transferred lifted unvarify internalize_sort cancel_type_definition unoverload unoverload_type eta_long
  uncurry curry zero_var_indexes unconstrain transfer`.split(/\s+/),
);

/** Those that leave the theorem as it is, whatever their arguments. */
const DECLARING = new Set(
  `simp intro elim dest iff cong split rule code code_inline code_unfold code_abbrev code_post case_names case_conclusion
  consumes params constraints induct cases coinduct tagged untagged kind trans sym mono arith ac_simps
  algebra_simps field_simps measurable nitpick_simp nitpick_unfold no_atp transfer_rule fundef_cong`.split(
    /\s+/,
  ),
);

/**
 * Whether an attribute only declares its theorem to some tool. One without arguments that is not known is
 * taken for the name of a collection, as `named_theorems` makes them.
 */
export function keepsStatement({ name, args }: Attribute): boolean {
  return isDeclaring(name) || (!DERIVING.has(baseName(name)) && !args.length);
}

export function isDeclaring(name: string): boolean {
  return DECLARING.has(baseName(name));
}
