import { builtinModules } from 'node:module';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder imports only from those before it. */
const LAYERS = [
  'core',
  'numerics',
  'random',
  'series',
  'statistics',
  'filters',
  'scenarios',
  'estimation',
  'curves',
  'scenario-curves',
  'models',
  'forecast-correction',
  'liabilities',
  'credit',
  'registry',
  'io',
  'plot',
  'parallel',
  'queue',
  'cli',
];
const NODE_LAYERS = ['parallel', 'queue', 'cli'];

function layerRules(layer, position) {
  const later = [...LAYERS.slice(position + 1).map((name) => `${name}/`), 'index\\.js$'];
  const patterns = [
    { regex: `^(\\.\\./)+(${later.join('|')})`, message: `${layer}/ imports only from the folders before it.` },
    { regex: '^macrosim', message: 'Import the module itself, not the package.' },
  ];
  if (layer !== 'numerics') patterns.push({ group: ['ml-matrix'], message: 'Go through src/numerics.' });
  const rules = { 'no-restricted-imports': ['error', { patterns }] };
  if (!NODE_LAYERS.includes(layer)) {
    patterns.push({ regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'This code also runs in browsers.' });
    rules['no-restricted-globals'] = ['error', 'process', 'Buffer', 'require', '__dirname', 'setImmediate'];
  }
  return { files: [`src/${layer}/**`], rules };
}

/** The command uses only what a user can. `up` leads from a file of it to src/. */
function publicApiRules(files, up) {
  const entry = '((io|plot|parallel|queue)/)?index\\.js$';
  const patterns = [
    { regex: `^${up.replaceAll('.', '\\.')}(?!${entry})`, message: 'The command imports only the public entries.' },
    { regex: '^(?!\\.|node:)', message: 'The command imports only the public entries and node: modules.' },
  ];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const ENGINE = 'A model states its equations. Tricks for the engine belong to src/scenarios and src/numerics.';
const ENGINE_TRICKS = [
  ":matches(BinaryExpression[operator='|'], AssignmentExpression[operator='|='])[right.value=0]",
  "UnaryExpression[operator='+']",
  "Identifier[name='keepShape']",
];

export default [
  { ignores: ['**/dist', 'docs/api'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }], eqeqeq: 'error' } },
  {
    files: ['src/**'],
    rules: {
      'no-console': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  ...LAYERS.map(layerRules),
  publicApiRules('src/cli/*', '../'),
  publicApiRules('src/cli/*/**', '../../'),
  {
    files: ['src/models/**', 'src/credit/**'],
    rules: { 'no-restricted-syntax': ['error', ...ENGINE_TRICKS.map((selector) => ({ selector, message: ENGINE }))] },
  },
];
