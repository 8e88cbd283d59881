/** The passes of Gauss–Seidel on the exact chain. `models/chain/sweeper.ts` has the equations. */
import {
  across,
  addAcross,
  BLOCK,
  Block,
  Choice,
  ENTRY,
  Frame,
  loadPicks,
  Option,
  Step,
  storePicks,
} from './chain-tables';

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function larger(pair: v128): f64 {
  return max(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

/** From the empty state up: moves h by `relaxation` times its residual, and hands it to the sums over completions. */
export function biasUpward(frame: Frame, gain: f64, relaxation: f64): void {
  const bias = frame.bias;
  const downSum = frame.downSum;
  const upSum = frame.upSum;
  const upRate = frame.upRate;
  const downRate = frame.downRate;
  memory.fill(downSum, 0, frame.bytes);
  for (let at = frame.lastBlock; ; at -= BLOCK) {
    const block = changetype<Block>(at);
    const firstReturn = block.returns;
    const endReturns = changetype<Block>(at + BLOCK).returns;
    const moving = relaxation > 0 && at !== frame.lastBlock;
    for (let s = block.start, end = block.end, link: usize = 0; s < end; s += 16, link += 8) {
      let h = v128.load(bias + s);
      if (moving) {
        const sum = f64x2.sub(f64x2.add(v128.load(upSum + s), v128.load(downSum + s)), f64x2.splat(gain));
        const solved = f64x2.div(sum, f64x2.add(v128.load(upRate + s), v128.load(downRate + s)));
        h = f64x2.add(h, f64x2.mul(f64x2.splat(relaxation), f64x2.sub(solved, h)));
        v128.store(bias + s, h);
      }
      if (s + 8 === end) h = f64x2.replace_lane(h, 1, 0);
      for (let step = firstReturn; step < endReturns; step += ENTRY)
        addAcross(changetype<Step>(step), link, downSum, f64x2.mul(h, v128.load_splat<f64>(step, 8)));
    }
    if (at === frame.firstBlock) return;
  }
}

/**
 * From the fullest states down: takes the best options unless they are `fixed`, sums over the arrivals, and moves h by
 * `relaxation` times its residual. Reports the range of the residuals, how far g should move, and the size of the terms.
 */
export function biasDownward(frame: Frame, gain: f64, relaxation: f64, fixed: bool): void {
  const bias = frame.bias;
  const cells = frame.cells;
  const zero = f64x2.splat(0);
  const one = i8x16.splat(1);
  let largest = f64x2.splat(-Infinity);
  let lowest = largest;
  let drift = zero;
  let magnitude = f64x2.splat(abs(gain));
  for (let at = frame.firstBlock; at <= frame.lastBlock; at += BLOCK) {
    const block = changetype<Block>(at);
    const endMoves = changetype<Block>(at + BLOCK).moves;
    const endChoices = changetype<Block>(at + BLOCK).choices;
    let picks = block.picks;
    for (let s = block.start, end = block.end, link: usize = 0; s < end; s += 16, link += 8) {
      const h = v128.load(bias + s);
      let sum = f64x2.splat(block.forcedReward);
      let rate = f64x2.splat(block.forcedRate);
      for (let step = block.moves, cell = cells; step < endMoves; step += ENTRY, cell += 16) {
        const next = across(changetype<Step>(step), link, bias);
        v128.store(cell, next);
        sum = f64x2.add(sum, f64x2.mul(next, v128.load_splat<f64>(step, 8)));
      }
      for (let c = block.choices, option = block.options; c < endChoices; c += ENTRY, picks += 2) {
        const choice = changetype<Choice>(c);
        const endOptions = option + choice.optionBytes;
        let best = f64x2.add(v128.load(changetype<Option>(option).cell), v128.load_splat<f64>(option, 8));
        let calls = v128.load_splat<f64>(c, 8);
        let pick = zero;
        let index = one;
        if (fixed) {
          pick = loadPicks(picks);
          for (option += ENTRY; option < endOptions; option += ENTRY, index = i8x16.add(index, one)) {
            const value = f64x2.add(v128.load(changetype<Option>(option).cell), v128.load_splat<f64>(option, 8));
            best = v128.bitselect(value, best, i8x16.eq(pick, index));
          }
          calls = v128.andnot(calls, i8x16.eq(pick, index));
        } else {
          for (option += ENTRY; option < endOptions; option += ENTRY, index = i8x16.add(index, one)) {
            const value = f64x2.add(v128.load(changetype<Option>(option).cell), v128.load_splat<f64>(option, 8));
            // The index only grows, so the latest option to take the lead is the largest.
            pick = i8x16.max_u(pick, v128.and(index, f64x2.gt(value, best)));
            best = f64x2.pmax(best, value);
          }
          if (choice.mayDivert) {
            const diverted = f64x2.gt(h, best);
            pick = i8x16.max_u(pick, v128.and(index, diverted));
            calls = v128.andnot(calls, diverted);
          }
          storePicks(picks, pick);
        }
        sum = f64x2.add(sum, f64x2.mul(calls, best));
        rate = f64x2.add(rate, calls);
      }
      v128.store(frame.upSum + s, sum);
      v128.store(frame.upRate + s, rate);
      const out = f64x2.add(rate, v128.load(frame.downRate + s));
      const leaving = f64x2.mul(out, h);
      let residual = f64x2.sub(f64x2.sub(f64x2.add(sum, v128.load(frame.downSum + s)), f64x2.splat(gain)), leaving);
      const weighted = f64x2.mul(v128.load(frame.stationary + s), residual);
      drift = f64x2.add(drift, f64x2.mul(f64x2.splat(1 - relaxation), weighted));
      if (relaxation > 0) {
        const change = v128.and(f64x2.div(f64x2.mul(f64x2.splat(relaxation), residual), out), f64x2.gt(out, zero));
        v128.store(bias + s, f64x2.add(h, change));
        drift = f64x2.add(drift, f64x2.mul(change, v128.load(frame.fromAbove + s)));
        magnitude = f64x2.pmax(magnitude, f64x2.abs(leaving));
      }
      if (s + 8 === end) residual = f64x2.splat(f64x2.extract_lane(residual, 0));
      largest = f64x2.pmax(largest, residual);
      lowest = f64x2.pmax(lowest, f64x2.neg(residual));
    }
  }
  frame.largest = larger(largest);
  frame.smallest = -larger(lowest);
  frame.drift = total(drift);
  frame.magnitude = larger(magnitude);
}

/** Sets each move's cell to the rate of the calls that take it, in the two states whose picks are at `picks`. */
function setFlows(block: Block, next: Block, picks: usize, cells: usize): void {
  for (let step = block.moves, cell = cells; step < next.moves; step += ENTRY, cell += 16)
    v128.store(cell, v128.load_splat<f64>(step, 8));
  for (let c = block.choices, option = block.options, at = picks; c < next.choices; c += ENTRY, at += 2) {
    const calls = v128.load_splat<f64>(c, 8);
    let left = loadPicks(at);
    for (const end = option + changetype<Choice>(c).optionBytes; option < end; option += ENTRY) {
      const cell = changetype<Option>(option).cell;
      v128.store(cell, f64x2.add(v128.load(cell), v128.and(calls, i8x16.eq(left, i8x16.splat(0)))));
      left = i8x16.sub(left, i8x16.splat(1));
    }
  }
}

/** From the empty state up: the flow into each state by arrivals. */
function flowUpward(frame: Frame): void {
  const fromBelow = frame.fromBelow;
  const cells = frame.cells;
  memory.fill(fromBelow, 0, frame.bytes);
  for (let at = frame.lastBlock; at > frame.firstBlock; at -= BLOCK) {
    const block = changetype<Block>(at);
    const next = changetype<Block>(at + BLOCK);
    const endMoves = next.moves;
    const pickBytes = (next.choices - block.choices) >> 3;
    let picks = block.picks;
    for (let s = block.start, end = block.end, link: usize = 0; s < end; s += 16, link += 8, picks += pickBytes) {
      // A mix of sweeps can overshoot below 0 in states that the policy never reaches.
      const inflow = f64x2.add(v128.load(fromBelow + s), f64x2.pmax(v128.load(frame.fromAbove + s), f64x2.splat(0)));
      const p = f64x2.div(inflow, f64x2.add(v128.load(frame.upRate + s), v128.load(frame.downRate + s)));
      if (pickBytes === 0) {
        for (let step = block.moves; step < endMoves; step += ENTRY)
          addAcross(changetype<Step>(step), link, fromBelow, f64x2.mul(p, v128.load_splat<f64>(step, 8)));
        continue;
      }
      setFlows(block, next, picks, cells);
      for (let step = block.moves, cell = cells; step < endMoves; step += ENTRY, cell += 16)
        addAcross(changetype<Step>(step), link, fromBelow, f64x2.mul(p, v128.load(cell)));
    }
  }
}

/** From the fullest states down: the flow into each by completions, and π, unscaled, in `fromBelow`. Returns its sum. */
function flowDownward(frame: Frame): f64 {
  const fromBelow = frame.fromBelow;
  let sum = f64x2.splat(0);
  for (let at = frame.firstBlock; at <= frame.lastBlock; at += BLOCK) {
    const block = changetype<Block>(at);
    const firstReturn = block.returns;
    const endReturns = changetype<Block>(at + BLOCK).returns;
    for (let s = block.start, end = block.end, link: usize = 0; s < end; s += 16, link += 8) {
      let inflow = f64x2.splat(0);
      for (let step = firstReturn; step < endReturns; step += ENTRY)
        inflow = f64x2.add(
          inflow,
          f64x2.mul(across(changetype<Step>(step), link, fromBelow), v128.load_splat<f64>(step, 8)),
        );
      if (s + 8 === end) inflow = f64x2.replace_lane(inflow, 1, 0);
      const out = f64x2.add(v128.load(frame.upRate + s), v128.load(frame.downRate + s));
      const p = f64x2.div(f64x2.add(v128.load(fromBelow + s), inflow), out);
      v128.store(frame.fromAbove + s, inflow);
      v128.store(fromBelow + s, p);
      sum = f64x2.add(sum, p);
    }
  }
  return total(sum);
}

/** One sweep for π under the present picks. Returns how far π moved, summed over the states. */
export function sweepStationary(frame: Frame): f64 {
  flowUpward(frame);
  const scale = f64x2.splat(1 / flowDownward(frame));
  const stationary = frame.stationary;
  const fromAbove = frame.fromAbove;
  const fromBelow = frame.fromBelow;
  let moved = f64x2.splat(0);
  for (let s: usize = 0, end = frame.bytes; s < end; s += 16) {
    const p = f64x2.mul(v128.load(fromBelow + s), scale);
    moved = f64x2.add(moved, f64x2.abs(f64x2.sub(p, v128.load(stationary + s))));
    v128.store(stationary + s, p);
    v128.store(fromAbove + s, f64x2.mul(v128.load(fromAbove + s), scale));
  }
  return total(moved);
}
