import { fieldErrors } from 'data-object';
import { languageFor } from './languages';
import { SignUp } from './sign-up';

type Errors = Record<string, string[]>;

const { tag, messages, translate } = languageFor(document.documentElement.lang);
const form = document.querySelector('form')!;
const status = document.querySelector('output')!;

function show(errors: Errors): void {
  for (const place of form.querySelectorAll<HTMLElement>('[data-for]')) {
    const name = place.dataset.for!;
    // The errors of a list's items, such as topics.0, go beside the list.
    const sentences = Object.entries(errors).flatMap(([key, list]) =>
      key.split('.')[0] === name ? list : [],
    );
    place.textContent = [...new Set(sentences)].join('; ');
    document.getElementById(name)!.ariaInvalid = String(sentences.length > 0);
  }
  status.textContent = errors['']?.join('; ') ?? '';
}

async function submit(): Promise<void> {
  const body = new URLSearchParams([...new FormData(form)] as string[][]);
  const { issues } = SignUp.safeFrom(body, { text: true });
  show(fieldErrors(issues, { messages }));
  if (issues) return;
  const response = await fetch('/', { method: 'POST', body, headers: { 'accept-language': tag } });
  const answer = (await response.json()) as { name?: string; errors?: Errors };
  if (answer.errors) show(answer.errors);
  else status.textContent = `${translate('Welcome')}, ${answer.name}`;
}

form.addEventListener('submit', (event) => {
  event.preventDefault();
  submit().catch(() => show({ '': [translate('The server did not answer')] }));
});
