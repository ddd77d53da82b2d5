import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './helpers';

/** The fenced blocks of a page that are in a language, joined. */
export function blocksOf(page: string, language: string): string {
  const blocks = readFileSync(join(root, page), 'utf8').matchAll(/^```(\w+)\n([^]*?)^```$/gm);
  return [...blocks].flatMap(([, name, body]) => (name === language ? body : [])).join('\n');
}

/** The program with each `// =>` and `// throws` comment made an assertion. */
export function withAssertions(source: string): string {
  const { statements } = ts.createSourceFile('page.ts', source, ts.ScriptTarget.Latest, true);
  let count = 0;
  const parts = statements.map((statement) => {
    const [, kind, claim] = /^ \/\/ (=>|throws) (.+)/.exec(source.slice(statement.end)) ?? [];
    if (!kind || !ts.isExpressionStatement(statement)) return statement.getFullText();
    count++;
    const code = statement.expression.getText();
    const comments = source.slice(statement.pos, statement.getStart());
    return kind === '=>'
      ? `${comments}assert.deepEqual<unknown>(${code}, ${claim});`
      : `${comments}await assert.rejects(async () => (${code}), (error: Error) => error.message.includes(${JSON.stringify(claim)}));`;
  });
  if (count !== (source.match(/\/\/ (=>|throws)/g) ?? []).length)
    throw new Error('a claim follows no top-level expression');
  return `import assert from 'node:assert/strict';\n${parts.join('')}`;
}
