/**
 * When a button removes its row, the next row's button moves under the pointer, so the second half of a double click
 * would remove that row too. This drops it, for every button whose name starts with Remove or Delete.
 */
function removes(target: EventTarget | null): boolean {
  const button = target instanceof Element ? target.closest('button') : null;
  return /^\s*(Remove|Delete)\b/.test(button?.getAttribute('aria-label') ?? button?.textContent ?? '');
}

export function removeOnce(): void {
  let removed = false;
  const drop = (event: Event): void => {
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener(
    'click',
    (event) => (event.detail > 1 && removed ? drop(event) : (removed = removes(event.target))),
    true,
  );
  // A key that is held down repeats in the same way.
  addEventListener(
    'keydown',
    (event) => event.repeat && event.key === 'Enter' && removes(event.target) && drop(event),
    true,
  );
}
