/**
 * For each set of free units, what the calls may do under a precedence: a call may take any free item that no other
 * free item precedes. Calls left with one item are merged by busy class, so a sweep pays only for open choices.
 */
import { lowestBit } from '../../numeric/sets';
import { eligibleSet, type Problem } from '../../core/problem';
import type { Precedence } from './precedence';
import type { StateSpace } from './state-space';

export class Menus {
  /** By set of free units: the calls with no choice. */
  readonly forcedStart: Int32Array;
  readonly forcedOffset: Int32Array;
  readonly forcedRate: Float64Array;
  readonly forcedTotalRate: Float64Array;
  readonly forcedReward: Float64Array;
  /** By set of free units: the calls with a choice. */
  readonly choiceStart: Int32Array;
  readonly choiceType: Int32Array;
  readonly choiceRate: Float64Array;
  /** By choice: its options. Mutual aid has offset 0, which leaves the state as it is. */
  readonly optionStart: Int32Array;
  readonly optionItem: Uint8Array;
  readonly optionOffset: Int32Array;
  readonly optionReward: Float64Array;
  /** By set of free units and call type: the items that some free unit precedes. */
  private readonly preceded: Int32Array;
  private readonly entryOfClass: Int32Array;
  /** By call type with calls. */
  private readonly eligible: Int32Array;

  /** Without `choices`, it holds lists only, in far less memory. */
  constructor(
    private readonly problem: Problem,
    private readonly space: StateSpace,
    choices: boolean,
  ) {
    const sets = 1 << problem.units;
    const types = problem.active.length;
    const classes = space.offset.length;
    const mostChoices = choices ? sets * types : 0;
    const mostOptions = Math.ceil(mostChoices * (problem.units / 2 + 1));
    this.forcedStart = new Int32Array(sets + 1);
    this.forcedOffset = new Int32Array(sets * Math.min(types, classes));
    this.forcedRate = new Float64Array(this.forcedOffset.length);
    this.forcedTotalRate = new Float64Array(sets);
    this.forcedReward = new Float64Array(sets);
    this.choiceStart = new Int32Array(sets + 1);
    this.choiceType = new Int32Array(mostChoices);
    this.choiceRate = new Float64Array(mostChoices);
    this.optionStart = new Int32Array(mostChoices + 1);
    this.optionItem = new Uint8Array(mostOptions);
    this.optionOffset = new Int32Array(mostOptions);
    this.optionReward = new Float64Array(mostOptions);
    this.preceded = new Int32Array(sets * types);
    this.eligible = problem.active.map((w) => eligibleSet(problem, w));
    this.entryOfClass = new Int32Array(classes);
  }

  /** What the t-th call type with calls may take while the set `free` is free, in the menus last built. */
  itemsOf(free: number, t: number, after: Precedence, mayDivert: Uint8Array): number {
    const { units, active } = this.problem;
    const barred = this.preceded[free * active.length + t];
    const offered = free & this.eligible[t];
    if (!mayDivert[active[t]]) return offered & ~barred;
    return (offered | (1 << units)) & ~(barred | after[t * (units + 1) + units]);
  }

  /** `mayDivert` says, by call type, where mutual aid is an item. */
  build(after: Precedence, mayDivert: Uint8Array): void {
    const { units, active, callsPerHour, reward } = this.problem;
    const { preceded, entryOfClass, forcedOffset, forcedRate, optionItem, optionOffset, optionReward } = this;
    const { offset } = this.space;
    const { classOf } = this.space.classes;
    const types = active.length;
    const aid = 1 << units;
    let forced = 0;
    let choice = 0;
    let option = 0;
    entryOfClass.fill(-1);

    for (let free = 1; free < aid; free++) {
      const firstForced = forced;
      const lowest = lowestBit(free);
      const rest = (free & (free - 1)) * types;
      let totalRate = 0;
      let totalReward = 0;
      for (let t = 0; t < types; t++) {
        const w = active[t];
        const rate = callsPerHour[w];
        preceded[free * types + t] = preceded[rest + t] | after[t * (units + 1) + lowest];
        let items = this.itemsOf(free, t, after, mayDivert);
        if (items & (items - 1)) {
          for (; items; items &= items - 1) {
            const j = lowestBit(items);
            optionItem[option] = j;
            optionOffset[option] = j === units ? 0 : offset[classOf[w * units + j]];
            optionReward[option++] = j === units ? 0 : reward[w * units + j];
          }
          this.choiceType[choice] = t;
          this.choiceRate[choice] = rate;
          this.optionStart[++choice] = option;
        } else if (items & ~aid) {
          const pair = w * units + lowestBit(items);
          const k = classOf[pair];
          if (entryOfClass[k] < firstForced) {
            entryOfClass[k] = forced;
            forcedOffset[forced] = offset[k];
            forcedRate[forced++] = 0;
          }
          forcedRate[entryOfClass[k]] += rate;
          totalRate += rate;
          totalReward += rate * reward[pair];
        }
      }
      this.forcedStart[free + 1] = forced;
      this.choiceStart[free + 1] = choice;
      this.forcedTotalRate[free] = totalRate;
      this.forcedReward[free] = totalReward;
    }
  }
}
