/** Sums over the states of the exact chain, under its present π and h. */
import { across, BLOCK, Block, Choice, ENTRY, Frame, Option, Step } from './chain-tables';

function add(at: usize, amount: f64): void {
  store<f64>(at, load<f64>(at) + amount);
}

/** For each block, Σ π to `masses`. For each of its returns, Σ π(s) (h(s) − h(s + k)) to `costs`, unless that is 0. */
export function sumBlocks(frame: Frame, masses: usize, costs: usize): void {
  const stationary = frame.stationary;
  const bias = frame.bias;
  for (let at = frame.firstBlock, mass = masses, cost = costs; at <= frame.lastBlock; at += BLOCK, mass += 8) {
    const block = changetype<Block>(at);
    const end = block.end;
    let sum = f64x2.splat(0);
    for (let s = block.start; s < end; s += 16) sum = f64x2.add(sum, v128.load(stationary + s));
    store<f64>(mass, f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
    if (costs === 0) continue;
    for (let step = block.returns; step < changetype<Block>(at + BLOCK).returns; step += ENTRY, cost += 8) {
      sum = f64x2.splat(0);
      for (let s = block.start, link: usize = 0; s < end; s += 16, link += 8) {
        const lost = f64x2.sub(v128.load(bias + s), across(changetype<Step>(step), link, bias));
        sum = f64x2.add(sum, f64x2.mul(v128.load(stationary + s), lost));
      }
      store<f64>(cost, f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
    }
  }
}

/**
 * The losses of `bounds/branching.ts`, at ((t × (m + 1) + a) × (m + 1) + b) × 8 for putting b before a. `regrets` is
 * scratch of zeros, with a value for each call type and item. `direct` is the share of the cost of sending b itself.
 */
export function addLosses(frame: Frame, units: u32, direct: f64, regrets: usize, losses: usize): void {
  const bias = frame.bias;
  const cells = frame.cells;
  const size: usize = units + 1;
  for (let at = frame.firstBlock; at <= frame.lastBlock; at += BLOCK) {
    const block = changetype<Block>(at);
    const endMoves = changetype<Block>(at + BLOCK).moves;
    const endChoices = changetype<Block>(at + BLOCK).choices;
    if (endChoices === block.choices) continue;
    for (let s = block.start, end = block.end, link: usize = 0; s < end; s += 16, link += 8) {
      const h = v128.load(bias + s);
      for (let step = block.moves, cell = cells; step < endMoves; step += ENTRY, cell += 16)
        v128.store(cell, across(changetype<Step>(step), link, bias));
      for (let c = block.choices, first = block.options; c < endChoices; c += ENTRY) {
        const choice = changetype<Choice>(c);
        const endOptions = first + choice.optionBytes;
        let best = f64x2.splat(-Infinity);
        let second = best;
        let items = i32x4.splat(0);
        for (let option = first; option < endOptions; option += ENTRY) {
          const value = f64x2.add(v128.load(changetype<Option>(option).cell), v128.load_splat<f64>(option, 8));
          items = v128.bitselect(v128.load_splat<u32>(option, 4), items, f64x2.gt(value, best));
          second = f64x2.pmax(second, f64x2.pmin(best, value));
          best = f64x2.pmax(best, value);
        }
        if (choice.mayDivert) {
          items = v128.bitselect(i32x4.splat(units), items, f64x2.gt(h, best));
          second = f64x2.pmax(second, f64x2.pmin(best, h));
          best = f64x2.pmax(best, h);
        }
        const calls = f64x2.mul(v128.load(frame.stationary + s), v128.load_splat<f64>(c, 8));
        const regret = f64x2.mul(calls, f64x2.sub(best, second));
        const one = (choice.type * size + i32x4.extract_lane(items, 0)) << 3;
        const other = (choice.type * size + i32x4.extract_lane(items, 2)) << 3;
        add(regrets + one, f64x2.extract_lane(regret, 0));
        add(regrets + other, f64x2.extract_lane(regret, 1));
        const weight = f64x2.mul(calls, f64x2.splat(direct));
        for (let option = first; option < endOptions; option += ENTRY) {
          const value = f64x2.add(v128.load(changetype<Option>(option).cell), v128.load_splat<f64>(option, 8));
          const lost = f64x2.mul(weight, f64x2.sub(best, value));
          const column = losses + (changetype<Option>(option).unit << 3);
          add(column + one * size, f64x2.extract_lane(lost, 0));
          add(column + other * size, f64x2.extract_lane(lost, 1));
        }
        if (choice.mayDivert) {
          const lost = f64x2.mul(weight, f64x2.sub(best, h));
          add(losses + (units << 3) + one * size, f64x2.extract_lane(lost, 0));
          add(losses + (units << 3) + other * size, f64x2.extract_lane(lost, 1));
        }
        first = endOptions;
      }
    }
    spreadRegrets(block, endChoices, units, regrets, losses);
  }
}

/** Putting any item that is free here before an item that is sent costs all of that item's regret. Clears `regrets`. */
function spreadRegrets(block: Block, endChoices: usize, units: u32, regrets: usize, losses: usize): void {
  const size: usize = units + 1;
  const items = block.free | (1 << units);
  for (let c = block.choices; c < endChoices; c += ENTRY) {
    for (let sent = items; sent; sent &= sent - 1) {
      const row = (changetype<Choice>(c).type * size + ctz(sent)) << 3;
      const regret = load<f64>(regrets + row);
      if (regret === 0) continue;
      store<f64>(regrets + row, 0);
      for (let rest = items; rest; rest &= rest - 1) add(losses + row * size + (ctz(rest) << 3), regret);
    }
  }
}
