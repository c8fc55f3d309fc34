/** Those that a fork server can serve, and that can have counters. */
export const INSTRUMENTED_LANGUAGES = ["c", "cpp", "python"];
