/** Cards, and putting them into service. */
import type { Upload } from './files';
import type { CardFormat, CardOptions, CardSource, DrawnPages, PackFormat, TableFormat } from '../cards/cards';
import type { ChangeRequest, Comparison, PackPart, Reasons, Verdict } from '../cards/changes';
import type { ExportPreview, ReadBack } from '../cards/export-mapping';
import type { Adoption, AdoptRequest } from '../cards/revisions';
import type { ExportMapping, Revision } from '../scenario/card-fields';

export interface Exported {
  base64: string;
  warnings: string[];
}

type Pack = ChangeRequest & { part?: PackPart; options: CardOptions };
type Mapped = { revision: Revision; mapping: ExportMapping };

export interface CardCalls {
  drawCards: [CardSource & { options: CardOptions; from: number; count: number }, DrawnPages];
  exportCards: [CardSource & { options: CardOptions; format: CardFormat }, Exported];
  adopt: [AdoptRequest, Adoption];
  compareCards: [ChangeRequest, Comparison];
  weighChanges: [ChangeRequest, { verdict: Verdict | null }];
  explainChanges: [ChangeRequest, Reasons];
  drawPack: [Pack, DrawnPages];
  exportPack: [Pack & { format: PackFormat }, Exported];
  previewExport: [Mapped, ExportPreview];
  exportLists: [Mapped & { format: TableFormat }, Exported];
  readBack: [Mapped & { file: Upload }, ReadBack];
}
