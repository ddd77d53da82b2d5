// Runs the Nest tests against the built package on each major version of Nest, with Express and Fastify.
// Usage: npm run nest-versions [-- 10 12]
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './tsc.mjs';

/** The packages whose version follows Nest's, where it is not the same number. */
const VERSIONS = {
  10: { '@nestjs/swagger': 7, '@nestjs/mapped-types': 2, '@nestjs/typeorm': 10, typeorm: '0.3' },
  11: { '@nestjs/swagger': 11, '@nestjs/mapped-types': 2, '@nestjs/typeorm': 11 },
  12: { '@nestjs/swagger': 12, '@nestjs/mapped-types': 12, '@nestjs/typeorm': 12 },
};
const NEST = ['common', 'core', 'platform-express', 'platform-fastify'];
const TOOLS =
  `@seriousme/openapi-schema-validator @types/node ajv ajv-formats class-transformer esbuild openapi-typescript
  rxjs sql.js typeorm typescript vitest`.split(/\s+/);

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

function install(folder, major) {
  const dependencies = {
    ...manifest.dependencies,
    ...Object.fromEntries(TOOLS.map((name) => [name, manifest.devDependencies[name]])),
    ...Object.fromEntries(NEST.map((name) => [`@nestjs/${name}`, major])),
    ...Object.fromEntries(Object.entries(VERSIONS[major]).map(([name, range]) => [name, String(range)])),
  };
  // A project on Nest 12 is made of ES modules, as Nest is.
  const type = Number(major) >= 12 ? 'module' : 'commonjs';
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type, dependencies }));
  const flags = '--ignore-scripts --legacy-peer-deps --prefer-offline --no-audit --no-fund --loglevel=error';
  execFileSync('npm', ['install', ...flags.split(' ')], { cwd: folder, stdio: ['ignore', 2, 2] });
  for (const name of ['package.json', 'dist'])
    cpSync(join(root, name), join(folder, 'node_modules/data-object', name), { recursive: true });
}

/** Jest cannot load Nest 12, so the tests run under Vitest, which in turn emits no decorator metadata. */
function compileTests(folder) {
  const compilerOptions = {
    target: 'ES2022',
    module: 'ES2022',
    strict: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  for (const [from, pattern] of [
    ['test/stacks', /^nest.*\.ts$/],
    ['examples/shop', /\.ts$/],
  ]) {
    mkdirSync(join(folder, 'compiled', from), { recursive: true });
    for (const name of readdirSync(join(root, from)).filter((one) => pattern.test(one))) {
      const { outputText } = ts.transpileModule(readFileSync(join(root, from, name), 'utf8'), {
        compilerOptions,
      });
      writeFileSync(join(folder, 'compiled', from, name.replace(/ts$/, 'js')), outputText);
    }
  }
  for (const name of ['examples/shop', 'examples/tsconfig.json'])
    cpSync(join(root, name), join(folder, name), { recursive: true });
}

function test(major) {
  const folder = mkdtempSync(join(tmpdir(), `nest-${major}-`));
  try {
    install(folder, major);
    compileTests(folder);
    const flags = '--globals --no-file-parallelism --testTimeout=60000 --hookTimeout=60000 --reporter=json';
    const command = [
      'node_modules/vitest/vitest.mjs',
      'run',
      ...flags.split(' '),
      '--outputFile=result.json',
    ];
    const { status } = spawnSync(process.execPath, command, { cwd: folder, stdio: ['ignore', 'ignore', 2] });
    const read = (path) => JSON.parse(readFileSync(join(folder, path), 'utf8'));
    const { numPassedTests, numTotalTests, testResults } = read('result.json');
    for (const { name, message, assertionResults } of testResults) {
      if (message) console.log(`FAIL ${name}\n${message}`);
      for (const one of assertionResults)
        if (one.status === 'failed')
          console.log(`FAIL ${one.fullName}\n${one.failureMessages[0].slice(0, 600)}`);
    }
    const [nest, swagger] = ['common', 'swagger'].map(
      (name) => read(`node_modules/@nestjs/${name}/package.json`).version,
    );
    console.log(
      `Nest ${nest}, Swagger ${swagger}, Node ${process.version}: ${numPassedTests} of ${numTotalTests} tests pass`,
    );
    return status === 0;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(VERSIONS);
const unknown = chosen.find((major) => !Object.hasOwn(VERSIONS, major));
if (unknown) throw new Error(`expected one of ${Object.keys(VERSIONS).join(', ')}, got ${unknown}`);
process.exitCode = chosen.map(test).every(Boolean) ? 0 : 1;
