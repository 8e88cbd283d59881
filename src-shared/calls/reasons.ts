/** Reasons for lists, and the trades between them. */
import type { Curve, CurveRequest } from '../results/curves';
import type { Comparison, Explanation, JointEffect, ListKey } from '../results/reasons';

export interface ReasonCalls {
  explainLists: [Comparison & { only?: ListKey[] }, Explanation];
  jointEffect: [Comparison, JointEffect];
  /** Its progress is a `CurveProgress`. */
  drawCurve: [CurveRequest, Curve];
}
