// `npm run bench -- seeded` runs the files that import this at their full length. `npm test` runs a sample of each.
export const LONG = process.env.RUNCARD_LONG === '1';

export const sized = <T>(short: T, long: T): T => (LONG ? long : short);
