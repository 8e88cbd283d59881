export const INTAKE_GROUPS: Record<string, () => Promise<void>> = {};
