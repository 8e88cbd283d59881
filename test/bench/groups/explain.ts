export const EXPLAIN_GROUPS: Record<string, () => Promise<void>> = {};
