/** Reasons for lists, and the trades between them. */
export type ExplainCalls = Record<never, never>;
