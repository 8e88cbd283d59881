/** What a command must know of a field that is being typed in. */

function isTyping(): boolean {
  return document.activeElement?.matches('textarea, input:is([type=text], [type=search], [type=number])') ?? false;
}

/** A field hands its text over when it is left, so what is being typed must be left before it can be saved. */
export function finishTyping(): void {
  const field = document.activeElement;
  if (!isTyping() || !(field instanceof HTMLElement)) return;
  field.blur();
  if (field.isConnected) field.focus();
}

/** A field undoes its own typing first. One marked `data-settled` has none that the region does not know of. */
export function undoTyping(command: 'undo' | 'redo'): boolean {
  const field = document.activeElement;
  const settled = field instanceof HTMLElement && field.dataset.settled === 'true';
  return isTyping() && !settled && document.execCommand(command);
}
