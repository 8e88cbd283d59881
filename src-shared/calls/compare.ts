/** The live answer to a case, and the comparisons between cases. */
import type { ComparedCase, Contrast, ReportOptions, Side, Sweep, SweepKind } from '../results/compare/types';
import type { Result } from '../results/result';
import type { NamedLists, SavedResult, Scenario } from '../scenario/schema';

export interface Answer {
  solved: Result;
  /** The solved lists with those of `byHand` in their place, if it has any. */
  edited: Result | null;
  saved: SavedResult;
}

/** `draft` is the base. Where one of its `results` fits a case, that case is scored and not solved again. */
interface Asked {
  draft: Scenario;
}

export interface WorkbenchCalls {
  answer: [Asked & { caseId: string | null; start?: NamedLists }, Answer];
  compare: [Asked, ComparedCase[]];
  contrast: [Asked & { from: Side; to: Side; depth: number }, Contrast];
  sweep: [Asked & { caseId: string | null; kind: SweepKind }, Sweep];
  report: [Asked & { options: ReportOptions }, { base64: string }];
}
