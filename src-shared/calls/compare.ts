/** The live answer to a case, and the comparisons between cases. */
import type { ComparedCase, Contrast, ReportOptions, Side, Sweep, SweepKind } from '../results/compare/types';
import type { Answer } from '../results/answer';
import type { NamedLists, Scenario } from '../scenario/schema';

/** `draft` is the base. Where one of its `results` fits a case, that case is scored and not solved again. */
interface Asked {
  draft: Scenario;
}

export interface CompareCalls {
  /** With `search`, lists that were just adopted are no answer, and better ones are looked for. */
  answer: [Asked & { caseId: string | null; start?: NamedLists; search?: boolean }, Answer];
  compare: [Asked, ComparedCase[]];
  contrast: [Asked & { from: Side; to: Side; depth: number }, Contrast];
  sweep: [Asked & { caseId: string | null; kind: SweepKind }, Sweep];
  report: [Asked & { options: ReportOptions }, { base64: string }];
}
