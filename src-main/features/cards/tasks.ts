/**
 * The workers' tasks for cards, revisions and reports. The PDF and spreadsheet libraries take longer to load than a small solve
 * takes to run, so each task loads what it needs.
 */
import type { CardFormat, CardOptions, CardSource, PackFormat, TableFormat } from '@shared/cards/cards';
import type { ChangeRequest } from '@shared/cards/changes';
import type { ExportPreview } from '@shared/cards/export-mapping';
import type { AdoptRequest } from '@shared/cards/revisions';
import type { RoadMap } from '@shared/roads/shapes';
import type { Report } from '@main/formats/pdf/blocks';
import type { Mapped } from '@main/features/dispatch-export/dispatch';
import type { PackRequest } from '@main/features/revisions/pack';

type Printed<Source> = Source & { options: CardOptions };

const PREVIEW_ROWS = 40;

export const CARD_TASKS = {
  writeCards: async (input: Printed<CardSource> & { format: CardFormat }) =>
    (await import('./write')).writeCards(input, input.options, input.format),

  drawCards: async (input: Printed<CardSource> & { from: number; count: number }) =>
    (await import('./write')).drawCards(input, input.options, input.from, input.count),

  writePack: async (input: Printed<PackRequest> & { format: PackFormat }) =>
    (await import('./write')).writePack(input, input.options, input.format),

  drawPack: async (input: Printed<PackRequest>) => (await import('./write')).drawPack(input, input.options),

  keepBrief: async (input: Printed<PackRequest>) => (await import('./write')).keepBrief(input, input.options),

  drawReport: async (report: Report) => (await import('@main/formats/pdf/blocks')).reportPdf(report),

  adopt: async (request: AdoptRequest & { caution?: string; roadMap?: RoadMap }) =>
    (await import('@main/features/revisions/adopt')).adopt(request),

  compareCards: async (request: ChangeRequest) =>
    (await import('@main/features/revisions/compare')).compareCards(request).comparison,

  listsCompared: async (request: ChangeRequest) =>
    (await import('@main/features/revisions/compare')).listsCompared(request),

  async previewExport(mapped: Mapped): Promise<ExportPreview> {
    const { guardWarnings, systemTable } = await import('@main/features/dispatch-export/dispatch');
    const { rows, warnings } = systemTable(mapped);
    const shown = rows.slice(0, PREVIEW_ROWS + 1);
    return { rows: shown, rowCount: rows.length - 1, warnings: [...warnings, ...guardWarnings(rows)] };
  },

  writeExport: async (input: Mapped & { format: TableFormat }) =>
    (await import('./write')).writeExport(input, input.format),

  readBack: async (input: Mapped & { name: string; bytes: Uint8Array }) =>
    (await import('@main/features/dispatch-export/read-back')).readBack(input, input.name, input.bytes),
};
