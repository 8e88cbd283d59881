/** Figures and names as people read them, the same on screen, on paper and in the terminal. */
export const UNKNOWN = '–';

export function count(value: number): string {
  // Not toLocaleString, whose first call costs each thread 25 ms.
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(value: number, noun: string, nouns = `${noun}s`): string {
  return `${count(value)} ${value === 1 ? noun : nouns}`;
}

export function fixed(value: number | null, digits: number): string {
  return value === null ? UNKNOWN : value.toFixed(digits);
}

export function percent(share: number | null, digits = 1): string {
  return share === null ? UNKNOWN : `${(100 * share).toFixed(digits)}%`;
}

/** With the decimals that were typed, and no more. */
export function typedPercent(share: number): string {
  return `${Number((100 * share).toFixed(4))}%`;
}

/** A share that is not 0 never reads as 0.0%. */
export function smallPercent(share: number): string {
  return share > 0 && percent(share) === percent(0) ? 'under 0.1%' : percent(share);
}

/** With its sign; what rounds to nothing has none. */
export function signed(value: number, digits: number): string {
  const size = Math.abs(value).toFixed(digits);
  return Number(size) === 0 ? size : `${value < 0 ? '−' : '+'}${size}`;
}

/** Such as "07:30", for a whole number of minutes after any midnight. */
export function timeOfDay(minute: number): string {
  return [Math.floor(minute / 60) % 24, minute % 60].map((part) => String(part).padStart(2, '0')).join(':');
}

export function gainPercent(value: number, base: number): number {
  return base > 0 ? 100 * (value / base - 1) : 0;
}

/** A user's text inside a message: quoted, cut short, and with control characters made visible. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}…` : text);
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Such as "a, b and c". */
export function and(items: string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}

export function listed(ids: readonly string[], most = 8): string {
  const shown = ids.slice(0, most).map(quoted).join(', ');
  return ids.length > most ? `${shown} and ${ids.length - most} more` : shown;
}
