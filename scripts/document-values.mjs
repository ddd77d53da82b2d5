// Writes the lists of methods in docs/values.md from their TSDoc. With --print it prints the page instead.
import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const PAGE = new URL('../docs/values.md', import.meta.url);

/** Each list's name in the page, with its files. A `#` picks one class of a file. */
const LISTS = {
  DoArray: ['array/access', 'array/iteration', 'array/order', 'array/index'],
  DoHash: ['hash/access', 'hash/index'],
  DoString: ['string/case', 'string/search', 'string/index'],
  DoNumber: ['number'],
  DoCode: ['code'],
  DoRegexp: ['regexp'],
  Search: ['match#Search'],
  Replace: ['match#Replace'],
};

function methodsOf(part) {
  const [file, only] = part.split('#');
  const text = readFileSync(new URL(`../src/values/${file}.ts`, import.meta.url), 'utf8');
  return ts
    .createSourceFile(file, text, ts.ScriptTarget.Latest, true)
    .statements.filter((node) => ts.isClassDeclaration(node) && (!only || node.name.text === only))
    .flatMap((node) => [...node.members])
    .filter((node) => ts.isMethodDeclaration(node) && ts.isIdentifier(node.name))
    .filter((node) => !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier));
}

const spell = ({ dotDotDotToken, name, questionToken, initializer }) =>
  `${dotDotDotToken ? '...' : ''}${name.text}${questionToken || initializer ? '?' : ''}`;

function listOf(parts) {
  const methods = parts.flatMap(methodsOf);
  const names = [...new Set(methods.map(({ name }) => name.text))].sort();
  return names.map((name) => {
    // Of a method's overloads the first has the comment, and the last has every parameter.
    const overloads = methods.filter((method) => method.name.text === name);
    const comment = overloads[0].jsDoc?.[0].comment;
    if (!comment) throw new Error(`the method ${name} in ${parts.join(', ')} has no TSDoc`);
    return `- \`${name}(${overloads.at(-1).parameters.map(spell).join(', ')})\`: ${comment}`;
  });
}

const page = readFileSync(PAGE, 'utf8').replace(
  /(<!-- methods of (\w+) -->)[^]*?(<!-- end -->)/g,
  (_, start, name, end) => [start, '', ...listOf(LISTS[name]), '', end].join('\n'),
);

if (process.argv.includes('--print')) process.stdout.write(page);
else writeFileSync(PAGE, page);
