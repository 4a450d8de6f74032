import type { CommandHandler } from '../../names/local-theory.ts';
import { OVERLOADINGS } from '../../terms/notation.ts';

/** `adhoc_overloading bind List.bind Option.bind`, since 2025 with an arrow after the first name. */
export const adhocOverloading =
  (change: { removed?: boolean }): CommandHandler =>
  (args, local) => {
    args.separated('and', () => {
      const name = local.context.resolve('const', args.name('const').name)?.name;
      if (!args.accept('==')) args.accept('\\<rightleftharpoons>');
      while (args.atInner()) {
        const variant = args.inner('term').text.trim();
        const declared = local.context.fixed(variant) ? undefined : local.context.resolve('const', variant);
        // An abbreviation stands for a larger term.
        const plain = declared && !declared.expansion;
        if (name)
          local.putLocal(OVERLOADINGS, name, {
            name,
            variant,
            ...(plain && { constant: declared.name }),
            ...change,
          });
      }
    });
  };
