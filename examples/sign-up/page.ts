import type { Language } from './languages';
import { TOPICS } from './sign-up';

export const STYLE = `
  body { font: 14px system-ui, sans-serif; margin: 16px; }
  h1 { font-size: 18px; }
  .field { display: grid; grid-template-columns: 110px 220px auto; gap: 10px; align-items: center; margin: 6px 0; }
  .error { color: #b00020; }
  [aria-invalid='true'] { border: 1px solid #b00020; padding: 2px 3px; }`;

export function page({ tag, translate }: Language): string {
  const error = (name: string) => `<span class="error" id="${name}-error" data-for="${name}"></span>`;
  const input = (name: string, label: string, type: string) => `<div class="field">
    <label for="${name}">${translate(label)}</label>
    <input id="${name}" name="${name}" type="${type}" aria-describedby="${name}-error">${error(name)}
  </div>`;
  const topics = TOPICS.map(
    (topic) => `<label><input type="checkbox" name="topics" value="${topic}">${translate(topic)}</label>`,
  );
  return `<!doctype html>
<html lang="${tag}">
<meta charset="utf-8">
<title>${translate('Sign up for the workshop')}</title>
<link rel="stylesheet" href="/style.css">
<h1>${translate('Sign up for the workshop')}</h1>
<form method="post" novalidate>
  ${input('name', 'Name', 'text')}
  ${input('email', 'Email', 'email')}
  ${input('password', 'Password', 'password')}
  ${input('confirmation', 'Password again', 'password')}
  ${input('arrival', 'Arrival', 'date')}
  ${input('departure', 'Departure', 'date')}
  <div class="field">
    <span id="topics-label">${translate('Topics')}</span>
    <span id="topics" role="group" aria-labelledby="topics-label" aria-describedby="topics-error">${topics.join(' ')}</span>
    ${error('topics')}
  </div>
  <button>${translate('Sign up')}</button> <output></output>
</form>
<script src="/browser.js"></script>`;
}
