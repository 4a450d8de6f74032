export const NAME_LIMITS = {
  /** Locale instances that one locale expression brings with it. */
  instances: 50_000,
  /** Definitions whose types wait for each other. A longer chain would overflow the stack. */
  pending: 60,
};
