/** Importing an agency's tables and call logs. A file crosses in pieces, and is then known by the id that it was given. */
import type { LogOptions, TableFormat, TableName, TableOptions, TemplateName } from '../import/options';
import type { Asking, LogImport, LogPreview, Reality, TablesImport, Trial } from '../import/report';
import type { Scenario } from '../scenario/schema';

/** `like` is the scenario to update, which may be unfinished. */
interface LogInput {
  file: string;
  options: LogOptions;
  like?: Scenario;
}

export interface ImportCalls {
  beginFile: [{ name: string; size: number }, string];
  appendFile: [{ file: string; base64: string }, null];
  dropFile: [{ file: string }, null];
  recogniseFile: [{ file: string }, TemplateName];
  previewLog: [LogInput, LogPreview];
  importLog: [LogInput & { outlines?: string }, Asking<LogImport>];
  /** The paper's model beside a log, as `import-calls --check` gives it. Release 1 had this call, so it stays. */
  checkReality: [Trial, Reality];
  importTables: [
    { tables: Partial<Record<TableName, { file: string; options: TableOptions }>>; like?: Scenario },
    Asking<TablesImport>,
  ];
  exportTable: [{ table: TableName; format: TableFormat; draft: Scenario }, { base64: string }];
  exportTemplate: [{ table: TemplateName; format: TableFormat }, { base64: string }];
}
