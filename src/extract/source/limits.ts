/** Bounds that keep hostile input cheap to refuse. Each is far above what real documents need. */
export const LIMITS = {
  /** Bytes in one source file. */
  fileSize: 16 * 1024 * 1024,
  /** Words and signs in one source file. Time and memory go by these rather than by bytes. */
  words: 1_000_000,
  /** Nested groups, brackets, environments, lists and inputs. */
  nesting: 500,
};
