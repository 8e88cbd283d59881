/** How large a scenario may be. */
export const LIMITS = {
  units: 300,
  stations: 300,
  zones: 5000,
  priorities: 8,
  hospitals: 200,
  cases: 100,
  fileBytes: 100e6,
  nesting: 32,
  /** Lists and objects in one file. Each takes some 60 bytes of memory, and as few as 2 of the file. */
  containers: 10e6,
} as const;
