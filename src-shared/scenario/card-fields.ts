/** What a scenario holds for putting cards into service. */
import { z } from 'zod';
import { duration, id, name } from './values';

export const PAPERS = ['a4', 'letter'] as const;
export const LAYOUTS = ['page', 'book', 'wall'] as const;
export const EXPORT_SHAPES = ['long', 'wide', 'joined'] as const;
export const EXPORT_ORDERS = ['unit', 'station'] as const;
export const SEPARATORS = [',', ';', '\t', '|'] as const;
export const EXPORT_FIELDS = [
  'zone',
  'zoneName',
  'priority',
  'rank',
  'choice',
  'station',
  'minutes',
  'revision',
  'effective',
  'text',
] as const;
export const MOST_SERVICES = 50;

export const isoDate = z.iso.date('a date such as "2031-04-01"');
const line = z.string().max(200);

const aidService = z.object({
  id,
  name,
  contact: line.optional(),
  /** Its usual response, for the zones that have no time of their own. */
  responseMinutes: duration.optional(),
  minutesByZone: z.record(z.string(), duration).optional(),
});

export const printFields = {
  paper: z.enum(PAPERS),
  layout: z.enum(LAYOUTS),
  depth: z.int().min(1).max(1000),
  /** A small map on each card. */
  locator: z.boolean().optional(),
  /** The dispatch system's ids and incident codes, from the export mapping. */
  codes: z.boolean().optional(),
};
export const approvalFields = { approver: line.min(1), effective: isoDate, note: z.string().max(2000).optional() };

const codes = z.record(z.string(), id).optional();

export const revisionSchema = z.object({
  number: z.int().min(1),
  ...approvalFields,
  adoptedOn: isoDate,
  restores: z.int().min(0).optional(),
  changedCards: z.int().min(0),
  ...printFields,
  /** The ids that it was adopted with, to the ids that those things have now. Printing never reads it. */
  renamed: z.object({ zones: codes, priorities: codes, units: codes, stations: codes }).optional(),
  /** The fingerprint of the subject just after adoption. While that holds, these lists are the app's answer. */
  inputs: z.string().max(64).optional(),
  checksum: z.string(),
  /** Its deck, as gzipped JSON in base 64. */
  cards: z.string(),
  /** In the first revision: the deck of the `currentLists` that it replaced, which is known as revision 0. */
  replaced: z.string().optional(),
  /** Its brief on the day of adoption. `pages` are their marks, packed as the deck is. */
  brief: z.object({ realLife: z.boolean(), pages: z.string() }).optional(),
});

export const mappingSchema = z.object({
  shape: z.enum(EXPORT_SHAPES),
  columns: z.array(z.object({ field: z.enum(EXPORT_FIELDS), name: line, text: line.optional() })).max(50),
  orderBy: z.enum(EXPORT_ORDERS).optional(),
  depth: z.int().min(1).max(1000).optional(),
  separator: z.enum(SEPARATORS).optional(),
  listSeparator: z.string().min(1).max(5).optional(),
  mutualAidCode: id.optional(),
  /** The system's own ids, by ours. A priority may stand for many incident codes. */
  zones: codes,
  priorities: z.record(z.string(), z.array(id)).optional(),
  units: codes,
  stations: codes,
});

/** Where old revisions went. */
const revisionArchive = z.object({
  file: z.string().max(500),
  revisions: z.array(revisionSchema.pick({ number: true, checksum: true })).min(1),
});

export const cardFields = {
  mutualAidContact: line.optional(),
  mutualAid: z.array(aidService).max(MOST_SERVICES).optional(),
  revisions: z.array(revisionSchema).optional(),
  revisionArchives: z.array(revisionArchive).optional(),
  exportMapping: mappingSchema.optional(),
};

export type AidService = z.infer<typeof aidService>;
export type Revision = z.infer<typeof revisionSchema>;
export type Approval = Pick<Revision, keyof typeof approvalFields>;
export type PrintOptions = Pick<Revision, keyof typeof printFields>;
export type ExportMapping = z.infer<typeof mappingSchema>;
export type ExportColumn = ExportMapping['columns'][number];
