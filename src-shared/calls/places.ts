/** The places of the window, in the order of the work. The top bar and the desktop's View menu both list these. */
export const PLACES = ['Region', 'Lists', 'What if', 'Deploy', 'Publish'] as const;
export type Place = (typeof PLACES)[number];

export const isPlace = (name: string): name is Place => PLACES.some((place) => place === name);
