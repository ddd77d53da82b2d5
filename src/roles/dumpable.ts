import { Base } from '../framework/base.js';
import { toMaskedPlain } from '../framework/convert/to-plain.js';
import { Role } from '../framework/decorators/modes.js';
import { nodeProcess } from '../support/host.js';
import { isObject } from '../support/objects.js';

function write(value: unknown, indent: string | undefined): string {
  if (typeof value === 'function') return `[function ${value.name || 'anonymous'}]`;
  if (!isObject(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  const inner = indent === undefined ? indent : `${indent}  `;
  const parts = Array.isArray(value)
    ? value.map((item) => write(item, inner))
    : Object.entries(value)
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([key, item]) => `${JSON.stringify(key)}:${inner ? ' ' : ''}${write(item, inner)}`);
  const body = inner && parts.length ? `\n${inner}${parts.join(`,\n${inner}`)}\n${indent}` : parts.join(',');
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}

function output(values: unknown[], pretty: boolean, ending: string): void {
  const text = values.map((value) => write(toMaskedPlain(value), pretty ? '' : undefined) + ending).join('');
  const stdout = nodeProcess()?.stdout;
  if (stdout) stdout.write(text);
  else console.log(text.trimEnd());
}

/** Writes an object's data as JSON with sorted keys. Secrets are hidden. */
@Role({ name: 'Dumpable' })
export class Dumpable extends Base {
  /** The data on one line. */
  dump(): string {
    return write(toMaskedPlain(this), undefined);
  }

  /** The data, indented. */
  prettyDump(): string {
    return write(toMaskedPlain(this), '');
  }

  /** Writes the dumps of the values, and then its own, to standard output. */
  print(...values: unknown[]): void {
    output([...values, this], false, '');
  }

  /** `print`, with a newline after each. */
  say(...values: unknown[]): void {
    output([...values, this], false, '\n');
  }

  prettyPrint(...values: unknown[]): void {
    output([...values, this], true, '');
  }

  prettySay(...values: unknown[]): void {
    output([...values, this], true, '\n');
  }
}
