import { Unsure } from '../terms/term.ts';
import { NAME_LIMITS } from './limits.ts';

const TOO_DEEP = new Unsure('It rests on too long a chain of definitions.');
let pending = 0;

/** Remembers the result of `compute`, or that it is unsure. A value that needs itself is unsure. */
export function lazy<T>(compute: () => T): () => T {
  let result: { value: T } | Unsure | undefined;
  return () => {
    if (!result) {
      if (pending >= NAME_LIMITS.pending) throw TOO_DEEP;
      result = new Unsure('It is defined by itself.');
      pending++;
      try {
        result = { value: compute() };
      } catch (error) {
        result = error instanceof Unsure && error !== TOO_DEEP ? error : undefined;
        throw error;
      } finally {
        pending--;
      }
    }
    if (result instanceof Unsure) throw result;
    return result.value;
  };
}

export function unsure(reason: string): never {
  throw new Unsure(reason);
}
