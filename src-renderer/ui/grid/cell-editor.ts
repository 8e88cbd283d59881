/** The field in which a cell is typed. It says what is wrong with the text while it is being typed. */
import type { ICellEditorComp, ICellEditorParams } from 'ag-grid-community';

export interface EditorSettings {
  label: string;
  text: string;
  choices: string[];
  complaintAbout(text: string): string | undefined;
}

let made = 0;

export class CellEditor implements ICellEditorComp {
  private readonly box = Object.assign(document.createElement('div'), { className: 'cell-editor' });
  private readonly input = Object.assign(document.createElement('input'), { type: 'text', autocomplete: 'off' });
  private readonly note = Object.assign(document.createElement('p'), { role: 'alert', id: `complaint-${made++}` });
  private typedOver = false;

  init({ eventKey, column, label, text, choices, complaintAbout }: ICellEditorParams & EditorSettings): void {
    const { box, input, note } = this;
    const list = Object.assign(document.createElement('datalist'), { id: `choices-${made++}` });
    list.append(...choices.map((choice) => new Option(choice, choice)));
    this.typedOver = eventKey?.length === 1 || eventKey === 'Backspace';
    input.value = this.typedOver ? (eventKey === 'Backspace' ? '' : (eventKey ?? '')) : text;
    input.ariaLabel = label;
    input.dataset.settled = 'false';
    input.style.width = `${column.getActualWidth()}px`;
    input.setAttribute('aria-describedby', note.id);
    if (choices.length > 0) input.setAttribute('list', list.id);
    const check = (): void => {
      const complaint = input.value === text ? undefined : complaintAbout(input.value);
      note.textContent = complaint ?? '';
      input.ariaInvalid = String(complaint !== undefined);
    };
    input.addEventListener('input', check);
    check();
    box.append(input, note, list);
  }

  getGui(): HTMLElement {
    return this.box;
  }

  afterGuiAttached(): void {
    this.input.focus();
    if (!this.typedOver) this.input.select();
  }

  getValue(): string {
    return this.input.value;
  }

  isPopup(): boolean {
    return true;
  }
}
