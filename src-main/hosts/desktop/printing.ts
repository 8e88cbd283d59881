/** Prints the page on the paper that was chosen. Left to `window.print()`, Electron uses the printer's default paper. */
import type { BrowserWindow } from 'electron';
import { RuncardError } from '@shared/errors';

const PAGE_SIZES = { a4: 'A4', letter: 'Letter' } as const;

export function printPage({ webContents }: BrowserWindow, paper: keyof typeof PAGE_SIZES): Promise<void> {
  return new Promise((resolve, reject) => {
    const options = { pageSize: PAGE_SIZES[paper], margins: { marginType: 'none' }, printBackground: true } as const;
    webContents.print(options, (printed, reason) => {
      // Electron has spelt it "cancelled" and "Print job canceled".
      if (printed || /cancel/i.test(reason)) resolve();
      else reject(new RuncardError('internal', `Nothing was printed: ${reason}. Save a PDF, and print that.`));
    });
  });
}
