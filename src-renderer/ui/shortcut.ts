const MAC = navigator.userAgent.includes('Mac');

/** A key with Ctrl, or with Command on a Mac, as a menu shows it. */
export const shortcut = (key: string): string => (MAC ? `⌘${key.replace('Shift+', '⇧')}` : `Ctrl+${key}`);
