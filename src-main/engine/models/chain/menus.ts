/**
 * For each set of free units, what the calls may do under a precedence: a call may take any free item that no other
 * free item precedes. Calls left with one item are merged by busy class, so a sweep pays only for open choices.
 */
import { lowestBit, sizeOf } from '../../numeric/sets';
import type { Arena } from '../../numeric/simd/arena';
import { eligibleSet, type Problem } from '../../core/problem';
import type { Blocks } from './blocks';
import type { Precedence } from './precedence';
import { BLOCK, ENTRY_BYTES, Records } from './records';
import type { StateSpace } from './state-space';

type Table = 'blocks' | 'links' | 'returns' | 'moves' | 'choices' | 'options' | 'picks' | 'cells';

/** The bytes of each table. Without `choices` they hold lists only, in far less memory. */
export function menuBytes(
  problem: Problem,
  space: StateSpace,
  blocks: Blocks,
  choices: boolean,
): Record<Table, number> {
  const sets = 1 << problem.units;
  const types = problem.active.length;
  const classes = space.offset.length;
  const diverting = problem.active.filter((w) => problem.mayDivert[w]).length;
  let picks = 0;
  for (let set = 1; choices && set < sets; set++)
    picks += (blocks.start[set + 1] - blocks.start[set]) * (sizeOf(set) > 1 ? types : diverting);
  const returns = (sets / 2) * classes;
  return {
    blocks: 4 * BLOCK.words * (sets + 1),
    links: 4 * blocks.links.length,
    returns: ENTRY_BYTES * returns,
    moves: ENTRY_BYTES * (choices ? returns : Math.min(returns, sets * types)),
    choices: choices ? ENTRY_BYTES * sets * types : 0,
    options: choices ? ENTRY_BYTES * (sets / 2) * types * problem.units : 0,
    picks: 8 * Math.ceil(picks / 8),
    cells: 16 * classes,
  };
}

export class Menus {
  readonly tables: Record<Table, Records>;
  /** By set of free units: the reward an hour of the calls that have no choice. */
  readonly forcedReward: Float64Array;
  /** Some call has a choice in some state. */
  hasChoices = false;
  /** By set of free units and call type: the items that some free unit precedes. */
  private readonly preceded: Int32Array;
  private readonly moveOfClass: Int32Array;
  /** By call type with calls. */
  private readonly eligible: Int32Array;
  private readonly picks: Uint8Array;

  constructor(
    private readonly problem: Problem,
    private readonly space: StateSpace,
    private readonly blocks: Blocks,
    arena: Arena,
    bytes: Record<Table, number>,
  ) {
    const table = (name: Table): Records => new Records(arena, bytes[name]);
    this.tables = {
      blocks: table('blocks'),
      links: table('links'),
      returns: table('returns'),
      moves: table('moves'),
      choices: table('choices'),
      options: table('options'),
      picks: table('picks'),
      cells: table('cells'),
    };
    const { picks, links } = this.tables;
    this.picks = new Uint8Array(picks.whole.buffer, picks.address, bytes.picks);
    this.forcedReward = new Float64Array(1 << problem.units);
    this.preceded = new Int32Array(problem.active.length << problem.units);
    this.eligible = problem.active.map((w) => eligibleSet(problem, w));
    this.moveOfClass = new Int32Array(space.offset.length);
    links.whole.set(blocks.links);
    this.writeReturns();
  }

  /** `mayDivert` says, by call type, where mutual aid is an item. */
  build(after: Precedence, mayDivert: Uint8Array): void {
    const { units, active, callsPerHour, reward } = this.problem;
    const { preceded, moveOfClass } = this;
    const { blocks, moves, choices, options, picks, cells } = this.tables;
    const { classOf } = this.space.classes;
    const { start } = this.blocks;
    const types = active.length;
    const aid = 1 << units;
    let move = 0;
    let choice = 0;
    let option = 0;
    let pick = picks.address;
    moveOfClass.fill(-1);

    for (let free = 0; ; free++) {
      const block = BLOCK.words * free;
      blocks.whole[block + BLOCK.moves] = moves.addressOfEntry(move);
      blocks.whole[block + BLOCK.choices] = choices.addressOfEntry(choice);
      blocks.whole[block + BLOCK.options] = options.addressOfEntry(option);
      blocks.whole[block + BLOCK.picks] = pick;
      if (free === aid) break;
      if (free === 0) continue;
      const firstMove = move;
      const lowest = lowestBit(free);
      const rest = (free & (free - 1)) * types;
      let totalRate = 0;
      let totalReward = 0;
      for (let t = 0; t < types; t++) {
        const w = active[t];
        const rate = callsPerHour[w];
        preceded[free * types + t] = preceded[rest + t] | after[t * (units + 1) + lowest];
        const items = this.itemsOf(free, t, after, mayDivert);
        const isChoice = (items & (items - 1)) !== 0;
        const firstOption = option;
        for (let left = items & ~aid; left; left &= left - 1) {
          const j = lowestBit(left);
          const k = classOf[w * units + j];
          if (moveOfClass[k] < firstMove) this.writeStep(moves, (moveOfClass[k] = move++), free, j, k, 0);
          if (isChoice) {
            options.setEntry(option++, cells.addressOfEntry(moveOfClass[k] - firstMove), j, reward[w * units + j]);
            continue;
          }
          moves.real[2 * moveOfClass[k] + 1] += rate;
          totalRate += rate;
          totalReward += rate * reward[w * units + j];
        }
        if (!isChoice) continue;
        choices.setEntry(choice++, (ENTRY_BYTES * (option - firstOption)) | ((items >> units) << 16), t, rate);
        pick += start[free + 1] - start[free];
      }
      blocks.real[(block + BLOCK.forcedRate) >> 1] = totalRate;
      blocks.real[(block + BLOCK.forcedReward) >> 1] = this.forcedReward[free] = totalReward;
    }
    this.hasChoices = choice > 0;
  }

  /** The share of each call type that each unit takes under the present picks. `after` made the menus. */
  shares(after: Precedence, stationary: Float64Array, masses: Float64Array): Float64Array {
    const { problem, picks } = this;
    const { units, active, mayDivert } = problem;
    const { start } = this.blocks;
    const shares = new Float64Array(problem.reward.length);
    const byPick = new Float64Array(units + 1);
    for (let set = 1, pick = 0; set < 1 << units; set++) {
      const menus = active.map((_, t) => this.itemsOf(set, t, after, mayDivert));
      const stride = 2 * menus.reduce((count, items) => count + Number(sizeOf(items) > 1), 0);
      const first = pick;
      for (let t = 0; t < active.length; t++) {
        byPick.fill(0);
        if (sizeOf(menus[t]) > 1) {
          for (let s = start[set], at = pick; s < start[set + 1]; s += 2, at += stride) {
            byPick[picks[at]] += stationary[s];
            byPick[picks[at + 1]] += stationary[s + 1];
          }
          pick += 2;
        } else byPick[0] = masses[set];
        for (let left = menus[t] & ~(1 << units), o = 0; left; left &= left - 1)
          shares[active[t] * units + lowestBit(left)] += byPick[o++];
      }
      pick = first + (stride / 2) * (start[set + 1] - start[set]);
    }
    return shares;
  }

  /** What the t-th call type with calls may take while the set `free` is free, in the menus last built. */
  private itemsOf(free: number, t: number, after: Precedence, mayDivert: Uint8Array): number {
    const { units, active } = this.problem;
    const barred = this.preceded[free * active.length + t];
    const offered = free & this.eligible[t];
    if (!mayDivert[active[t]]) return offered & ~barred;
    return (offered | (1 << units)) & ~(barred | after[t * (units + 1) + units]);
  }

  /** The step from the set `free` that makes unit j busy in class k. */
  private writeStep(steps: Records, index: number, free: number, j: number, k: number, rate: number): void {
    const { firstLink, stride } = this.blocks;
    const at = free * this.problem.units + j;
    const offset = 8 * stride[at] * (k - this.space.classes.first[j]);
    steps.setEntry(index, this.tables.links.address + 4 * firstLink[at], offset, rate);
  }

  /** The parts of the blocks that no precedence changes. A set's returns go by free unit, and then by class. */
  private writeReturns(): void {
    const { blocks, returns } = this.tables;
    const { start, size } = this.blocks;
    const { units, classes, finishRate } = this.space;
    for (let set = 0, step = 0; ; set++) {
      const block = BLOCK.words * set;
      blocks.whole[block + BLOCK.returns] = returns.addressOfEntry(step);
      if (set === 1 << units) return;
      blocks.whole[block + BLOCK.start] = 8 * start[set];
      blocks.whole[block + BLOCK.end] = 8 * (start[set] + size[set]);
      blocks.whole[block + BLOCK.free] = set;
      for (let left = set; left; left &= left - 1) {
        const j = lowestBit(left);
        for (let k = classes.first[j]; k < classes.first[j + 1]; k++)
          this.writeStep(returns, step++, set, j, k, finishRate[k]);
      }
    }
  }
}
