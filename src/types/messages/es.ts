import { alternatives, either, type Messages } from './catalogue.js';

const spell = (choice: unknown): string =>
  typeof choice === 'string'
    ? `«${choice}»`
    : typeof choice === 'boolean'
      ? choice
        ? 'sí'
        : 'no'
      : String(choice);
const characters = (count: number): string => `${count} ${count === 1 ? 'carácter' : 'caracteres'}`;
const items = (count: number): string => `${count} ${count === 1 ? 'elemento' : 'elementos'}`;

/**
 * The Spanish sentences. None has to agree in gender with the name of its field.
 * @example fieldErrors(issues, { messages: es })
 */
export const es: Readonly<Messages> = {
  required: 'es un campo obligatorio',
  invalid: 'no tiene un valor válido',
  excluded: 'no admite este valor',
  empty: 'debe quedar en blanco',
  kind: 'no es del tipo adecuado',
  single: 'debe ser un solo valor',
  anyOf: ({ sentences }) => alternatives(sentences, ['debe ser ', 'debe '], 'es'),
  oneOf: ({ choices }) => `debe ser ${either(choices.map(spell), 'es')}`,
  choice: 'debe ser una de las opciones disponibles',
  boolean: 'debe ser sí o no',
  accepted: 'debe aceptarse',

  number: 'debe ser un número',
  integer: 'debe ser un número entero',
  min: ({ min }) => `debe ser como mínimo ${min}`,
  max: ({ max }) => `debe ser como máximo ${max}`,
  above: ({ limit }) => `debe ser mayor que ${limit}`,
  below: ({ limit }) => `debe ser menor que ${limit}`,
  multipleOf: ({ step }) => `debe ser múltiplo de ${step}`,

  text: 'debe ser un texto',
  notEmpty: 'no puede quedar en blanco',
  minLength: ({ min }) => `debe tener al menos ${characters(min)}`,
  maxLength: ({ max }) => `debe tener como máximo ${characters(max)}`,
  exactLength: ({ count }) => `debe tener exactamente ${characters(count)}`,
  oneLine: 'debe ocupar una sola línea',
  lowerCase: 'no puede contener mayúsculas',
  upperCase: 'no puede contener minúsculas',
  digits: 'debe contener solo dígitos',
  nonLetter: 'debe contener un dígito o un símbolo',
  pattern: 'debe tener el formato requerido',
  email: 'debe ser una dirección de correo válida',
  url: 'debe ser una dirección web completa, como https://example.com',
  urlProtocol: ({ protocols }) =>
    `debe ser una dirección que empiece por ${either(
      protocols.map((name) => `${name}://`),
      'es',
    )}`,
  uuid: 'debe ser un identificador válido',
  ipAddress: 'debe ser una dirección IP válida',
  hostname: 'debe ser un nombre de host válido',
  date: 'debe ser una fecha válida',
  isoDate: 'debe ser una fecha válida con el formato AAAA-MM-DD',
  isoDateTime: 'debe ser una fecha y hora válidas con el formato AAAA-MM-DDThh:mm:ssZ',
  bytes: 'debe contener datos en base64',
  regexp: 'debe ser una expresión regular',

  list: 'debe ser una lista',
  object: 'debe ser un grupo de campos',
  minItems: ({ min }) => `debe tener al menos ${items(min)}`,
  maxItems: ({ max }) => `debe tener como máximo ${items(max)}`,
  exactItems: ({ count }) => `debe tener exactamente ${items(count)}`,
  itemCount: 'no tiene la cantidad correcta de elementos',
  unique: 'no puede contener elementos repetidos',
  unknownKey: 'no es un campo conocido',
  invalidKey: 'no es un nombre permitido',
  tooDeep: 'tiene demasiados niveles de anidación',
  circular: 'no puede contener una referencia circular',
  unknownOption: 'no es una opción conocida',
  usage: 'no se ha usado correctamente',
};
