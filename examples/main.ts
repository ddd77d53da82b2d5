import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ValidationError } from 'data-object';
import { Data, Podish } from 'data-object/data';
import { greetings, User } from './greeting.js';
import { Lockfile } from './lockfile.js';

/**
 * =name
 *
 * A tour of data-object
 *
 * =step greeting
 *
 * A class, a checked method and a checked function.
 *
 * =step lockfile
 *
 * Real JSON, loaded into nested Structs, and then damaged to show the errors.
 *
 * =cut
 */
@Data({ from: __filename })
class Notes extends Podish {}

interface RawLockfile {
  packages?: Record<string, object>;
  dependencies?: Record<string, object>;
}

/** A copy with a wrong lockfile version, and a fault in each of its last three entries. */
function damage(raw: RawLockfile): object {
  const copy = structuredClone(raw);
  const faults = [{ version: 7 }, { dev: 'yes' }, { integrity: 'md5-abc' }];
  const entries = Object.values(copy.packages ?? copy.dependencies ?? {}).slice(-faults.length);
  entries.forEach((entry, index) => Object.assign(entry, faults[index]));
  return { ...copy, lockfileVersion: '3' };
}

function section(title: string, lines: string[]): void {
  console.log([title, ...lines.map((line) => `  ${line}`), ''].join('\n'));
}

function errorsOf(data: unknown): string[] {
  const result = Lockfile.safeFrom(data);
  return result.ok ? [] : new ValidationError(result.issues, 'Lockfile').message.split('\n');
}

section('Greeting', [greetings(User.new({ name: 'Jane' }), User.new({ name: 'June' }))]);

// npm runs scripts in the package's folder, and notes in INIT_CWD where the user was.
const [, , given] = process.argv;
const path = given
  ? resolve(process.env.INIT_CWD ?? '', given)
  : resolve(__dirname, '../../package-lock.json');
try {
  const raw: RawLockfile = JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
  section('Lockfile', Lockfile.from(raw).summary());
  section('A damaged copy', errorsOf(damage(raw)));
} catch (error) {
  console.error(`${path} is no npm lockfile:\n${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}

const notes = Notes.new();
section('Podish in this file', [
  ...(notes.content('name') ?? []),
  ...notes.list('step').map(({ name, data }) => `${name}: ${data.join(' ')}`),
]);
