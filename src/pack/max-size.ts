/** In MB, what a format's automatic tests may take with their answers. */
export const MAX_SIZE = { usual: 50, least: 0.1 };
