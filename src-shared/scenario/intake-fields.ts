/** What a scenario remembers of the files that it was made from. */
export const intakeFields = {};
