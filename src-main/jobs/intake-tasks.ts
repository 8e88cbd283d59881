export const INTAKE_TASKS = {};
