import { checkOptions, DefinitionError, takes } from '../support/definition-error.js';
import { setOwn } from '../support/objects.js';
import { showPath } from '../support/show.js';
import type { Constraint } from './constraint.js';
import { toOpenApi } from './openapi.js';

export type JsonSchema = Record<string, unknown>;

export interface JsonSchemaOptions {
  /** Leave out what JSON Schema cannot say, instead of failing. The schema then accepts more than the type. */
  loose?: boolean;
  /** `input` (the default) describes what `from` takes, `output` what `toPlain` gives. */
  io?: 'input' | 'output';
  target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0';
}

/** What a schema says of a value without checking it. Defaults and examples are in their JSON form. */
export interface Annotations {
  description?: string | undefined;
  default?: unknown;
  example?: unknown;
  readOnly?: boolean | undefined;
  writeOnly?: boolean | undefined;
}

const DIALECTS = {
  'draft-2020-12': { uri: 'https://json-schema.org/draft/2020-12/schema', definitions: '$defs' },
  'draft-07': { uri: 'http://json-schema.org/draft-07/schema#', definitions: 'definitions' },
  'openapi-3.0': { uri: undefined, definitions: 'components/schemas' },
};

/** Gathers one JSON Schema document. Each kind of constraint writes its own part. */
export class SchemaWriter {
  readonly io: 'input' | 'output';
  readonly target: keyof typeof DIALECTS;
  /** How many checks were left out so far. */
  private omissions = 0;
  /** For names that must differ within the document. */
  serial = 0;
  private readonly loose: boolean;
  private readonly path: string[] = [];
  private readonly references = new Map<object, string>();
  private readonly definitions: Record<string, JsonSchema> = {};
  private readonly firsts = new Map<object, Constraint>();
  private root: object | undefined;

  constructor(options: JsonSchemaOptions) {
    checkOptions(options, {
      loose: takes.flag,
      io: ['"input" or "output"', (io) => io === 'input' || io === 'output'],
      target: [
        '"draft-2020-12", "draft-07" or "openapi-3.0"',
        (target) => Object.hasOwn(DIALECTS, String(target)),
      ],
    });
    this.loose = options.loose ?? false;
    this.io = options.io ?? 'input';
    this.target = options.target ?? 'draft-2020-12';
  }

  document(root: Constraint): JsonSchema {
    const { uri, definitions } = DIALECTS[this.target];
    this.root = root;
    const schema = this.part(root);
    const schemas = this.named();
    const isAlone = !Object.keys(schemas).length;
    if (uri) return { $schema: uri, ...schema, ...(!isAlone && { [definitions]: schemas }) };
    return isAlone ? schema : { ...(schema.$ref ? { allOf: [schema] } : schema), components: { schemas } };
  }

  /** A finished schema for a document that is put together elsewhere. A class is a reference to one of `named()`. */
  part(type: Constraint): JsonSchema {
    return this.finish(type.jsonSchema(this));
  }

  /** The finished schemas that the parts written so far refer to, by name. */
  named(): Record<string, JsonSchema> {
    const entries = Object.entries(this.definitions);
    return Object.fromEntries(
      entries.map(([name, schema]) => [name, this.under(name, () => this.finish(schema))]),
    );
  }

  private finish(schema: JsonSchema): JsonSchema {
    // Built-in types hand out shared fragments, which the caller must be free to change.
    return JSON.parse(
      JSON.stringify(this.target === 'openapi-3.0' ? toOpenApi(schema, this) : schema),
    ) as JsonSchema;
  }

  /** What a reference made by `define` stands for. */
  referent({ $ref }: JsonSchema): JsonSchema | undefined {
    return typeof $ref === 'string' ? this.definitions[$ref.slice($ref.lastIndexOf('/') + 1)] : undefined;
  }

  /** The schema with those annotations that are set, where the target will not pass over them. */
  annotate(schema: JsonSchema, { example, readOnly, writeOnly, ...rest }: Annotations): JsonSchema {
    const all = {
      ...rest,
      examples: example === undefined ? example : [example],
      readOnly: readOnly || undefined,
      writeOnly: writeOnly || undefined,
    };
    const notes = Object.entries(all).filter(([, value]) => value !== undefined);
    if (!notes.length) return schema;
    // Before 2019, whatever stood beside a reference was ignored.
    const isApart = '$ref' in schema && this.target !== 'draft-2020-12';
    return { ...(isApart ? { allOf: [schema] } : schema), ...Object.fromEntries(notes) };
  }

  /** The opposite of a schema. That of a looser schema would be a stricter one, so then it says nothing. */
  negation(write: () => JsonSchema): JsonSchema {
    const before = this.omissions;
    const schema = write();
    return this.omissions > before ? {} : { not: schema };
  }

  /** The schema of a type that another only stands in front of, as the root too. */
  inPlaceOf(outer: Constraint, inner: Constraint): JsonSchema {
    if (this.root === outer) this.root = inner;
    return inner.jsonSchema(this);
  }

  /** Writes the part under a key, so that a failure can name the place. */
  under<T>(key: string, write: () => T): T {
    this.path.push(key);
    const schema = write();
    this.path.pop();
    return schema;
  }

  /** Several types may stand for one class, as inside its body and outside it. The first that is met speaks for all. */
  firstFor(subject: object, type: Constraint): Constraint {
    if (!this.firsts.has(subject)) this.firsts.set(subject, type);
    return this.firsts.get(subject) ?? type;
  }

  /** A reference to a part that is written once, which also ends recursion. */
  define(owner: object, name: string, write: () => JsonSchema): JsonSchema {
    let reference = this.references.get(owner);
    if (reference === undefined && owner === this.root) {
      // In OpenAPI "#" is the whole document, so a root that refers to itself is written again under its name.
      if (this.target === 'openapi-3.0') this.root = undefined;
      else this.references.set(owner, '#');
      return write();
    }
    if (reference === undefined) {
      const stem = name.replace(/\W/g, '_') || 'Type';
      let key = stem;
      for (let count = 2; Object.hasOwn(this.definitions, key); count++) key = `${stem}${count}`;
      this.references.set(owner, (reference = `#/${DIALECTS[this.target].definitions}/${key}`));
      setOwn(this.definitions, key, {});
      setOwn(this.definitions, key, write());
    }
    return { $ref: reference };
  }

  /** Fails, or in a loose schema gives what can be said. */
  cannotSay(what: string, instead: JsonSchema = {}): JsonSchema {
    if (!this.loose) {
      const place = this.path.length ? ` (at ${showPath('', this.path)})` : '';
      throw new DefinitionError(
        `${this.target === 'openapi-3.0' ? 'OpenAPI 3.0' : 'JSON Schema'} cannot express ${what}${place}; pass { loose: true } to leave it out`,
      );
    }
    this.omissions++;
    return instead;
  }
}

/** A schema that demands both. */
export function both(first: JsonSchema, second: JsonSchema): JsonSchema {
  const clash =
    '$ref' in first || Object.keys(second).some((key) => key in first && first[key] !== second[key]);
  return clash ? { allOf: [first, second] } : { ...first, ...second };
}
