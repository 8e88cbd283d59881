/** What Print prints: the paper that the open view shows, and in any other view the screen itself. */
import { onUnmounted } from 'vue';

/** The room on a landscape page of A4 or Letter, in CSS pixels. */
const PAGE = { width: 970, height: 680 } as const;

let printer: (() => unknown) | undefined;

/** For as long as the calling component is shown. */
export function usePrinter(print: () => unknown): void {
  printer = print;
  onUnmounted(() => printer === print && (printer = undefined));
}

export function printWhatIsShown(): void {
  if (printer) return void printer();
  // The screen keeps its layout, and is made small enough for one page.
  const { style } = document.documentElement;
  style.setProperty('--screen-width', `${innerWidth}px`);
  style.setProperty('--screen-height', `${innerHeight}px`);
  style.setProperty('--screen-scale', String(Math.min(PAGE.width / innerWidth, PAGE.height / innerHeight)));
  window.print();
}
