// What a field adds to a query's cost. Any other field adds 1.

/** A field that a thread answers, with at most one pass over the cost table. */
export const QUICK_QUESTION = 20;

/** A field that solves linear programs, or every coalition's plan. */
export const EXPENSIVE_QUESTION = 1_000;
