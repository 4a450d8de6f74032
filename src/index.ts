import type { Configuration } from './build/schema.ts';

export type { Options } from './build/configuration.ts';
export { loadProject, type Definition, type IsabelleProject, type Query } from './build/library.ts';
export type { EntityKind } from './model/entity.ts';
export { symbolsToUnicode, unicodeToSymbols } from './model/symbols.ts';
export type { Configuration };

/** Gives an editor the types of `isadoc.config.ts`. */
export function defineConfig(configuration: Configuration): Configuration {
  return configuration;
}
