/** What the menus and their shortcuts do. */
import type { MenuCommand } from '@shared/api';
import { useRegion } from './stores/region';
import { useUi } from './stores/ui';

export function runCommand(command: MenuCommand): void {
  const ui = useUi();
  const region = useRegion();
  if (command === 'open') void region.choose();
  else if (command === 'open-waiting') void region.refresh(true);
  else if (command === 'welcome' || command === 'study') ui.view = command;
  else if (!region.scenario) ui.notify('warning', 'Open a region first.');
  else if (command === 'save-as') ui.saving = true;
  else {
    ui.view = command === 'print' ? 'cards' : command;
    ui.printWanted = command === 'print';
  }
}

/** On the desktop the native menu has these. */
export function commandForKey({ ctrlKey, metaKey, altKey, key }: KeyboardEvent): MenuCommand | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  return ({ o: 'open', s: 'save-as', p: 'print' } as Partial<Record<string, MenuCommand>>)[key.toLowerCase()];
}
