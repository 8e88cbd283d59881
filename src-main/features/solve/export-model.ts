/** The `export-model` job: the LP or MIP as a file for any other solver. */
import type { ModelFileOptions } from '@shared/calls/api';
import type { Scenario } from '@shared/scenario/schema';
import type { Labels } from '@main/engine/bounds/mip/linear-model';
import { refuseIfTooLarge } from '@main/engine/bounds/mip/size';
import { specOf } from '@main/engine/bounds/mip/spec';
import type { JobContext } from '@main/workers/context';

/** Ids as they are, if all are plain; otherwise made plain, and numbered so that no two become the same. */
function plainIds(items: { id: string }[]): string[] {
  if (items.every(({ id }) => /^[A-Za-z0-9_]{1,24}$/.test(id) && id !== 'aid' && id !== 'none'))
    return items.map(({ id }) => id);
  return items.map(({ id }, index) => `${id.replace(/[^A-Za-z0-9]+/g, '_').slice(0, 24)}_${index + 1}`);
}

function labelsOf({ units, zones, priorities }: Scenario): Labels {
  const levels = plainIds(priorities);
  return {
    units: plainIds(units),
    types: plainIds(zones).flatMap((zone) => levels.map((level) => `${zone}.${level}`)),
  };
}

export async function exportModel(
  { scenario, options }: { scenario: Scenario; options: ModelFileOptions },
  context: JobContext,
): Promise<Uint8Array> {
  const { divert = false, formulation = 'compact', policy = 'list', model, format } = options;
  const { book } = await context.runner.run('prepareBook', {
    scenario,
    periods: null,
    maxChanges: options.maxChanges,
    changeDepth: options.changeDepth,
    divert,
    model,
    exactFor: 'An exported model',
  });
  const spec = specOf(book, formulation, policy === 'list');
  refuseIfTooLarge(spec);
  return context.highs.write({ spec, labels: labelsOf(scenario), format, negate: options.negate }, context.signal);
}
