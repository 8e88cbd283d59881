/**
 * Text that is still being typed. The page keeps each field's own history, because Chromium has one history for all
 * fields, and would put old text back into a field whose value the region has already taken.
 *
 * A field that hands its text over later says with `data-settled` whether it has done so, and gives up on Escape.
 */
type Field = HTMLInputElement | HTMLTextAreaElement;

interface History {
  undo: string[];
  redo: string[];
  typedAt: number;
}

/** Tells a field to hand over what it still holds. A table's cell does not do so on losing the focus alone. */
export const FINISH_TYPING = 'finish-typing';
/** Typing that resumes after so long is a new step. */
const PAUSE_MS = 1000;
const FIELDS = 'textarea, input:is([type=text], [type=search], [type=number])';

const histories = new WeakMap<Field, History>();

function asField(target: EventTarget | null): Field | undefined {
  const field = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement ? target : undefined;
  return field?.matches(FIELDS) ? field : undefined;
}

/** For `beforeinput`. */
export function rememberTyping({ target, inputType, timeStamp }: InputEvent): void {
  const field = asField(target);
  if (!field) return;
  const before = field.dataset.settled === 'true' ? undefined : histories.get(field);
  const sameStep = before?.undo.length && timeStamp - before.typedAt < PAUSE_MS && inputType !== 'insertFromPaste';
  const undo = sameStep ? before.undo : [...(before?.undo ?? []), field.value];
  histories.set(field, { undo, redo: [], typedAt: timeStamp });
}

/** For `change`: what a plain field has handed over is no longer its own to undo. */
export function forgetTyping({ target }: Event): void {
  const field = asField(target);
  if (field && field.dataset.settled === undefined) histories.delete(field);
}

/** False when the field in focus has nothing of its own to undo or redo. */
export function undoTyping(command: 'undo' | 'redo'): boolean {
  const field = asField(document.activeElement);
  if (!field) return false;
  const { settled } = field.dataset;
  if (settled === 'true') field.dispatchEvent(new Event(FINISH_TYPING));
  const history = command === 'undo' && settled === 'true' ? undefined : histories.get(field);
  const text = history?.[command].pop();
  if (history && text !== undefined) {
    history[command === 'undo' ? 'redo' : 'undo'].push(field.value);
    history.typedAt = -Infinity;
    field.select();
    // Unlike setting the value, this counts as typing, so the field still reports a change when it is left.
    document.execCommand(text === '' ? 'delete' : 'insertText', false, text);
    return true;
  }
  if (settled !== 'false') histories.delete(field);
  else if (command === 'undo')
    field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', code: 'Escape', bubbles: true }));
  return settled === 'false';
}

/** Makes the field in focus hand its text over. False when it cannot, because the text is wrong. */
export function finishTyping(): boolean {
  const field = asField(document.activeElement);
  if (!field) return true;
  if (field.ariaInvalid === 'true' && field.dataset.settled === 'false') return false;
  field.dispatchEvent(new Event(FINISH_TYPING, { bubbles: true }));
  if (document.activeElement !== field) return true;
  field.blur();
  if (field.isConnected) field.focus();
  return true;
}
