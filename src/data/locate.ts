import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Exception } from '../support/exception.js';

export function toPath(file: string): string {
  return file.startsWith('file:') ? fileURLToPath(file) : file;
}

/** The file of a file URL, a path, or a module as the working folder would resolve it. */
export function resolveModule(from: string): string {
  const path = toPath(from);
  if (isAbsolute(path) && existsSync(path)) return path;
  try {
    return createRequire(join(process.cwd(), 'index.js')).resolve(path);
  } catch (cause) {
    throw new Exception({
      message: `${from}: expected a file or a module, but there is no such file or module`,
      cause,
    });
  }
}

/** Frames of these stand between a decorator and the file that uses it. */
const HELPERS =
  /[\\/]node_modules[\\/](?:reflect-metadata|tslib|@swc[\\/]helpers|@babel[\\/]runtime|@oxc-project)[\\/]|^node:/;

/** The file in which `decorator` is being applied. */
export function definingFile(decorator: object): string | undefined {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  try {
    Object.assign(Error, {
      stackTraceLimit: 10,
      prepareStackTrace: (_: Error, sites: NodeJS.CallSite[]) => sites,
    });
    Error.captureStackTrace(holder, decorator as () => void);
    const files = Array.isArray(holder.stack) ? holder.stack.map((site) => site.getFileName()) : [];
    const file = files.find((name) => name && !HELPERS.test(name));
    return file && existsSync(toPath(file)) ? file : undefined;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
