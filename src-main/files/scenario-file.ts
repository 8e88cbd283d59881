/** A scenario file, from its bytes and back. */
import { ARCHIVE_REMEDY } from '@shared/cards/archive';
import { inputError, naming } from '@shared/errors';
import type { Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { validateDraft, validateScenario, type CheckedScenario } from '@shared/scenario/validate';
import { parseJson } from '@main/formats/json';
import { decodeText } from '@main/formats/text';
import { withNetwork, withoutNetwork } from '@main/roads/keeping';

/** The road network stays in this process, and the scenario only names it. */
function opened({ scenario, warnings }: CheckedScenario): CheckedScenario {
  return { scenario: withoutNetwork(scenario), warnings };
}

export function parseScenario(name: string, bytes: Uint8Array): Promise<CheckedScenario> {
  return naming(name, () => opened(validateScenario(parseJson(decodeText(bytes)))));
}

/** The editor opens a region that is not finished, too. */
export function parseDraft(name: string, bytes: Uint8Array): Promise<CheckedScenario> {
  return naming(name, () => opened(validateDraft(parseJson(decodeText(bytes)))));
}

/** A line for each field, and for each station, unit and zone, so that it can be read and compared. */
export function scenarioBytes(scenario: Scenario): Uint8Array {
  const field = ([key, value]: [string, unknown]): string => {
    const items = Array.isArray(value) && typeof value[0] === 'object' ? value : undefined;
    const text = items
      ? `[\n${items.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
      : JSON.stringify(value);
    return `  ${JSON.stringify(key)}: ${text}`;
  };
  const fields = Object.entries(withNetwork(scenario)).filter(([, value]) => value !== undefined);
  return Buffer.from(`{\n${fields.map(field).join(',\n')}\n}\n`);
}

/** Refuses what could not be opened again. */
export function serialiseScenario(scenario: Scenario): Uint8Array {
  const bytes = scenarioBytes(scenario);
  if (bytes.length <= LIMITS.fileBytes) return bytes;
  const remedy = (scenario.revisions?.length ?? 0) > 1 ? ` ${ARCHIVE_REMEDY}` : '';
  throw inputError(`The scenario is over ${LIMITS.fileBytes / 1e6} MB, so it could not be opened again.${remedy}`);
}
