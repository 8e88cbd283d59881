import type { View } from '@shared/calls/api';

/** One tab of a place. Several parts may share a view, which then keeps track of the one that is open. */
export interface Part {
  label: string;
  view: View;
  isOpen?(): boolean;
  open?(): void;
  count?: number;
  hasProblem?: boolean;
  /** A rule is drawn before it, to set a group of parts apart. */
  startsGroup?: boolean;
}

/** Its tab's id, which can have no spaces. */
export const idOf = ({ label }: Part): string => label.replaceAll(' ', '-');

/** The parts of a view whose store names the open one in `field`. */
export function partsOf<Field extends string, Id extends string>(
  view: View,
  store: Record<Field, Id>,
  field: Field,
  labels: Partial<Record<Id, string>>,
): (Part & { id: Id })[] {
  return (Object.entries(labels) as [Id, string][]).map(([id, label]) => ({
    id,
    label,
    view,
    isOpen: () => store[field] === id,
    open: () => void (store[field] = id),
  }));
}
