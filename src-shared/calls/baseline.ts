/** Setting the model beside the log, on screen and on paper, and playing a log's own calls. */
import type { BaselineReport, Replay } from '../baseline/report';
import type { Asking } from '../import/report';
import type { LogOptions } from '../import/options';
import type { PrintOptions } from '../scenario/card-fields';
import type { NamedLists, Scenario } from '../scenario/schema';

interface OfCase {
  /** The base. */
  scenario: Scenario;
  caseId?: string;
}

export interface BaselineCalls {
  baseline: [OfCase, BaselineReport];
  exportBaseline: [OfCase & { paper: PrintOptions['paper']; date: string }, { base64: string; warnings: string[] }];
  /** `file` is one that was sent as for an import. */
  replayLog: [OfCase & { file: string; options: LogOptions; lists?: NamedLists }, Asking<Replay>];
}
