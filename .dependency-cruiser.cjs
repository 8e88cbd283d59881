// Which folder may import which. An import that no line of `allowed` names is an error, and so is any circle.
const ENGINE = [
  'numeric',
  'core',
  'constraints',
  'simulate',
  'models',
  'search',
  'bounds',
  'effects',
  'deploy',
  'solve',
];

const any = (names) => `(${names.join('|')})`;
const main = (...folders) => `^src-main/${any(folders)}/`;
const packages = (...names) => `(^|/)node_modules/(@types/)?${any(names)}/`;
const may = (from, ...to) => ({ from: { path: from }, to: { path: to } });

/** @type {import('dependency-cruiser').IConfiguration} */
module.exports = {
  allowedSeverity: 'error',
  allowed: [
    may('^src-', '^src-shared/', '^package\\.json$'),
    may('^src-renderer/', '^src-renderer/', '^resources/', '^virtual:manual$'),

    // The engine is pure mathematics, and each of its folders imports only those before it.
    ...ENGINE.map((folder, k) =>
      may(`^src-main/engine/${folder}/`, `^src-main/engine/${any(ENGINE.slice(0, k + 1))}/`),
    ),
    may('^src-main/engine/numeric/simd/', '^virtual:kernels$'),
    may(main('roads', 'planning', 'files', 'workers', 'features', 'hosts'), main('roads')),
    may(main('planning'), main('engine', 'planning')),
    may(main('formats'), main('formats'), '^virtual:projections$'),
    may(main('files'), main('planning', 'formats', 'files')),
    may(main('workers'), main('engine', 'workers')),
    may('^src-main/workers/tasks\\.ts$', main('formats', 'features')),
    may(main('features'), main('engine', 'planning', 'workers', 'formats', 'files', 'features')),
    may(main('hosts'), main('planning', 'workers', 'formats', 'files', 'features', 'hosts')),

    {
      from: { path: main('roads', 'workers', 'formats', 'files', 'features', 'hosts') },
      to: { dependencyTypes: ['core'] },
    },
    { from: { pathNot: main('engine') }, to: { path: 'node_modules/', pathNot: packages('electron', 'highs') } },
    may('^src-main/hosts/desktop/', packages('electron')),
    may('^src-main/engine/bounds/mip/highs\\.ts$', packages('highs')),
  ],
  forbidden: [{ name: 'circle', severity: 'error', from: {}, to: { circular: true } }],
  options: {
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
