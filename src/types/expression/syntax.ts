import { show } from '../../support/show.js';
import { nextToken, syntaxError, type Token } from './tokens.js';

export type Syntax =
  | { kind: 'name'; name: string; parameters?: Parameter[] }
  | { kind: '|' | '&'; members: Syntax[] }
  | { kind: '~'; inner: Syntax };

export type Parameter =
  Syntax | { kind: 'literal'; value: unknown } | { kind: 'pair'; key: string; value: Parameter };

const DEEPEST = 100;

/** Reads Type::Tiny's notation, in which `~` binds tighter than `&`, and `&` tighter than `|`. */
class Parser {
  private token: Token;
  private depth = 0;

  constructor(private readonly source: string) {
    this.token = nextToken(source, 0);
  }

  whole(): Syntax {
    const syntax = this.union();
    if (this.token.kind !== 'end') throw this.expected('the end');
    return syntax;
  }

  private peek(): Token {
    return nextToken(this.source, this.token.offset + this.token.text.length);
  }

  private advance(): Token {
    const { token } = this;
    this.token = this.peek();
    return token;
  }

  private accept(mark: string): boolean {
    const found = this.token.kind === 'mark' && this.token.text === mark;
    if (found) this.advance();
    return found;
  }

  private expected(what: string): Error {
    const { kind, text, offset } = this.token;
    return syntaxError(
      this.source,
      offset,
      `expected ${what}, got ${kind === 'end' ? 'the end' : show(text)}`,
    );
  }

  private union(): Syntax {
    return this.junction('|', () => this.junction('&', () => this.nested()));
  }

  private junction(kind: '|' | '&', operand: () => Syntax): Syntax {
    const first = operand();
    const members = [first];
    while (this.accept(kind)) members.push(operand());
    return members.length > 1 ? { kind, members } : first;
  }

  private nested(): Syntax {
    if (++this.depth > DEEPEST) {
      throw syntaxError(
        this.source,
        this.token.offset,
        `expected at most ${DEEPEST} levels of nesting, got more`,
      );
    }
    const syntax = this.operand();
    this.depth--;
    return syntax;
  }

  private operand(): Syntax {
    if (this.accept('~')) return { kind: '~', inner: this.nested() };
    if (this.accept('(')) {
      const inner = this.union();
      if (!this.accept(')')) throw this.expected('")"');
      return inner;
    }
    if (this.token.kind !== 'word') throw this.expected('a type name');
    const name = this.advance().text;
    if (name === 'slurpy') return { kind: 'name', name: 'Slurpy', parameters: [this.union()] };
    return this.accept('[') ? { kind: 'name', name, parameters: this.parameters() } : { kind: 'name', name };
  }

  private parameters(): Parameter[] {
    const parameters: Parameter[] = [];
    while (!this.accept(']')) {
      if (this.token.kind !== 'mark' && this.peek().text === '=>') {
        const { value, text } = this.advance();
        this.advance();
        parameters.push({
          kind: 'pair',
          key: typeof value === 'string' ? value : text,
          value: this.parameter(),
        });
      } else parameters.push(this.parameter());
      if (!this.accept(',') && this.token.text !== ']') throw this.expected('"," or "]"');
    }
    return parameters;
  }

  private parameter(): Parameter {
    return this.token.kind === 'literal' ? { kind: 'literal', value: this.advance().value } : this.union();
  }
}

export function parseSyntax(source: string): Syntax {
  return new Parser(source).whole();
}
