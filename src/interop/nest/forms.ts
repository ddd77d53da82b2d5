import { subscribe } from 'node:diagnostics_channel';
import type { IncomingHttpHeaders, ServerResponse } from 'node:http';
import type { ArgumentMetadata } from '@nestjs/common';
import { isObject, prototypeOf, read } from '../../support/objects.js';

// A pipe is not told what a body was sent as, and "3" must be a number in a form but not in JSON. Node and Fastify
// both announce their requests on diagnostics channels, so the forms that are being served can be looked up.

interface Request {
  readonly headers: IncomingHttpHeaders;
  readonly body?: unknown;
}

interface Fastify {
  addHook(
    name: string,
    hook: (request: Request, reply: { raw: ServerResponse }, done: () => void) => void,
  ): void;
}

const FORM = /^(?:application\/x-www-form-urlencoded|multipart\/form-data)/i;

const forms = new Set<Request>();

function note(request: Request, response: ServerResponse): void {
  if (!FORM.test(request.headers['content-type'] ?? '')) return;
  forms.add(request);
  const forget = (): void => void forms.delete(request);
  response.once('close', forget).once('finish', forget);
}

export function watchForms(): void {
  subscribe('http.server.request.start', (message) => {
    const { request, response } = message as { request: Request; response: ServerResponse };
    note(request, response);
  });
  subscribe('fastify.initialization', (message) =>
    (message as { fastify: Fastify }).fastify.addHook('onRequest', (request, reply, done) => {
      note(request, reply.raw);
      done();
    }),
  );
}

/** Whether everything in a handler's argument came as text. */
export function isText(value: unknown, { type, data: key }: ArgumentMetadata): boolean {
  if (type !== 'body') return type === 'query' || type === 'param';
  // Parsers of forms make objects without a prototype, and JSON never does.
  if (isObject(value) && prototypeOf(value) === null) return true;
  for (const { body } of forms) if (isObject(body) && (key ? read(body, key) : body) === value) return true;
  return false;
}
