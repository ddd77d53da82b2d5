// Compiles tests under one decorator set-up, and the source always as the build does.
const { createHash } = require('node:crypto');
const { join } = require('node:path');
const ts = require('typescript');
const { compilerOptions } = require('../../tsconfig.json');
const setups = require('./setups.json');

const source = join(__dirname, '../../src/');
const { experimentalDecorators, useDefineForClassFields } = compilerOptions;

const optionsFor = (path, { transformerConfig }) => ({
  ...(path.startsWith(source)
    ? { experimentalDecorators, useDefineForClassFields }
    : setups[transformerConfig.decorators]),
  target: 'ES2022',
  module: 'CommonJS',
  strict: true,
  inlineSourceMap: true,
});

module.exports = {
  getCacheKey: (text, path, config) =>
    createHash('sha1')
      .update(JSON.stringify([ts.version, path, text, optionsFor(path, config), config.instrument]))
      .digest('hex'),
  process: (text, path, config) => ({
    code: ts.transpileModule(text, { fileName: path, compilerOptions: optionsFor(path, config) }).outputText,
  }),
};
