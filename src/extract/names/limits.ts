export const NAME_LIMITS = {
  /** Instances with arguments that one locale expression brings with it. */
  instances: 5_000,
  /** Lazy values that wait for each other on the stack. A longer chain is settled in stretches. */
  pending: 40,
};
