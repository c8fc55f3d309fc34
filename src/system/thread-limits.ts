/** Room for a solver to recurse a million deep. Only the part that is used takes memory. */
export const STACK_MIB = 512;
