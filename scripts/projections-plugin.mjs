// Serves the EPSG register to the build and the tests as `virtual:projections`, without the 6 MB that Runcard does not use.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const ID = 'virtual:projections';
// The module lies in the package's folder, so that the bundle's notices name the package.
const REGISTER = createRequire(import.meta.url).resolve('epsg-index/all.json');
const MODULE = join(dirname(REGISTER), 'projections.js').replaceAll('\\', '/');

function register() {
  const rows = Object.values(JSON.parse(readFileSync(REGISTER, 'utf8')))
    .filter(({ proj4 }) => proj4?.startsWith('+proj=') && !proj4.includes('geocent'))
    .map(({ code, name, proj4, bbox }) => [code, [name, proj4.replace(/ \+(no_defs|type=crs)/g, ''), bbox]]);
  return `export default ${JSON.stringify(JSON.stringify(Object.fromEntries(rows)))};`;
}

export function projectionsPlugin() {
  return {
    name: 'runcard-projections',
    enforce: 'pre',
    resolveId: (id) => (id === ID || id === MODULE ? MODULE : undefined),
    load: (id) => (id === MODULE ? register() : undefined),
  };
}
