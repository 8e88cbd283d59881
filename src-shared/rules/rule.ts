/** One rule in force, and how lists stand against it. */
export type RuleKind =
  | 'priorities'
  | 'lastResort'
  | 'locks'
  | 'maxExtraMinutes'
  | 'maxBusyShare'
  | 'minOnTimeShare'
  | 'minGroupOnTimeShare'
  | 'budget'
  | 'maxChanges';

/** Whom a message about rules is for: someone who edits the file, or a planner who never sees it. */
export type Terms = 'file' | 'planner';

export interface Rule {
  /** Where it is set, such as `limits.minOnTimeShare.high`. No two rules share it. */
  id: string;
  kind: RuleKind;
  /** In a planner's words. */
  name: string;
  limit: number | null;
  priority?: string;
  group?: string;
  /** Its index in `budgets`. */
  budget?: number;
}

/** With periods, it is the worst of them. */
export interface Standing {
  /** In the units of `limit`. For a rule without one, the number of lists that break it. Null where it has no meaning. */
  value: number | null;
  /** The unit, zone or list that comes nearest to the limit or breaks the rule, in words. */
  where: string | null;
  kept: boolean;
  /** The lists stand at the limit, or within half a point or half a minute of it. Null for a rule without one. */
  binding: boolean | null;
}

export interface RuleReport extends Rule, Standing {}
