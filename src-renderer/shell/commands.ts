/** What the menus and their shortcuts do. */
import { useEventListener } from '@vueuse/core';
import type { MenuCommand } from '@shared/calls/api';
import { isPlace } from '@shared/calls/places';
import { desktop } from '@renderer/api/client';
import { useFiles } from '@renderer/features/files/store';
import { whyNoHighs } from '@renderer/features/model/highs';
import { blankRegion } from '@renderer/features/region/blank';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';
import { printWhatIsShown } from '@renderer/ui/printing';
import { useUi } from '@renderer/ui/store';
import { useNavigation, VIEWS_WITHOUT_REGION } from './navigation';
import { finishTyping, forgetTyping, rememberTyping, undoTyping } from '@renderer/ui/typing';

/** The grid calls a cell's editor a dialog too. */
const inDialog = (): boolean => document.querySelector('[role=dialog]:not(:has(.cell-editor))') !== null;

function checkWithHighs(): void {
  const [ui, refusal] = [useUi(), whyNoHighs()];
  if (refusal) return ui.notify('warning', refusal);
  if (ui.view !== 'policy') ui.view = 'lists';
  useSolve().checkWithHighs();
}

export function runCommand(command: MenuCommand): void {
  const [ui, region, files] = [useUi(), useRegion(), useFiles()];
  if (command === 'undo' || command === 'redo') {
    if (!undoTyping(command) && !inDialog()) region[command]();
    return;
  }
  if (inDialog() && command !== 'open-waiting' && command !== 'save-and-close') return;
  if (!finishTyping() && command.startsWith('save'))
    return ui.notify('error', 'Nothing was saved. Mend what you are typing, or press Esc to drop it, and save again.');
  if (command === 'new') void files.start(blankRegion(), true);
  else if (command === 'print') printWhatIsShown();
  else if (command === 'open') void files.choose();
  else if (command === 'open-waiting') void files.openWaiting();
  else if (isPlace(command) && useNavigation().viewOf(command)) useNavigation().openArea(command);
  else if (isPlace(command) || (!region.base && !VIEWS_WITHOUT_REGION.some((view) => view === command)))
    ui.notify('warning', 'Open a region first.');
  else if (command === 'save') void files.save();
  else if (command === 'save-as') void files.saveAs();
  else if (command === 'save-and-close') void files.saveAndClose();
  else if (command === 'new-case') ui.addingCase = true;
  else if (command === 'highs') checkWithHighs();
  else ui.view = command;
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

function commandForKey({ ctrlKey, metaKey, altKey, shiftKey, key }: KeyboardEvent): MenuCommand | undefined {
  if (key === 'F1') return 'help';
  if (!(ctrlKey || metaKey) || altKey || key.length !== 1) return undefined;
  return KEYS[shiftKey ? key.toUpperCase() : key.toLowerCase()];
}

/**
 * On the desktop the native menu has the shortcuts, but for undo and redo: in a field, Chromium would take those for
 * itself before the menu saw them. A browser keeps Ctrl+N for itself.
 */
export function useShortcuts(): void {
  const first = { capture: true };
  const take = (event: Event, command: MenuCommand): void => {
    event.preventDefault();
    runCommand(command);
  };
  useEventListener(
    'keydown',
    (event) => {
      const command = commandForKey(event);
      if (command && (!desktop || command === 'undo' || command === 'redo')) take(event, command);
    },
    first,
  );
  useEventListener(
    'beforeinput',
    (event) => {
      // A browser's own Edit menu asks in this way.
      if (event.inputType === 'historyUndo') take(event, 'undo');
      else if (event.inputType === 'historyRedo') take(event, 'redo');
      else rememberTyping(event);
    },
    first,
  );
  useEventListener('change', forgetTyping, first);
}
