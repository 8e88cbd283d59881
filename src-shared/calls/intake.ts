/** Importing an agency's tables and call logs. */
export type IntakeCalls = Record<never, never>;
