import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium, type Page } from 'playwright-core';
import { root } from '../support/helpers';

jest.setTimeout(120_000);

let server: ChildProcess;
let url: string;

beforeAll(async () => {
  server = spawn(process.execPath, [join(root, 'build/examples/sign-up/main.js')], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  url = String(await once(server.stdout!, 'data')).trim();
});
afterAll(() => server.kill());

const good = {
  name: ' Jo ',
  email: 'jo@example.com',
  password: 'tr0ub4dor',
  confirmation: 'tr0ub4dor',
  arrival: '2030-05-02',
  departure: '2030-05-04',
};
const bad = { ...good, name: ' ', email: 'jo@', confirmation: 'tr0ub', departure: '2030-05-01' };
const english = {
  name: 'Tell us your name',
  email: 'must be a valid email address',
  confirmation: 'must match the password',
  departure: 'must not be before the arrival',
  topics: 'Choose one or two topics',
};
const spanish = {
  name: 'Dinos tu nombre',
  email: 'debe ser una dirección de correo válida',
  confirmation: 'debe coincidir con la contraseña',
  departure: 'no puede ser anterior a la llegada',
  topics: 'Elige uno o dos temas',
};

describe('the server', () => {
  const post = (fields: Record<string, string>, language = 'en') =>
    fetch(url, {
      method: 'POST',
      body: new URLSearchParams(fields),
      headers: { 'accept-language': language },
    });

  test('listens on loopback', () => expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/));

  test.each([
    ['en-GB', english],
    ['es-MX,en;q=0.5', spanish],
  ])('checks for itself, and answers %s in its language', async (language, sentences) => {
    const response = await post(bad, language);
    const errors = Object.fromEntries(Object.entries(sentences).map(([key, one]) => [key, [one]]));
    expect([response.status, await response.json()]).toEqual([422, { errors }]);
  });

  test('refuses a body that is too large', async () => {
    expect((await post({ name: 'x'.repeat(20_000) })).status).toBe(413);
  });
});

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .map((path) => join(path, 'chromium'))
  .find(existsSync);

(executablePath ? describe : describe.skip)('in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => {
    const off = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'];
    browser = await chromium.launch({ executablePath, args: off.map((name) => `--disable-${name}`) });
  });
  afterAll(() => browser.close());

  async function open(locale: string) {
    const page = await browser.newPage({ locale });
    const posts: string[] = [];
    page.on('request', (request) => request.method() === 'POST' && posts.push(request.url()));
    await page.goto(url);
    return { page, posts };
  }

  async function submit(page: Page, fields: Record<string, string>) {
    for (const [name, value] of Object.entries(fields)) await page.fill(`#${name}`, value);
    await page.click('button');
  }

  /** The text that stands next to each field. */
  async function shown(page: Page) {
    const errors: Record<string, string> = {};
    for (const name of [...Object.keys(good), 'topics']) {
      const text = await page.textContent(`#${name} + .error`);
      if (text) errors[name] = text;
    }
    return errors;
  }

  test.each([
    ['en-US', english],
    ['es-ES', spanish],
  ])('every error shows beside its field at once in %s, and nothing is sent', async (locale, sentences) => {
    const { page, posts } = await open(locale);
    await submit(page, bad);
    expect([await shown(page), posts]).toEqual([sentences, []]);
  });

  test('a corrected form is accepted, and what only the server knows shows beside its field', async () => {
    const { page, posts } = await open('en-US');
    await page.check('[value=Roles]');
    await submit(page, { ...good, password: 'short', arrival: '' });
    expect(await shown(page)).toEqual({
      password: 'must have at least 8 characters',
      arrival: 'is required',
    });
    await submit(page, good);
    expect([await page.textContent('output:not(:empty)'), await shown(page)]).toEqual(['Welcome, Jo', {}]);
    await submit(page, {});
    await page.waitForSelector('#email[aria-invalid=true]');
    expect([await shown(page), posts]).toEqual([{ email: 'is already signed up' }, [url, url]]);
  });
});
