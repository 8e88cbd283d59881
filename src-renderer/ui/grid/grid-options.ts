/** How AG Grid shows a sheet. Its rows hold only ids: every value is read from the sheet as it now is. */
import {
  CellApiModule,
  CellStyleModule,
  ClientSideRowModelModule,
  ColumnApiModule,
  CustomEditorModule,
  ExternalFilterModule,
  ModuleRegistry,
  RenderApiModule,
  RowApiModule,
  ScrollApiModule,
  themeQuartz,
  TooltipModule,
  type CellClassParams,
  type ColDef,
  type GridOptions,
} from 'ag-grid-community';
import { complaintAbout, fullValue, isEditable, shownValue, type Column, type Sheet, type Value } from './sheet';
import { CellEditor, type EditorSettings } from './cell-editor';

ModuleRegistry.registerModules([
  CellApiModule,
  CellStyleModule,
  ClientSideRowModelModule,
  ColumnApiModule,
  CustomEditorModule,
  ExternalFilterModule,
  RenderApiModule,
  RowApiModule,
  ScrollApiModule,
  TooltipModule,
]);

/** The number 0 is the empty last row, in which typing adds one. */
export interface GridRow {
  row: string | 0;
}

/** What the cells need to know. Each is asked when a cell is drawn. */
export interface GridSource {
  sheet(): Sheet;
  /** The same sheet of the base, while a case is in view. */
  baseSheet(): Sheet | null;
  problemAt(row: string, column: Column): string | undefined;
  isSelected(rowIndex: number, columnIndex: number): boolean;
}

const theme = themeQuartz.withParams({
  accentColor: 'var(--accent)',
  backgroundColor: 'var(--surface)',
  foregroundColor: 'var(--text)',
  borderColor: 'var(--line)',
  browserColorScheme: 'inherit',
  headerBackgroundColor: 'var(--sunken)',
  headerFontSize: 12,
  headerFontWeight: 600,
  fontFamily: 'inherit',
  fontSize: 13,
  cellHorizontalPadding: 8,
  columnBorder: true,
  rowHoverColor: 'transparent',
  wrapperBorder: false,
  wrapperBorderRadius: 0,
});

const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

function compare(a: Value, b: Value): number {
  return typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a ?? ''), String(b ?? ''));
}

export const rowId = (row: GridRow['row']): string => (row === 0 ? 'new' : `:${row}`);

export function columnDefinitions(source: GridSource): ColDef<GridRow>[] {
  return source.sheet().columns.map(({ key, head, hint, width, numeric, decimals }, index): ColDef<GridRow> => {
    const column = (): Column => source.sheet().columns[index] ?? source.sheet().columns[0];
    const inBase = (): Column | undefined => source.baseSheet()?.columns.find((other) => other.key === key);
    const shown = (of: Column | undefined, row: string): Value => of?.value(row) ?? of?.implied?.(row);
    const changed = (row: string): boolean =>
      source.baseSheet() !== null &&
      column().parse !== undefined &&
      fullValue(inBase()?.value(row)) !== fullValue(column().value(row));
    const when =
      (holds: (row: string) => unknown) =>
      ({ data }: CellClassParams<GridRow>): boolean =>
        typeof data?.row === 'string' && Boolean(holds(data.row));
    return {
      colId: `:${key}`,
      headerName: head,
      headerTooltip: hint,
      initialWidth: width,
      pinned: index === 0 ? 'left' : undefined,
      headerClass: numeric ? 'ag-right-aligned-header' : undefined,
      cellClass: numeric ? 'ag-right-aligned-cell' : undefined,
      valueGetter: ({ data }) => (typeof data?.row === 'string' ? shown(column(), data.row) : undefined),
      valueFormatter: ({ data, value }) => (data?.row === 0 && index === 0 ? 'New…' : shownValue(value, decimals)),
      comparator: compare,
      editable: ({ data }) => data !== undefined && isEditable(column(), data.row),
      cellEditor: CellEditor,
      cellEditorPopup: true,
      cellEditorParams: ({ data: { row } }: { data: GridRow }): EditorSettings => ({
        label: head,
        text: String((row === 0 ? undefined : fullValue(column().value(row))) ?? ''),
        choices: column().choices ?? [],
        complaintAbout: (content) => complaintAbout(source.sheet(), { row, column: column(), content }),
      }),
      tooltipValueGetter({ data }) {
        if (typeof data?.row !== 'string') return undefined;
        const was =
          changed(data.row) && `In the base case: ${shownValue(shown(inBase(), data.row), decimals) || 'nothing'}.`;
        const estimate = column().isEstimate?.(data.row) && 'An estimate. Type a measured time over it.';
        return [source.problemAt(data.row, column()), was, estimate, column().fixed?.(data.row)]
          .filter(Boolean)
          .join(' ');
      },
      cellClassRules: {
        'in-range': ({ rowIndex }) => source.isSelected(rowIndex, index),
        implied: ({ data }) => typeof data?.row !== 'string' || column().value(data.row) === undefined,
        derived: () => column().parse === undefined,
        estimate: when((row) => column().isEstimate?.(row)),
        changed: when(changed),
        flawed: when((row) => source.problemAt(row, column())),
      },
    };
  });
}

export const GRID_OPTIONS: GridOptions<GridRow> = {
  theme,
  styleNonce: document.querySelector<HTMLMetaElement>('meta[name=style-nonce]')?.content,
  rowHeight: 26,
  headerHeight: 42,
  defaultColDef: { cellDataType: false, suppressMovable: true, wrapHeaderText: true, minWidth: 56 },
  getRowId: ({ data }) => rowId(data.row),
  animateRows: false,
  stopEditingWhenCellsLoseFocus: true,
  suppressNoRowsOverlay: true,
  suppressScrollOnNewData: true,
  tooltipShowDelay: 400,
  postSortRows({ nodes }) {
    const blank = nodes.findIndex((node) => node.data?.row === 0);
    if (blank >= 0) nodes.push(...nodes.splice(blank, 1));
  },
};
