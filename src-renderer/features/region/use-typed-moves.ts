/** Asks about travel times after coordinates are typed or pasted: once, though a place takes two cells. */
import { onBeforeUnmount } from 'vue';
import type { Scenario } from '@shared/scenario/schema';
import { movedBetween } from './moves';
import { askAboutTimes } from './placing';
import { useRegion } from './store';

export interface TypedMoves {
  written(before: Scenario): void;
  /** The selection has gone to this cell. With no row, it has left the table. */
  reached(row: string | null, columnKey?: string): void;
}

export function useTypedMoves(): TypedMoves {
  const region = useRegion();
  let pending: { before: Scenario; of: string; writes: number } | undefined;
  let at: [row: string | null, columnKey?: string] = [null];
  const subject = (): string => JSON.stringify([region.opened, region.caseId]);

  function settle(): void {
    const { shown } = region;
    if (!pending || !shown || pending.of !== subject()) return (pending = undefined);
    const { before, writes } = pending;
    const moved = Object.values(movedBetween(before, shown)).flat();
    const now = [...shown.stations, ...shown.zones].filter(({ id }) => id === at[0]);
    const halfTyped = moved.length === 1 && moved[0].id === at[0] && now.some(({ y }) => y === moved[0].y);
    if (halfTyped && at[1] === 'y' && writes === 1) return;
    pending = undefined;
    void askAboutTimes(before);
  }

  function reached(row: string | null, columnKey?: string): void {
    at = [row, columnKey];
    // Tab reaches the next cell only after the edit has been drawn.
    if (pending) setTimeout(settle);
  }

  onBeforeUnmount(() => reached(null));
  return {
    written(before) {
      pending ??= { before, of: subject(), writes: 0 };
      pending.writes++;
      setTimeout(settle);
    },
    reached,
  };
}
