import { spawnSync } from 'node:child_process';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';

export const PLATFORMS = ['Express', 'Fastify'] as const;

export function moduleOf(...controllers: any[]): any {
  @Module({ controllers })
  class App {}
  return App;
}

export function createApp(module: any, platform: string = 'Express'): Promise<any> {
  const adapter: any = platform === 'Express' ? new ExpressAdapter() : new FastifyAdapter();
  return NestFactory.create(module, adapter, { logger: false, abortOnError: false });
}

type Call = (route: string, body?: any) => Promise<[status: number, body: any]>;

/** Serves an application on loopback for the tests around it. A route is `path` or `METHOD path`. */
export function serve(platform: string, module: any, configure: (app: any) => unknown): Call {
  let app: any;
  beforeAll(async () => {
    app = await createApp(module, platform);
    configure(app);
    await app.listen(0, '127.0.0.1');
  });
  afterAll(() => {
    app.getHttpServer().closeAllConnections();
    return app.close();
  });
  return async (route, body) => {
    const [path, method = body === undefined ? 'GET' : 'POST'] = route.split(' ').reverse();
    const isJson = body !== undefined && !(body instanceof URLSearchParams || body instanceof FormData);
    const init = isJson
      ? { headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) }
      : { body };
    const response = await fetch(`${await app.getUrl()}/${path}`, { method, ...init });
    return [response.status, await response.json()];
  };
}

/** Runs Node in the project's folder, and gives its output. */
export function node(args: string[], input?: string): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { input, encoding: 'utf8' });
  if (status !== 0) throw new Error(`node exited with ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** An application's document, as it is served. */
export async function documentOf(...controllers: any[]): Promise<any> {
  const app = await createApp(moduleOf(...controllers));
  const about = new DocumentBuilder().setTitle('Test').setVersion('1').build();
  const [first, second] = [1, 2].map(() => JSON.stringify(SwaggerModule.createDocument(app, about)));
  await app.close();
  expect(second).toBe(first);
  return JSON.parse(first!);
}

/** The validator is an ES module, which jest cannot load. */
export function validateOpenApi(document: object): unknown {
  const program = `
    import { readFileSync } from 'node:fs';
    import { Validator } from '@seriousme/openapi-schema-validator';
    console.log(JSON.stringify(await new Validator().validate(JSON.parse(readFileSync(0, 'utf8')))));`;
  return JSON.parse(node(['--input-type=module', '-e', program], JSON.stringify(document)));
}
