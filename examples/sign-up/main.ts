// Serves the sign-up form on loopback: npm run sign-up. PORT chooses the port, and 0 takes any that is free.
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fieldErrors } from 'data-object';
import { IntRange } from 'data-object/types';
import { buildSync } from 'esbuild';
import { type Language, languageFor } from './languages';
import { page, STYLE } from './page';
import { SignUp } from './sign-up';

const LONGEST_BODY = 10_000;

const script = buildSync({
  entryPoints: [join(__dirname, '../../../examples/sign-up/browser.ts')],
  bundle: true,
  minify: true,
  target: 'es2022',
  write: false,
}).outputFiles[0].text;

const members = new Set<string>();

function signUp(body: string, { messages, translate }: Language): [status: number, answer: object] {
  const result = SignUp.safeFrom(new URLSearchParams(body), { text: true });
  if (!result.ok) return [422, { errors: fieldErrors(result.issues, { messages }) }];
  const { name, email } = result.value;
  if (members.has(email.toLowerCase()))
    return [409, { errors: { email: [translate('is already signed up')] } }];
  members.add(email.toLowerCase());
  return [201, { name }];
}

async function answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
  const language = languageFor(request.headers['accept-language']);
  const send = (status: number, type: string, body: string) =>
    response
      .writeHead(status, {
        'content-type': `${type}; charset=utf-8`,
        'content-security-policy': "default-src 'self'",
        vary: 'accept-language',
      })
      .end(body);

  switch (`${request.method} ${request.url}`) {
    case 'GET /':
      return send(200, 'text/html', page(language));
    case 'GET /style.css':
      return send(200, 'text/css', STYLE);
    case 'GET /browser.js':
      return send(200, 'text/javascript', script);
    case 'POST /': {
      let body = '';
      for await (const chunk of request.setEncoding('utf8')) if (body.length <= LONGEST_BODY) body += chunk;
      if (body.length > LONGEST_BODY) return send(413, 'text/plain', 'The form is too large');
      const [status, result] = signUp(body, language);
      return send(status, 'application/json', JSON.stringify(result));
    }
    default:
      return send(404, 'text/plain', 'Not found');
  }
}

const server = createServer((request, response) => {
  answer(request, response).catch((error) => {
    console.error(error);
    response.destroy();
  });
});
const Port = IntRange(0, 65535).withMessage('PORT must be a number from 0 to 65535');
server.listen(Port.coerce(process.env.PORT ?? 3000), '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
});
