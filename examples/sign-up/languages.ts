import type { Messages } from 'data-object';
import { en, es } from 'data-object/messages';

/** The application's own words. The library's sentences come with its catalogue. */
const SPANISH: Record<string, string> = {
  'Sign up for the workshop': 'Inscríbete en el taller',
  Name: 'Nombre',
  Email: 'Correo',
  Password: 'Contraseña',
  'Password again': 'Repite la contraseña',
  Arrival: 'Llegada',
  Departure: 'Salida',
  Topics: 'Temas',
  Types: 'Tipos',
  Testing: 'Pruebas',
  'Sign up': 'Inscribirse',
  Welcome: 'Te damos la bienvenida',
  'The server did not answer': 'El servidor no ha respondido',
  'Tell us your name': 'Dinos tu nombre',
  'Choose one or two topics': 'Elige uno o dos temas',
  'must match the password': 'debe coincidir con la contraseña',
  'must not be before the arrival': 'no puede ser anterior a la llegada',
  'is already signed up': 'ya tiene una inscripción',
};

export interface Language {
  readonly tag: string;
  readonly messages: Messages;
  readonly translate: (text: string) => string;
}

/** Spanish for a tag or an Accept-Language header that begins with it, and otherwise English. */
export function languageFor(wanted = ''): Language {
  return /^es\b/i.test(wanted)
    ? { tag: 'es', messages: { ...es, own: SPANISH }, translate: (text) => SPANISH[text] ?? text }
    : { tag: 'en', messages: en, translate: (text) => text };
}
