/** DejaVu Sans, which covers Latin with its diacritics, Greek and Cyrillic. It is embedded in every PDF. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { create, Font } from 'fontkit';

interface Face {
  bytes: Buffer;
  font: Font;
  /** Widths at size 1. A book repeats the same few hundred names. */
  widths: Map<string, number>;
}

const faces = new Map<boolean, Face>();

export function face(bold: boolean): Face {
  let found = faces.get(bold);
  if (!found) {
    // Every command imports this file and few measure text, so the library is loaded only here.
    const load = createRequire(import.meta.url);
    const fontkit: { create: typeof create } = load('fontkit');
    const bytes = readFileSync(load.resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${bold ? '-Bold' : ''}.ttf`));
    found = { bytes, font: fontkit.create(bytes) as Font, widths: new Map() };
    faces.set(bold, found);
  }
  return found;
}

export function textWidth(text: string, size: number, bold: boolean): number {
  const { font, widths } = face(bold);
  let width = widths.get(text);
  if (width === undefined) {
    if (widths.size > 50_000) widths.clear();
    widths.set(text, (width = font.layout(text).advanceWidth / font.unitsPerEm));
  }
  return width * size;
}

export function missingCharacterWarnings(texts: ReadonlySet<string>): string[] {
  const lacks = (character: string): boolean =>
    [false, true].some((bold) => !face(bold).font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
  const missing = [...new Set([...texts].join(''))].filter(lacks);
  if (missing.length === 0) return [];
  const example = [...texts].find((text) => text.includes(missing[0]));
  return [
    `The PDF's font lacks ${missing.slice(0, 20).join(' ')}${missing.length > 20 ? ' and more' : ''}, as in "${example}", ` +
      'so each prints as an empty box. Change those names, or print the HTML cards, which use the fonts of your system.',
  ];
}
