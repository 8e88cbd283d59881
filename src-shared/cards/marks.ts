/** What every printed page is drawn with, so that the PDF, the preview and the printer show the same. */

/** An SVG path, in the page's points. It is filled by the even-odd rule. */
export interface Shape {
  path: string;
  fill?: string;
  stroke?: string;
  line?: number;
}

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/**
 * A mark on a page, in points from its top left corner. Text sits on the baseline y and starts at x. A watermark is
 * bold and faint, and is turned by `degrees` about that point. Shapes are clipped to their rectangle.
 */
export type Mark =
  | { kind: 'text'; x: number; y: number; text: string; size: number; bold: boolean; white: boolean; colour?: string }
  | { kind: 'watermark'; x: number; y: number; text: string; size: number; degrees: number }
  | ({ kind: 'box'; filled: boolean; line: number } & Rectangle)
  | ({ kind: 'shade'; colour: string } & Rectangle)
  | ({ kind: 'shapes'; shapes: Shape[] } & Rectangle);

export const WATERMARK_OPACITY = 0.12;
