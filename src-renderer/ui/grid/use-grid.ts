/** Drives AG Grid as a spreadsheet. Selecting a block and the clipboard are in its paid edition only, so they are here. */
import { useEventListener } from '@vueuse/core';
import { createGrid, type GridApi, type SuppressKeyboardEventParams, type ValueSetterParams } from 'ag-grid-community';
import { nextTick, onBeforeUnmount, onMounted, shallowRef, watch, type Ref, type ShallowRef } from 'vue';
import { shownValue, type Entry } from './sheet';
import { blockText, filled, filledDown, type Block } from './block';
import { FINISH_TYPING } from '../typing';
import { columnDefinitions, GRID_OPTIONS, rowId, type GridRow, type GridSource } from './grid-options';

type At = [row: number, column: number];

export interface GridHost extends Omit<GridSource, 'isSelected'> {
  filter(): string;
  /** `entries` may throw a complaint. */
  write(label: string, entries: () => Entry[]): void;
  /** `onward` is all that lies below and to the right of the selection's first cell. */
  paste(text: string, selected: Block, onward: Block): void;
  onCell(row: string | null, columnKey?: string): void;
}

export interface Grid {
  /** Changes whenever the selection does. */
  range: ShallowRef<[anchor: At, extent: At] | null>;
  selected(): Block;
  /** Every row that the filter lets through, in the order shown. */
  whole(): Block;
  show(row: GridRow['row'], columnKey?: string, focus?: boolean): void;
}

export function useGrid(element: Readonly<Ref<HTMLElement | null>>, host: GridHost): Grid {
  let api: GridApi<GridRow> | undefined;
  const range: Grid['range'] = shallowRef(null);
  /** Shift is held, so the block grows to wherever the focus goes. */
  let extending = false;
  let focus: At = [-1, -1];
  const span = (axis: 0 | 1): [number, number] => {
    const ends = range.value?.map((at) => at[axis]) ?? [];
    return ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [0, -1];
  };
  const within = (axis: 0 | 1, index: number): boolean => index >= span(axis)[0] && index <= span(axis)[1];
  const source: GridSource = { ...host, isSelected: (row, column) => within(0, row) && within(1, column) };
  const columnIndex = (colId: string): number => host.sheet().columns.findIndex(({ key }) => `:${key}` === colId);

  function block([top, bottom]: [number, number], [left, right]: [number, number]): Block {
    const length = Math.min(bottom + 1, api?.getDisplayedRowCount() ?? 0) - top;
    const rows = Array.from({ length }, (_, k) => rowAt(top + k) ?? 0);
    return { rows, columns: host.sheet().columns.slice(left, right + 1) };
  }
  const selected = (): Block => block(span(0), span(1));
  const whole = (): Block => block([0, Infinity], [0, Infinity]);

  const lastCell = (): At => [(api?.getDisplayedRowCount() ?? 1) - 1, host.sheet().columns.length - 1];
  const rowAt = (index: number): GridRow['row'] | undefined => api?.getDisplayedRowAtIndex(index)?.data?.row;

  function select(at: At): void {
    range.value = [extending && range.value ? range.value[0] : at, (focus = at)];
    const row = rowAt(at[0]);
    host.onCell(typeof row === 'string' ? row : null, host.sheet().columns[at[1]]?.key);
  }

  /** The grid's own events come late, and a quick typist's next key must find the selection where the focus is. */
  function followFocus(anyway = false): void {
    const cell = api?.getFocusedCell();
    if (!cell) return;
    const at: At = [cell.rowIndex, columnIndex(cell.column.getColId())];
    if (anyway || String(at) !== String(focus)) select(at);
  }

  function goTo(wanted: At, takeFocus = true): void {
    const [row, column] = wanted.map((index, axis) => Math.max(0, Math.min(index, lastCell()[axis])));
    if (!api || rowAt(row) === undefined) return;
    const colId = `:${host.sheet().columns[column].key}`;
    api.ensureIndexVisible(row);
    api.ensureColumnVisible(colId);
    select([row, column]);
    if (takeFocus) api.setFocusedCell(row, colId);
    else api.clearFocusedCell();
  }

  function show(row: GridRow['row'], columnKey = 'id', takeFocus = true): void {
    const index = api?.getRowNode(rowId(row))?.rowIndex ?? null;
    extending = false;
    if (index !== null) goTo([index, columnIndex(`:${columnKey}`)], takeFocus);
  }

  /** Enter goes down and Tab across, once the table has the rows that the edit leaves it with. */
  async function leaveEditor({ key, shiftKey }: KeyboardEvent): Promise<void> {
    const [before, wasNew, step] = [new Set(host.sheet().rows), rowAt(focus[0]) === 0, shiftKey ? -1 : 1];
    const [row, column] = focus;
    api?.stopEditing();
    await nextTick();
    // In a sorted table, a row that is added or renamed moves.
    const made = host.sheet().rows.find((id) => !before.has(id));
    const now = (made === undefined ? null : api?.getRowNode(rowId(made))?.rowIndex) ?? row;
    const next = host.sheet().columns[column + step];
    if (key === 'Tab' && next?.parse) goTo([now, column + step]);
    else goTo([wasNew && step > 0 ? Infinity : now + step, key === 'Tab' ? 0 : column]);
  }

  /** True for a key that the grid must not act on. */
  function takesKey({ event, editing }: SuppressKeyboardEventParams<GridRow>): boolean {
    const { key, target } = event;
    const command = event.ctrlKey || event.metaKey ? key.toLowerCase() : '';
    if (editing) {
      if (key !== 'Enter' && key !== 'Tab') return false;
      if (target instanceof HTMLElement && target.ariaInvalid !== 'true') void leaveEditor(event);
    } else if (key === 'Delete') host.write('Clear cells', () => filled(selected(), () => ''));
    else if (key === 'Home') goTo([command ? 0 : focus[0], 0]);
    else if (key === 'End') goTo([command ? Infinity : focus[0], Infinity]);
    else if (command === 'd') host.write('Fill down', () => filledDown(selected()));
    else if (command === 'a') range.value = [[0, 0], lastCell()];
    else return false;
    event.preventDefault();
    return true;
  }

  function setValue({ data: { row }, column: edited, newValue }: ValueSetterParams<GridRow>): false {
    const column = host.sheet().columns[columnIndex(edited.getColId())];
    if (typeof newValue === 'string' && (row !== 0 || newValue.trim() !== ''))
      host.write(`Edit ${column.head}`, () => [{ row, column, content: newValue }]);
    return false;
  }

  function onClipboard(event: ClipboardEvent): void {
    if (!element.value?.contains(document.activeElement) || api?.getEditingCells().length || !range.value) return;
    event.preventDefault();
    if (event.type === 'paste') {
      const text = event.clipboardData?.getData('text/plain') ?? '';
      const onward = block([span(0)[0], Infinity], [span(1)[0], Infinity]);
      return host.paste(text, selected(), onward);
    }
    event.clipboardData?.setData('text/plain', blockText(selected()));
    if (event.type === 'cut') host.write('Cut', () => filled(selected(), () => ''));
  }

  function passesFilter(row: GridRow['row'] = 0): boolean {
    const words = host.filter().toLowerCase().split(/\s+/);
    if (row === 0) return true;
    const text = [row, ...host.sheet().columns.map((column) => (column.numeric ? '' : shownValue(column.value(row))))]
      .join('\n')
      .toLowerCase();
    return words.every((word) => text.includes(word));
  }

  const rowData = (): GridRow[] => [
    ...host.sheet().rows.map((row) => ({ row })),
    ...(host.sheet().canAdd ? [{ row: 0 as const }] : []),
  ];

  onMounted(() => {
    if (!element.value) return;
    api = createGrid<GridRow>(element.value, {
      ...GRID_OPTIONS,
      defaultColDef: { ...GRID_OPTIONS.defaultColDef, suppressKeyboardEvent: takesKey, valueSetter: setValue },
      columnDefs: columnDefinitions(source),
      rowData: rowData(),
      isExternalFilterPresent: () => host.filter() !== '',
      doesExternalFilterPass: (node) => passesFilter(node.data?.row),
      // Tab must be able to leave a table of thousands of cells.
      tabToNextCell: ({ previousCellPosition: from, nextCellPosition: to }) =>
        to?.rowIndex === from.rowIndex ? to : false,
      onCellFocused: () => followFocus(),
      onCellMouseOver({ event, rowIndex, column }) {
        const dragging = event instanceof MouseEvent && event.buttons === 1 && !api?.getEditingCells().length;
        if (dragging && range.value && rowIndex !== null)
          range.value = [range.value[0], [rowIndex, columnIndex(column.getColId())]];
      },
      onSortChanged: () => (range.value = null),
    });
  });
  onBeforeUnmount(() => {
    api?.stopEditing();
    api?.destroy();
  });

  useEventListener(
    element,
    ['keydown', 'pointerdown'],
    (event: KeyboardEvent | MouseEvent) => {
      extending = event.shiftKey && (event instanceof MouseEvent || /^(Arrow|Page|Home|End)/.test(event.key));
    },
    { capture: true },
  );
  useEventListener(element, ['keydown', 'focusin'], () => followFocus());
  useEventListener(
    element,
    'mousedown',
    ({ target }) => target instanceof Element && target.closest('.ag-cell') && followFocus(true),
  );
  useEventListener(element, FINISH_TYPING, () => api?.stopEditing());
  useEventListener(document, ['copy', 'cut', 'paste'], onClipboard);
  watch(range, () => api?.refreshCells());
  watch(host.filter, () => {
    range.value = null;
    api?.onFilterChanged();
  });
  watch(
    [host.sheet, host.baseSheet],
    ([sheet], [before]) => {
      const heads = ({ columns }: typeof sheet): string => JSON.stringify(columns.map(({ key, head }) => [key, head]));
      if (heads(sheet) !== heads(before)) api?.setGridOption('columnDefs', columnDefinitions(source));
      if (sheet.rows.length !== before.rows.length || sheet.rows.some((row, r) => row !== before.rows[r])) {
        const focused = element.value?.contains(document.activeElement) ? api?.getFocusedCell() : null;
        api?.setGridOption('rowData', rowData());
        // The focus stays at its place in the table, whichever row is there now.
        if (api && focused)
          api.setFocusedCell(Math.min(focused.rowIndex, api.getDisplayedRowCount() - 1), focused.column);
      }
      api?.refreshCells({ force: true });
    },
    { flush: 'post' },
  );

  return { range, selected, whole, show };
}
