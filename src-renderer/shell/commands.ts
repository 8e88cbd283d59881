/** What the menus and their shortcuts do. */
import type { MenuCommand, View } from '@shared/calls/api';
import { blankRegion } from '@renderer/features/region/blank';
import { useFiles } from '@renderer/features/files/store';
import { useRegion } from '@renderer/features/region/store';
import { useUi } from '@renderer/ui/store';

export const VIEWS_WITHOUT_REGION: readonly View[] = ['welcome', 'import', 'study', 'help'];

function isTyping(): boolean {
  return document.activeElement?.matches('textarea, input:is([type=text], [type=search], [type=number])') ?? false;
}

/** A field hands its text over when it is left, so what is being typed must be left before it can be saved. */
function finishTyping(): void {
  const field = document.activeElement;
  if (!isTyping() || !(field instanceof HTMLElement)) return;
  field.blur();
  if (field.isConnected) field.focus();
}

/** A field undoes its own typing first. One marked `data-settled` has none that the region does not know of. */
function undoTyping(command: 'undo' | 'redo'): boolean {
  const field = document.activeElement;
  const settled = field instanceof HTMLElement && field.dataset.settled === 'true';
  return isTyping() && !settled && document.execCommand(command);
}

export function runCommand(command: MenuCommand): void {
  const [ui, region, files] = [useUi(), useRegion(), useFiles()];
  if (command === 'undo' || command === 'redo') {
    if (!undoTyping(command) && !document.querySelector('dialog[open]')) region[command]();
    return;
  }
  if (document.querySelector('dialog[open]') && command !== 'open-waiting' && command !== 'save-and-close') return;
  finishTyping();
  if (command === 'new') void files.start(blankRegion(), true);
  else if (command === 'open') void files.choose();
  else if (command === 'open-waiting') void files.openWaiting();
  else if (!region.base && !VIEWS_WITHOUT_REGION.some((view) => view === command))
    ui.notify('warning', 'Open a region first.');
  else if (command === 'save') void files.save();
  else if (command === 'save-as') void files.saveAs();
  else if (command === 'save-and-close') void files.saveAndClose();
  else if (command === 'new-case') ui.addingCase = true;
  else {
    ui.view = command === 'print' ? 'cards' : command;
    ui.printWanted = command === 'print';
  }
}

const KEYS: Partial<Record<string, MenuCommand>> = {
  o: 'open',
  s: 'save',
  S: 'save-as',
  p: 'print',
  z: 'undo',
  Z: 'redo',
  y: 'redo',
  k: 'new-case',
};

/** On the desktop the native menu has these. A browser keeps Ctrl+N for itself. */
export function commandForKey({ ctrlKey, metaKey, altKey, shiftKey, key }: KeyboardEvent): MenuCommand | undefined {
  if (key === 'F1') return 'help';
  if (!(ctrlKey || metaKey) || altKey || key.length !== 1) return undefined;
  return KEYS[shiftKey ? key.toUpperCase() : key.toLowerCase()];
}
