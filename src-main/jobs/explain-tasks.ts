export const EXPLAIN_TASKS = {};
