export const RULES_GROUPS: Record<string, () => Promise<void>> = {};
