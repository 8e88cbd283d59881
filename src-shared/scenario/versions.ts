/** The versions of the scenario file, and the way from each to the next. A new optional field needs no new version. */
import { inputError } from '../errors';

type Fields = Record<string, unknown>;
export type Migration = (older: Fields) => Fields;

/** The first takes a file from version 1 to version 2. Each must carry over the fields that it does not know. */
const MIGRATIONS: readonly Migration[] = [];

/** The file as the newest version has it. A version that is none at all is left for the schema to complain of. */
export function upgrade(file: Fields, migrations = MIGRATIONS): Fields {
  const { version } = file;
  const newest = migrations.length + 1;
  if (typeof version !== 'number') return file;
  if (version > newest)
    throw inputError(`version is ${version}, and this Runcard reads version ${newest}. Open it with a newer Runcard.`);
  if (!Number.isInteger(version) || version < 1) return file;
  return migrations.slice(version - 1).reduce((older, step, k) => ({ ...step(older), version: version + k + 1 }), file);
}
